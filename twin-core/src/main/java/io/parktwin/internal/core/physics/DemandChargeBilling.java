package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.series.Moment;
import java.util.Optional;

/** Bills a demand charge as the month goes: each step pays for what it raises the month's peak by. */
record DemandChargeBilling(DemandCharge charge) implements TariffBilling {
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
        double allowance = peak.billedIn(now.monthStart()) * seconds - peak.accruedIn(interval);
        return Optional.of(new Surcharge(
                Math.max(0, allowance / rate / (seconds - (double) (now.epochSecond() - interval))),
                rate * 3600 / seconds));
    }

    @Override
    public State next(Moment now, State state, double kw) {
        State.Peak peak = (State.Peak) state;
        long interval = charge.intervalStart(now);
        double accrued = peak.accruedIn(interval) + charge.perKw().at(now) * Math.max(0, kw) * now.seconds();
        double billed = Math.max(peak.billedIn(now.monthStart()), accrued / charge.averagingSeconds(now));
        return new State.Peak(now.monthStart(), billed, interval, accrued);
    }

    @Override
    public Bill bill(Moment now, State before, State after) {
        return new Bill(0, 0, 0, ((State.Peak) after).billed() - ((State.Peak) before).billedIn(now.monthStart()), 0);
    }
}
