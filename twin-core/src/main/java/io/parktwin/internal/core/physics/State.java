package io.parktwin.internal.core.physics;

import java.util.List;

/** All that a device remembers from one step to the next. */
public sealed interface State {
    // Nothing else makes a None, so the two classes are always initialised in this order.
    @SuppressWarnings("ClassInitializationDeadlock")
    State NONE = new None();

    /** The state of a device that has one for each of its parts, as a grid has for each component of its tariff. */
    static State ofParts(List<State> parts) {
        return parts.isEmpty() ? NONE : parts.size() == 1 ? parts.get(0) : new Parts(List.copyOf(parts));
    }

    /** The state of one part; see {@link #ofParts}. */
    default State part(int index) {
        return this;
    }

    /** What has been paid so far for something that serves the rest of the month, such as a peak. */
    default double paidAhead() {
        return 0;
    }

    /** The energy that sessions went without in the step that has led to this state. */
    default double missedKwh() {
        return 0;
    }

    /** The state after the twin has not seen the device for some time. */
    default State afterGap(long seconds) {
        return this;
    }

    /** The structure of the state, such as the number of units. All states of one device have the same shape. */
    default List<Object> shape() {
        return List.of(getClass());
    }

    /** Two or more parts. */
    record Parts(List<State> parts) implements State {
        @Override
        public State part(int index) {
            return parts.get(index);
        }

        @Override
        public double paidAhead() {
            return parts.stream().mapToDouble(State::paidAhead).sum();
        }

        @Override
        public List<Object> shape() {
            return parts.stream().<Object>map(State::shape).toList();
        }
    }

    /**
     * The sessions that have begun and not ended.
     *
     * @param earlyKwh what those that have just ended missed, because they left before they were due
     * @param lateKwh what the others missed
     * @param recentKwh what sessions have needed lately, each counting less as it ages; {@code recentEarlyKwh} is what they missed by leaving early
     */
    record Sessions(List<Progress> present, double earlyKwh, double lateKwh, double recentKwh, double recentEarlyKwh)
            implements State {
        @Override
        public double missedKwh() {
            return earlyKwh + lateKwh;
        }
    }

    /** How far a session has come. When it will really end is not in here. */
    record Progress(int control, long arrival, long due, double askedKwh, double givenKwh) {}

    /** A building's air and mass. NaN stands for the edge of its comfort band. */
    record Temperature(double celsius) implements State {}

    /**
     * A reserve for outages.
     *
     * @param failed whether the grid was down in the last step
     * @param sinceSeconds for how long it has been down, or up
     * @param shortKw the critical load that the reserve could not have carried
     */
    record Standby(boolean failed, long sinceSeconds, double shortKw) implements State {}

    /** A device without memory. */
    record None() implements State {}

    /** A store's level. If it has a wear cost, {@code layers} holds the kWh in each depth-of-discharge layer. */
    record Level(double kwh, List<Double> layers) implements State {
        public Level(double kwh) {
            this(kwh, List.of());
        }
    }

    /** What has been used of a quota in a year. */
    record Used(int year, double amount) implements State {
        public double in(int other) {
            return other == year ? amount : 0;
        }
    }

    /** A converter, with one entry for each of its controls. */
    record Units(List<Unit> units) implements State {
        /** Each unit is taken to have stayed on or off, at a flow that is not known. */
        @Override
        public State afterGap(long seconds) {
            return new Units(units.stream()
                    .map(unit -> new Unit(unit.running(), unit.sinceSeconds() + seconds, Double.NaN))
                    .toList());
        }

        @Override
        public List<Object> shape() {
            return List.of(Units.class, units.size());
        }
    }

    /**
     * A unit that has been on or off for some time.
     *
     * @param kw its last rated flow, or NaN if no ramp ties the next step to it
     */
    record Unit(boolean running, long sinceSeconds, double kw) {}

    /**
     * A utility's tariff: what the billing month has come to so far. See {@link BillingTime} for how days and months are counted.
     *
     * @param days how many it has touched, of which {@code day} is the last
     * @param bought its imports at their prices, and {@code sold} its exports
     * @param credit what it brought from the month before
     * @param tieredKwh its import in the window of each set of tiers
     */
    record Account(
            int month,
            long day,
            double days,
            double importKwh,
            double exportKwh,
            double bought,
            double sold,
            double credit,
            List<Double> tieredKwh,
            List<Demand> demands)
            implements State {
        @Override
        public double paidAhead() {
            return demands.stream().mapToDouble(Demand::paid).sum();
        }

        @Override
        public List<Object> shape() {
            return List.of(Account.class, tieredKwh.size(), demands.size());
        }
    }

    /**
     * One demand charge of an {@link Account}, in one of its periods.
     *
     * @param accrued kW times seconds, summed over the interval so far
     * @param earlierKw the peaks of the months before, the latest first
     * @param paid what the period has been charged for its demand, and {@code paidBlocks} for its kWh
     * @param inMonth how much of such charges for demand fell in this billing month, and {@code blocksInMonth} of those for kWh
     */
    record Demand(
            long period,
            double peakKw,
            double kwh,
            long interval,
            double accrued,
            List<Double> earlierKw,
            double paid,
            double paidBlocks,
            double inMonth,
            double blocksInMonth) {}

    /**
     * A demand charge.
     *
     * @param billed the charge that the month has incurred
     * @param accrued rate times kW times seconds, summed over the billing interval so far
     */
    record Peak(long monthStart, double billed, long intervalStart, double accrued) implements State {
        @Override
        public double paidAhead() {
            return billed;
        }

        public double billedIn(long month) {
            return month == monthStart ? billed : 0;
        }

        public double accruedIn(long interval) {
            return interval == intervalStart ? accrued : 0;
        }
    }
}
