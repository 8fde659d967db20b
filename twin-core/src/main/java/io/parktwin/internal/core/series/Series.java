package io.parktwin.internal.core.series;

import java.util.function.DoublePredicate;

/**
 * One quantity on the park's steps.
 *
 * @param historySteps how many of the values lie before the period; only those may be NaN, for "not known"
 * @param accepts the values that the devices which use it can take
 */
public record Series(String name, double[] values, int historySteps, Foresight foresight, DoublePredicate accepts) {
    public double at(int step) {
        return values[step + historySteps];
    }

    public Series with(Foresight other) {
        return new Series(name, values, historySteps, other, accepts);
    }

    public Series accepting(DoublePredicate also) {
        return new Series(name, values, historySteps, foresight, accepts.and(also));
    }
}
