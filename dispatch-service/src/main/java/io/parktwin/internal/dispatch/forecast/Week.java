package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;

/** The weekday and hour of steps, on the clock that a place had at one time. It is quick because it ignores later changes of the clock. */
record Week(long localSecondOfStepZero, int stepSeconds, int stepsADay) {
    private static final int THURSDAY = 3;
    private static final int SATURDAY = 5;

    static Week asOf(Timeline timeline, int step) {
        return new Week(
                timeline.epochSecond(0) + timeline.local(step).getOffset().getTotalSeconds(),
                timeline.stepSeconds(),
                SeasonalForecaster.stepsADay(timeline));
    }

    /** From 0 for Monday. */
    int weekday(int step) {
        return Math.floorMod(Math.floorDiv(second(step), Durations.DAY) + THURSDAY, 7);
    }

    int hour(int step) {
        return Math.floorMod(second(step), Durations.DAY) / 3600;
    }

    private long second(int step) {
        return localSecondOfStepZero + (long) step * stepSeconds;
    }

    static boolean isWeekend(int weekday) {
        return weekday >= SATURDAY;
    }
}
