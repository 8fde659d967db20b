package io.parktwin.internal.core.physics;

import java.util.List;

/** All that a device remembers from one step to the next. */
public sealed interface State {
    State NONE = new None();

    /** A device without memory. */
    record None() implements State {}

    /** A store, with what each of its layers holds if it wears. */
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
    record Units(List<Unit> units) implements State {}

    /**
     * A unit that has been on or off for some time.
     *
     * @param kw its last rated flow, or NaN if no ramp ties the next step to it
     */
    record Unit(boolean running, long sinceSeconds, double kw) {}

    /**
     * A grid with a demand charge.
     *
     * @param billed the charge that the month has incurred
     * @param accrued rate times kW times seconds, summed over the billing interval so far
     */
    record Peak(long monthStart, double billed, long intervalStart, double accrued) implements State {
        public double billedIn(long month) {
            return month == monthStart ? billed : 0;
        }

        public double accruedIn(long interval) {
            return interval == intervalStart ? accrued : 0;
        }
    }
}
