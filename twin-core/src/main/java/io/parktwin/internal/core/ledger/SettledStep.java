package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Revision;
import java.util.List;

/**
 * A step in which every bus balances.
 *
 * @param entries by device
 * @param balances by bus
 * @param published the forecasts that became known as it began
 */
public record SettledStep(
        int step,
        Moment moment,
        Decision decision,
        List<Entry> entries,
        List<Balance> balances,
        List<Revision> published,
        Estimated estimated) {
    public SettledStep(
            int step,
            Moment moment,
            Decision decision,
            List<Entry> entries,
            List<Balance> balances,
            List<Revision> published) {
        this(step, moment, decision, entries, balances, published, Estimated.NOTHING);
    }

    public SettledStep with(Estimated marks) {
        return new SettledStep(step, moment, decision, entries, balances, published, marks);
    }

    /** What one device did, and what that cost. */
    public record Entry(Flow flow, Bill bill) {}

    /**
     * The imbalances of a bus.
     *
     * @param unservedKw all demand that was not met, {@code missingKw} included
     * @param missingKw drawn by devices that could not stop, beyond what shedding every load freed
     * @param unexplainedKw metered inflow less metered outflow. It has no price
     * @param limits the limits that caused the imbalance, in words
     */
    public record Balance(
            double unservedKw, double missingKw, double spilledKw, double unexplainedKw, List<String> limits) {
        public static final Balance SOUND = new Balance(0, 0, 0, 0, List.of());
    }

    public List<State> states() {
        State[] states = new State[entries.size()];
        for (int d = 0; d < states.length; d++) {
            states[d] = entries.get(d).flow().state();
        }
        return List.of(states);
    }

    public Costs costs(Park park) {
        return costs(park.carbonPrice(), park.unservedPrice());
    }

    public Costs costs(double carbonPrice, double unservedPrice) {
        Bill bill = Bill.ZERO;
        for (Entry entry : entries) {
            bill = bill.plus(entry.bill());
        }
        double lostKw = 0;
        for (Balance balance : balances) {
            lostKw += balance.unservedKw() + balance.spilledKw();
        }
        return Costs.of(bill, lostKw * moment.hours(), carbonPrice, unservedPrice);
    }

    /** A copy with the forecasts that became known as this step began. */
    public SettledStep having(Knowledge known) {
        return known.revisions().isEmpty()
                ? this
                : new SettledStep(
                        step,
                        moment,
                        decision,
                        entries,
                        balances,
                        known.revisions().stream()
                                .filter(revision -> revision.knownStep() == step)
                                .toList(),
                        estimated);
    }
}
