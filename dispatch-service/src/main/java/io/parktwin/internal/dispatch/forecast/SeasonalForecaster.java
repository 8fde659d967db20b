package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;

/**
 * Expects a series to repeat the day before or the week before, whichever was nearer the truth over the last two
 * weeks. Until it has seen a day, it expects the latest reading to last.
 */
final class SeasonalForecaster implements Forecaster {
    private static final int COMPARED_DAYS = 14;
    private static final int SAMPLES_A_DAY = 24;
    private static final int SEASONS_SEARCHED = 8;

    private final int stepsPerDay;

    public SeasonalForecaster(Timeline timeline) {
        this.stepsPerDay = stepsADay(timeline);
    }

    static int stepsADay(Timeline timeline) {
        return (int) Math.max(1, Math.round((double) Durations.DAY / timeline.stepSeconds()));
    }

    @Override
    public Forecast forecast(Past past) {
        int season = weekRepeatsBetter(past) ? 7 * stepsPerDay : stepsPerDay;
        double latest = past.latest();
        return target -> {
            double value = lastSeen(past, target, season);
            value = Double.isNaN(value) ? lastSeen(past, target, stepsPerDay) : value;
            return Double.isNaN(value) ? latest : value;
        };
    }

    private static double lastSeen(Past past, int target, int season) {
        int step = target - ((target - past.now()) / season + 1) * season;
        double value = Double.NaN;
        for (int tries = 0; tries < SEASONS_SEARCHED && Double.isNaN(value); tries++) {
            value = past.at(step - tries * season);
        }
        return value;
    }

    /** Compared once a day, so that the forecast does not flip between daily and weekly from step to step. */
    private boolean weekRepeatsBetter(Past past) {
        int today = past.now() - past.now() % stepsPerDay;
        double advantage = 0;
        for (int step = today - COMPARED_DAYS * stepsPerDay;
                step < today;
                step += Math.max(1, stepsPerDay / SAMPLES_A_DAY)) {
            double value = past.at(step);
            double gain =
                    Math.abs(value - past.at(step - stepsPerDay)) - Math.abs(value - past.at(step - 7 * stepsPerDay));
            advantage += Double.isNaN(gain) ? 0 : gain;
        }
        return advantage > 0;
    }
}
