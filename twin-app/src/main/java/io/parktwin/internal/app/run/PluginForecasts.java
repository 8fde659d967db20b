package io.parktwin.internal.app.run;

import io.parktwin.api.ForecastMethod;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Issue;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.time.Timeline;
import java.nio.DoubleBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Forecasts by a method of the user's. They are all made before the run, each from the past alone, and then count as issued. */
final class PluginForecasts {
    private static final long MOST_VALUES = 20_000_000;

    private PluginForecasts() {}

    static Map<String, ForecastMethod> byName() {
        Map<String, ForecastMethod> methods = new TreeMap<>();
        ServiceLoader.load(ForecastMethod.class).forEach(method -> methods.putIfAbsent(method.name(), method));
        return methods;
    }

    static Study apply(ForecastMethod method, Study study) {
        return study.forecastBy(series -> issue(method, series, study.park()), false);
    }

    private static Foresight issue(ForecastMethod method, Series series, Park park) {
        Timeline timeline = park.timeline();
        int every = park.everySteps();
        int reach = timeline.stepsIn(park.dispatch().horizonSeconds());
        if ((long) timeline.steps() / every * Math.min(reach, timeline.steps()) > MOST_VALUES) {
            throw new BadInput("--forecast " + method.name() + " would have to give over 20 million values of "
                    + series.name() + ". Shorten the period or --horizon, or lengthen --every.");
        }
        List<Issue> issues = new ArrayList<>();
        for (int step = 0; step < timeline.steps(); step += every) {
            int steps = Math.min(reach, timeline.steps() - step);
            String where = "--forecast " + method.name() + ", for " + series.name() + " at " + timeline.clock(step);
            double[] values;
            try {
                values = method.forecast(
                                series.name(),
                                DoubleBuffer.wrap(series.values(), 0, series.historySteps() + step)
                                        .slice()
                                        .asReadOnlyBuffer(),
                                Instant.ofEpochSecond(timeline.epochSecond(step))
                                        .atZone(timeline.zone()),
                                Duration.ofSeconds(timeline.stepSeconds()),
                                steps)
                        .clone();
            } catch (RuntimeException e) {
                throw new BadInput(where + ", failed: " + e);
            }
            if (values.length != steps
                    || !Arrays.stream(values)
                            .allMatch(value -> Double.isNaN(value)
                                    || (Math.abs(value) <= Range.LARGEST
                                            && series.accepts().test(value)))) {
                throw new BadInput(where + ", has to give " + steps + " values that the series can take, or NaN.");
            }
            issues.add(new Issue(
                    step, IntStream.rangeClosed(step, step + steps).toArray(), values, new double[0], new double[0]));
        }
        return Foresight.Issued.of(issues);
    }
}
