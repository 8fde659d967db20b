package io.parktwin.internal.core.series;

import io.parktwin.internal.core.time.Timeline;

/**
 * A stretch of time with the mean of each series over it: a step as it happened, or a slot of a forecast.
 *
 * @param monthStart the epoch second at which its local calendar month began
 * @param values by series index
 */
public record Moment(long epochSecond, int seconds, long monthStart, double[] values) {
    public static Moment of(Timeline timeline, int step, int steps, double[] values) {
        return new Moment(
                timeline.epochSecond(step), steps * timeline.stepSeconds(), timeline.monthStart(step), values);
    }

    public double hours() {
        return seconds / 3600.0;
    }

    /** The same stretch of time with other values. */
    public Moment with(double[] other) {
        return new Moment(epochSecond, seconds, monthStart, other);
    }

    /** The same start and values, with another length. */
    public Moment lasting(int otherSeconds) {
        return new Moment(epochSecond, otherSeconds, monthStart, values);
    }
}
