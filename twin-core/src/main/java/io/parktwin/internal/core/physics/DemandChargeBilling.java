package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.util.Optional;
import java.util.OptionalDouble;

/** Bills a demand charge as the month goes: each step pays for what it raises the month's peak by. */
record DemandChargeBilling(DemandCharge charge, Timeline period) implements TariffBilling {
    /** The cycle stays this far under a peak, so that the noise of a meter does not raise it a little in every interval. */
    private static final double MARGIN = 0.002;

    private double charged(Moment now, State state) {
        return charge.charged(((State.Peak) state).billedIn(now.monthStart()), now, period);
    }

    @Override
    public Optional<Surcharge> defended(Moment now, State state, double peakKw, double leastSeconds) {
        double rate = charge.perKw().at(now);
        if (rate <= 0) {
            return Optional.empty();
        }
        long interval = charge.intervalStart(now);
        double elapsed = (double) (now.epochSecond() - interval);
        double aimKw = (1 - MARGIN) * Math.max(peakKw, charged(now, state) / rate);
        double spareKwSeconds = aimKw * elapsed - ((State.Peak) state).accruedIn(interval) / rate;
        return Optional.of(new Surcharge(
                Math.max(0, aimKw + spareKwSeconds / Math.max(leastSeconds, charge.intervalSeconds() - elapsed)),
                rate * 3600 / charge.intervalSeconds()));
    }

    @Override
    public State afterUnseen(Moment now, State state, long seconds, double kw) {
        long interval = charge.intervalStart(now);
        double accrued = ((State.Peak) state).accruedIn(interval)
                + charge.perKw().at(now) * Math.max(0, kw) * (double) Math.min(seconds, now.epochSecond() - interval);
        return new State.Peak(now.monthStart(), charged(now, state), interval, accrued);
    }

    @Override
    public OptionalDouble billedKw(Moment now, State state) {
        double rate = charge.perKw().at(now);
        return rate > 0 ? OptionalDouble.of(charged(now, state) / rate) : OptionalDouble.empty();
    }

    @Override
    public State initial() {
        return new State.Peak(0, 0, 0, 0);
    }

    /** Import is free of the charge for as long as the interval's mean stays at the peak that is billed already. */
    @Override
    public Optional<Surcharge> surcharge(Moment now, State state) {
        double rate = charge.perKw().at(now);
        if (rate <= 0) {
            return Optional.empty();
        }
        State.Peak peak = (State.Peak) state;
        long interval = charge.intervalStart(now);
        double seconds = charge.averagingSeconds(now);
        double allowance = charged(now, state) * seconds - peak.accruedIn(interval);
        return Optional.of(new Surcharge(
                Math.max(0, allowance / rate / (seconds - (double) (now.epochSecond() - interval))),
                rate * 3600 / seconds));
    }

    @Override
    public State next(Moment now, State state, double kw) {
        State.Peak peak = (State.Peak) state;
        long interval = charge.intervalStart(now);
        double accrued = peak.accruedIn(interval) + charge.perKw().at(now) * Math.max(0, kw) * now.seconds();
        double billed = Math.max(charged(now, state), accrued / charge.averagingSeconds(now));
        return new State.Peak(now.monthStart(), billed, interval, accrued);
    }

    @Override
    public Bill bill(Moment now, State before, State after) {
        return new Bill(0, 0, 0, ((State.Peak) after).billed() - charged(now, before), 0);
    }
}
