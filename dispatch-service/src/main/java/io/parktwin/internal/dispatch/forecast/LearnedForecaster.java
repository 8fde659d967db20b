package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Learns a regression for each of some lead times from the last year: each week at first, and then every four.
 * A fit depends only on the past before it was due, so a resumed run makes the very same. With too little past, it forecasts seasonally.
 */
final class LearnedForecaster implements Forecaster {
    private static final int TRAINING_DAYS = 364;
    private static final int FEWEST_DAYS = 14;

    /** With this much past, one more week teaches little. */
    private static final int SETTLED_DAYS = 84;

    /** The leads that have a fit of their own, in hours; the first step always has one. Others use the nearest. */
    private static final double[] LEAD_HOURS = {0.25, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 36, 72};

    /** The fits for one series and lesson. Each is made when it is first needed. */
    private static final class Lesson {
        final int start;
        final Map<Integer, Optional<Regression>> byLead = new HashMap<>();

        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;

        Lesson(int start) {
            this.start = start;
        }
    }

    private final Forecaster seasonal;
    private final int day;
    private final int stride;
    private final int[] leads;
    private final Map<Integer, Lesson> lessons = new HashMap<>();

    private @Nullable Lesson studied;
    private List<Features> origins = List.of();

    public LearnedForecaster(Timeline timeline) {
        this.seasonal = new SeasonalForecaster(timeline);
        this.day = SeasonalForecaster.stepsADay(timeline);
        this.stride = Math.max(1, day / 24);
        this.leads = IntStream.concat(
                        IntStream.of(1),
                        Arrays.stream(LEAD_HOURS).mapToInt(hours -> timeline.stepsIn((long) (hours * 3600))))
                .distinct()
                .toArray();
    }

    @Override
    public Forecast forecast(Past past) {
        return hindcast(past, past.now());
    }

    @Override
    public Forecast hindcast(Past past, int origin) {
        int month = past.now() - past.now() % (28 * day);
        int start = Double.isNaN(past.at(month - SETTLED_DAYS * day)) ? past.now() - past.now() % (7 * day) : month;
        Lesson lesson = lessons.compute(
                past.series(), (series, kept) -> kept != null && kept.start == start ? kept : begin(past, start));
        Features features = new Features(past, day, origin);
        Past then = past.upTo(origin);
        return new Forecast() {
            private @Nullable Forecast fallback;
            /** The mean and the quantiles of a step are asked for in a row, and share their work. */
            private int lastStep = Integer.MIN_VALUE;

            private double lastValue;
            private boolean lastIsZero;

            @Override
            public double mean(int step) {
                double value = at(step, regression -> 0);
                return Double.isNaN(value) ? fallback().mean(step) : value;
            }

            private Forecast fallback() {
                fallback = fallback == null ? seasonal.forecast(then) : fallback;
                return fallback;
            }

            @Override
            public double quantile(int step, double probability) {
                return at(step, regression -> regression.residual(probability));
            }

            /** Within what has been seen, which is what the devices can take. What is always zero at that hour stays so. */
            private double at(int step, ToDoubleFunction<Regression> shift) {
                Optional<Regression> fit =
                        lesson.byLead.computeIfAbsent(nearestLead(step - origin + 1), lead -> fit(past, lesson, lead));
                if (fit.isEmpty()) {
                    return Double.NaN;
                } else if (step != lastStep) {
                    lastStep = step;
                    lastIsZero = features.daily(step) == 0;
                    lastValue = lastIsZero ? 0 : fit.get().predict(features.of(step));
                }
                if (lastIsZero) {
                    return 0;
                }
                double value = lastValue + shift.applyAsDouble(fit.get());
                return Math.max(
                        Math.min(lesson.lowest, then.latest()),
                        Math.min(Math.max(lesson.highest, then.latest()), value));
            }
        };
    }

    private int nearestLead(int lead) {
        int i = 0;
        while (i + 1 < leads.length && (long) lead * lead > (long) leads[i] * leads[i + 1]) {
            i++;
        }
        return leads[i];
    }

    private Lesson begin(Past past, int start) {
        Lesson lesson = new Lesson(start);
        for (int origin = start - stride; origin > start - TRAINING_DAYS * day; origin -= stride) {
            double value = past.at(origin);
            lesson.lowest = value < lesson.lowest ? value : lesson.lowest;
            lesson.highest = value > lesson.highest ? value : lesson.highest;
        }
        return lesson;
    }

    /** A series' leads are fitted one after another, so the origins of the latest lesson are all that is worth keeping. */
    private List<Features> origins(Past past, Lesson lesson) {
        if (lesson != studied) {
            studied = lesson;
            origins = IntStream.iterate(
                            lesson.start - stride,
                            origin -> origin > lesson.start - TRAINING_DAYS * day,
                            origin -> origin - stride)
                    .filter(origin -> !Double.isNaN(past.at(origin) + past.at(origin - 8 * day - 1)))
                    .mapToObj(origin -> new Features(past, day, origin))
                    .toList();
        }
        return origins;
    }

    private Optional<Regression> fit(Past past, Lesson lesson, int lead) {
        List<Features> samples = origins(past, lesson);
        if (samples.size() * (long) stride < (long) FEWEST_DAYS * day) {
            return Optional.empty();
        }
        List<double[]> xs = new ArrayList<>();
        DoubleStream.Builder ys = DoubleStream.builder();

        for (Features features : samples) {
            int target = features.origin() + lead - 1;
            double[] x = target < lesson.start ? features.of(target) : null;
            if (x != null && x[Features.DAILY] != 0 && !Double.isNaN(past.at(target) + sum(x))) {
                xs.add(x);
                ys.add(past.at(target));
            }
        }
        return xs.size() < 4 * Features.count(past)
                ? Optional.empty()
                : Optional.of(Regression.fit(xs, ys.build().toArray()));
    }

    private static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }
}
