package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Timeline;
import java.util.stream.IntStream;

/**
 * For a source whose time of day has never been measured. Expecting its output to last would count on the sun at night, so it is
 * expected to die away within a few hours. Any other time of day is left to another forecaster.
 */
record FadingForecaster(Forecaster other, Timeline timeline) implements Forecaster {
    private static final double FADING_HOURS = 2;
    private static final int DAYS_SEARCHED = 8;

    @Override
    public Forecast forecast(Past past) {
        return hindcast(past, past.now());
    }

    @Override
    public Forecast hindcast(Past past, int origin) {
        Forecast usual = other.hindcast(past, origin);
        Past then = past.upTo(origin);
        int day = SeasonalForecaster.stepsADay(timeline);
        return new Forecast() {
            @Override
            public double mean(int step) {
                int dayBefore = step - ((step - origin) / day + 1) * day;
                return IntStream.range(0, DAYS_SEARCHED)
                                .anyMatch(back -> !Double.isNaN(then.at(dayBefore - back * day)))
                        ? usual.mean(step)
                        : then.latest() * StrictMath.exp(-(step - origin) * timeline.stepHours() / FADING_HOURS);
            }

            @Override
            public double quantile(int step, double probability) {
                return usual.quantile(step, probability);
            }
        };
    }
}
