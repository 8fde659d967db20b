package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts with one regression per lead time, trained on the last year. It retrains every week at first, and every
 * four weeks once there are 12 weeks of history. A fit uses only readings from before its scheduled training time, so a
 * resumed run gets identical fits. With too little history, it falls back on the seasonal forecast.
 */
final class LearnedForecaster implements Forecaster {
    private static final int TRAINING_DAYS = 364;
    private static final int FEWEST_DAYS = 14;
    /** Earlier trainings are kept this long, for making past forecasts again. */
    private static final int KEPT_DAYS = 120;

    /** With this much history, one more week changes the fit little, so retraining slows to every four weeks. */
    private static final int LONG_HISTORY_DAYS = 84;

    /** The lead times, in hours, that get their own regression, as does one step ahead. Other leads use the nearest. */
    private static final double[] LEAD_HOURS = {0.25, 1, 2, 3, 4, 6, 8, 11, 14, 18, 23, 36, 72};

    private static final double[] FIRST_RELEASE_LEAD_HOURS = {
        0.25, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 36, 72
    };

    /**
     * One training run: the regressions of one series, trained on the steps before {@code start}. Each is fitted on
     * first use.
     */
    private static final class TrainedModel {
        final int start;
        final Week week;
        List<UsualCurve> curves = List.of();
        final Map<Integer, Optional<Fit>> byLead = new HashMap<>();

        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;

        TrainedModel(int start, Week week) {
            this.start = start;
            this.week = week;
        }
    }

    /** The model of one lead time. */
    private record Fit(Regression regression, @Nullable HourlyCorrection correction) {
        double predict(double[] features, int group) {
            double value = regression.predict(features);
            return correction == null ? value : correction.corrected(value, features, group);
        }
    }

    private final Timeline timeline;
    private final Edition edition;
    private final Forecaster seasonal;
    private final int stepsPerDay;
    private final int stride;
    private final int[] leads;
    private final Map<Integer, NavigableMap<Integer, TrainedModel>> trainingBySeries = new HashMap<>();

    private @Nullable TrainedModel originsTraining;
    private List<Features> origins = List.of();

    /** Room for the feature vectors of those samples, which each lead uses in turn. */
    private double[][] vectors = {};

    LearnedForecaster(Timeline timeline, Edition edition) {
        this.timeline = timeline;
        this.edition = edition;
        this.seasonal = new SeasonalForecaster(timeline);
        this.stepsPerDay = SeasonalForecaster.stepsADay(timeline);
        this.stride = Math.max(1, stepsPerDay / 24);
        this.leads = IntStream.concat(
                        IntStream.of(1),
                        Arrays.stream(edition == Edition.CURRENT ? LEAD_HOURS : FIRST_RELEASE_LEAD_HOURS)
                                .mapToInt(hours -> timeline.stepsIn((long) (hours * 3600))))
                .distinct()
                .toArray();
    }

    @Override
    public Forecast forecast(Past past) {
        return hindcast(past, past.now());
    }

    @Override
    public Forecast hindcast(Past past, int origin) {
        int start = trainingStart(past, stepsPerDay);
        NavigableMap<Integer, TrainedModel> kept =
                trainingBySeries.computeIfAbsent(past.series(), series -> new TreeMap<>());
        kept.headMap(start - KEPT_DAYS * stepsPerDay).clear();
        TrainedModel training = kept.computeIfAbsent(start, key -> newTraining(past, start));
        Features features = new Features(past, stepsPerDay, origin, training.curves);
        Past then = past.upTo(origin);
        return new Forecast() {
            private @Nullable Forecast fallback;
            /** Caches the last prediction, because callers ask for a step's mean and quantiles in a row. */
            private int lastStep = Integer.MIN_VALUE;

            private @Nullable Fit lastFit;
            private double lastValue;
            private boolean lastIsZero;

            @Override
            public double mean(int step) {
                double value = at(step, Double.NaN);
                return Double.isNaN(value) ? fallback().mean(step) : value;
            }

            private Forecast fallback() {
                fallback = fallback == null ? seasonal.forecast(then) : fallback;
                return fallback;
            }

            @Override
            public double quantile(int step, double probability) {
                return at(step, probability);
            }

            /**
             * The quantile at a probability, or for NaN the prediction itself. It is clamped to the range of past readings, which the devices are known to
             * accept. A series that is always zero at this time of day, such as PV at night, is forecast as zero.
             */
            private double at(int step, double probability) {
                if (step != lastStep) {
                    lastStep = step;
                    lastFit = fitOf(past, training, nearestLead(step - origin + 1));
                    double[] x = features.of(step);
                    lastIsZero = x[Features.DAILY] == 0;
                    lastValue = lastIsZero || lastFit == null
                            ? 0
                            : lastFit.predict(x, HourlyCorrection.group(training.week, step));
                }
                if (lastFit == null) {
                    return Double.NaN;
                } else if (lastIsZero) {
                    return 0;
                }
                double value = lastValue
                        + (Double.isNaN(probability) ? 0 : lastFit.regression().residual(probability));
                return Math.max(
                        Math.min(training.lowest, then.latest()),
                        Math.min(Math.max(training.highest, then.latest()), value));
            }
        };
    }

