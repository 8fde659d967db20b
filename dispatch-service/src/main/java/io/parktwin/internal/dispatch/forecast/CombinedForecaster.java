package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Mixes two forecasters in the proportion that would have done best over the last two weeks. Near, middle and far leads each have their own
 * mix, which is chosen once a day.
 */
final class CombinedForecaster implements Forecaster {
    private static final int DAYS = 14;
    /** The lead in hours on which each mix is judged, and the lead up to which it is used. */
    private static final double[] JUDGED_HOURS = {1, 5, 18};

    private static final double[] USED_HOURS = {2.5, 10};
    private static final int ORIGINS_A_DAY = 8;
    private static final double[] SHARES = {0, 0.25, 0.5, 0.75, 1};
    /** Two weeks are a short record, so the whole of the second forecaster has to be better by this share to be taken. */
    private static final double HANDICAP = 0.05;

    private static final int KEPT_DAYS = 90;

    private final Forecaster first;
    private final Forecaster second;
    private final Timeline timeline;
    private final int day;
    /** By series and the first step of a day: by lead and share, the absolute error of the day before. */
    private final Map<Integer, NavigableMap<Integer, double[][]>> records = new HashMap<>();

    /** By series and the first step of a day: the second forecaster's share at each lead. */
    private final Map<Integer, NavigableMap<Integer, double[]>> mixes = new HashMap<>();

    CombinedForecaster(Forecaster first, Forecaster second, Timeline timeline) {
        this.first = first;
        this.second = second;
        this.timeline = timeline;
        this.day = SeasonalForecaster.stepsADay(timeline);
    }

    @Override
    public Forecast forecast(Past past) {
        return hindcast(past, past.now());
    }

    @Override
    public Forecast hindcast(Past past, int origin) {
        int today = origin - Math.floorMod(origin, day);
        NavigableMap<Integer, double[]> chosen = mixes.computeIfAbsent(past.series(), series -> new TreeMap<>());
        double[] shares = chosen.computeIfAbsent(today, key -> shares(past, today));
        if (chosen.firstKey() < today - KEPT_DAYS * day) {
            chosen.pollFirstEntry();
        }
        Forecast one = first.hindcast(past, origin);
        Forecast other = shares[0] + shares[1] + shares[2] == 0 ? one : second.hindcast(past, origin);
        double tens = tens(past, origin);
        return new Forecast() {
            @Override
            public double mean(int step) {
                double value = one.mean(step) + shift(step);
                double rounded = Math.rint(value * tens) / tens;
                return past.accepts(rounded) ? rounded : value;
            }

            @Override
            public double quantile(int step, double probability) {
                double own = one.quantile(step, probability);
                return past.accepts(own + shift(step)) ? own + shift(step) : own;
            }

            private double shift(int step) {
                double hours = (step - origin + 1) * timeline.stepHours();
                double share = shares[hours <= USED_HOURS[0] ? 0 : hours <= USED_HOURS[1] ? 1 : 2];
                return share == 0 ? 0 : share * (other.mean(step) - one.mean(step));
            }
        };
    }

    /** The power of ten that leaves the last day's largest reading four digits. More would be noise, and would take room in a run's store. */
    private double tens(Past past, int origin) {
        double largest = 0;
        for (int step = origin - 1; step >= origin - day; step -= Math.max(1, day / 24)) {
            largest = Math.abs(past.at(step)) > largest ? Math.abs(past.at(step)) : largest;
        }
        double tens = 1;
        while (largest * tens < 1000 && tens < 1e9) {
            tens *= 10;
        }
        return tens;
    }

    /** By lead, the second forecaster's share. */
    private double[] shares(Past past, int today) {
        NavigableMap<Integer, double[][]> record = records.computeIfAbsent(past.series(), series -> new TreeMap<>());
        record.headMap(today - KEPT_DAYS * day).clear();
        double[][] errors = new double[JUDGED_HOURS.length][SHARES.length];
        for (int back = 0; back < DAYS; back++) {
            double[][] own =
                    record.computeIfAbsent(today - back * day, end -> errors(past.upTo(Math.max(0, end)), end));
            for (int lead = 0; lead < errors.length; lead++) {
                for (int i = 0; i < SHARES.length; i++) {
                    errors[lead][i] += own[lead][i] * (1 + HANDICAP * SHARES[i]);
                }
            }
        }
        return Arrays.stream(errors)
                .mapToDouble(byShare -> {
                    int best = 0;
                    for (int i = 1; i < byShare.length; i++) {
                        best = byShare[i] < byShare[best] ? i : best;
                    }
                    return SHARES[best];
                })
                .toArray();
    }

    /** The errors of one day's forecasts, which is the last whose targets all lie before the step {@code end}. */
    private double[][] errors(Past past, int end) {
        double[][] errors = new double[JUDGED_HOURS.length][SHARES.length];
        // The forecasts are made with what had been learned by then, so that their errors are not flattered.
        for (int i = 0; i < Math.min(day, ORIGINS_A_DAY); i++) {
            int origin = end - day - (i + 1) * day / Math.min(day, ORIGINS_A_DAY);
            if (Double.isNaN(past.at(origin - 1))) {
                continue;
            }
            Past then = past.upTo(Math.max(0, origin));
            Forecast one = first.hindcast(then, origin);
            Forecast other = second.hindcast(then, origin);
            for (int lead = 0; lead < errors.length; lead++) {
                int target = origin + timeline.stepsIn((long) (JUDGED_HOURS[lead] * 3600)) - 1;
                double own = one.mean(target);
                double difference = other.mean(target) - own;
                for (int s = 0; s < SHARES.length && !Double.isNaN(past.at(target) + difference); s++) {
                    errors[lead][s] += Math.abs(own + SHARES[s] * difference - past.at(target));
                }
            }
        }
        return errors;
    }
}
