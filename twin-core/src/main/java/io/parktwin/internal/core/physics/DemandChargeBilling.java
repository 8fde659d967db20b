package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.OptionalDouble;

/** Bills a demand charge as the month goes: each step pays for what it raises the month's peak by. */
record DemandChargeBilling(DemandCharge charge, Timeline timeline) implements TariffBilling {

    private static double charged(Moment now, State state) {
        return ((State.Peak) state).billedIn(now.monthStart());
    }

    @Override
    public List<Surcharge> defended(Moment now, State state, double peakKw, double leastSeconds) {
        double rate = charge.perKw().at(now);
        if (rate <= 0) {
            return List.of();
        }
        long interval = charge.intervalStart(now);
        double elapsed = (double) (now.epochSecond() - interval);
        double aimKw = (1 - PEAK_MARGIN) * Math.max(peakKw, charged(now, state) / rate);
        double spareKwSeconds = aimKw * elapsed - ((State.Peak) state).accruedIn(interval) / rate;
        return List.of(new Surcharge(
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
    public List<Surcharge> surcharges(Moment now, State state) {
        double rate = charge.perKw().at(now);
        if (rate <= 0) {
            return List.of();
        }
        State.Peak peak = (State.Peak) state;
        long interval = charge.intervalStart(now);
        double seconds = charge.averagingSeconds(now);
        double allowance = charged(now, state) * seconds - peak.accruedIn(interval);
        return List.of(new Surcharge(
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

    /** The rate can change within a month, so demand is measured in money. */
    @Override
    public List<PeakCharge> peakCharges(Moment at, State state) {
        long interval = charge.intervalStart(at);
        return List.of(new PeakCharge(
                Math.max(0, charge.perKw().at(at)),
                charged(at, state),
                ((State.Peak) state).accruedIn(interval),
                1,
                interval,
                charge.intervalSeconds(),
                BillingPeriod.MONTH,
                timeline.monthEnd(timeline.stepAt(at.epochSecond())),
                List.of()));
    }
}