    /** The step before which the training that is in force ends. */
    static int trainingStart(Past past, int stepsPerDay) {
        int month = past.now() - past.now() % (28 * stepsPerDay);
        return Double.isNaN(past.at(month - LONG_HISTORY_DAYS * stepsPerDay))
                ? past.now() - past.now() % (7 * stepsPerDay)
                : month;
    }

    private int nearestLead(int lead) {
        int i = 0;
        while (i + 1 < leads.length && (long) lead * lead > (long) leads[i] * leads[i + 1]) {
            i++;
        }
        return leads[i];
    }

    private @Nullable Fit fitOf(Past past, TrainedModel training, int lead) {
        Optional<Fit> fit = training.byLead.get(lead);
        if (fit == null) {
            fit = fit(past, training, lead);
            training.byLead.put(lead, fit);
        }
        return fit.orElse(null);
    }

    private TrainedModel newTraining(Past past, int start) {
        TrainedModel training = new TrainedModel(start, Week.asOf(timeline, start));
        double night = 0;
        double noon = 0;
        for (int origin = start - stride; origin > start - TRAINING_DAYS * stepsPerDay; origin -= stride) {
            double value = past.at(origin);
            training.lowest = value < training.lowest ? value : training.lowest;
            training.highest = value > training.highest ? value : training.highest;
            night += training.week.hour(origin) == 1 && value > 0 ? value : 0;
            noon += training.week.hour(origin) == 12 && value > 0 ? value : 0;
        }
        boolean solar = night < 0.01 * noon;
        training.curves = Stream.of(UsualCurve.Kind.values())
                .filter(kind -> edition == Edition.CURRENT && (solar || kind != UsualCurve.Kind.CLEAR_SKY))
                .map(kind -> new UsualCurve(kind, training.week))
                .toList();
        return training;
    }

    /** The training samples. All leads of a series are fitted in a row, so only the latest training's are cached. */
    private List<Features> origins(Past past, TrainedModel training) {
        if (training != originsTraining) {
            originsTraining = training;

            origins = IntStream.iterate(
                            training.start - stride,
                            origin -> origin > training.start - TRAINING_DAYS * stepsPerDay,
                            origin -> origin - stride)
                    .filter(origin -> !Double.isNaN(past.at(origin) + past.at(origin - 8 * stepsPerDay - 1)))
                    .mapToObj(origin -> new Features(past, stepsPerDay, origin, training.curves))
                    .toList();
            vectors = origins.stream()
                    .map(features -> new double[features.count()])
                    .toArray(double[][]::new);
        }
        return origins;
    }

    private Optional<Fit> fit(Past past, TrainedModel training, int lead) {
        List<Features> samples = origins(past, training);
        if (samples.size() * (long) stride < (long) FEWEST_DAYS * stepsPerDay) {
            return Optional.empty();
        }
        double[][] xs = new double[samples.size()][];
        double[] ys = new double[xs.length];
        int[] groups = new int[xs.length];
        int count = 0;
        for (Features features : samples) {
            int target = features.origin() + lead - 1;
            double[] x = target < training.start ? features.of(target, vectors[count]) : null;
            if (x != null && x[Features.DAILY] != 0 && !Double.isNaN(past.at(target) + sum(x))) {
                xs[count] = x;
                ys[count] = past.at(target);
                groups[count++] = HourlyCorrection.group(training.week, target);
            }
        }
        return count < 4 * samples.get(0).count()
                ? Optional.empty()
                : Optional.of(fit(Arrays.copyOf(xs, count), Arrays.copyOf(ys, count), groups));
    }

    private Fit fit(double[][] xs, double[] ys, int[] groups) {
        double[] factors = Regression.factors(xs, ys);
        double[] predicted = Regression.predictions(factors, xs);
        return new Fit(
                Regression.of(factors, ys, predicted),
                edition == Edition.FIRST_RELEASE ? null : HourlyCorrection.fit(xs, ys, predicted, groups));
    }

    private static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }
}
