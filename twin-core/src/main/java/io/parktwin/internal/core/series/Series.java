package io.parktwin.internal.core.series;

/**
 * One quantity on the park's steps.
 *
 * @param historySteps how many of the values lie before the period; only those may be NaN, for "not known"
 */
public record Series(String name, double[] values, int historySteps, Foresight foresight) {
    public double at(int step) {
        return values[step + historySteps];
    }

    public Series with(Foresight other) {
        return new Series(name, values, historySteps, other);
    }
}
