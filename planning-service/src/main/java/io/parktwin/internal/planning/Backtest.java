package io.parktwin.internal.planning;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Issue;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How one method forecast one series, seeing only the past.
 *
 * @param byLeadSeconds the errors by lead time, measured to the end of the forecast step: the first step, and then
 *     whole hours
 */
public record Backtest(
        String series, String method, ForecastErrors errors, SortedMap<Long, ForecastErrors> byLeadSeconds) {
    /** Each built-in method, and the user's own forecast where there is one, on each series that has to be forecast. */
    public static List<Backtest> of(Study study) {
        int steps = study.park().timeline().steps();
        List<Backtest> tests = new ArrayList<>();
        for (Series series :
                study.series().series().stream().filter(Series::isUncertain).toList()) {
            if (!(series.foresight() instanceof Foresight.FromPast)) {
                tests.add(of(study.park(), series, "own", 0, steps));
            }
            Foresight.byName().forEach((name, foresight) -> {
                if (foresight instanceof Foresight.FromPast) {
                    tests.add(of(study.park(), series.with(foresight), name, 0, steps));
                }
            });
        }
        return tests;
    }

    /**
     * Tests the forecasts of a series for the steps from {@code from} up to {@code to}. It uses the issued forecasts if
     * the series has them, and otherwise makes one each hour over the dispatch horizon.
     */
    public static Backtest of(Park park, Series series, String method, int from, int to) {
        Timeline timeline = park.timeline();
        SeriesTable table = new SeriesTable(timeline, List.of(series));
        Forecasters forecasters = new Forecasters(timeline);
        Forecaster seasonal = forecasters.apply(Foresight.Method.SEASONAL);
        double typical = IntStream.range(from, to)
                .mapToDouble(step -> Math.abs(series.at(step)))
                .average()
                .orElse(0);
        Backtest test = new Backtest(series.name(), method, new ForecastErrors(typical), new TreeMap<>());
        // A period of under two hours would have one sample or none.
        int stride = to - from < timeline.stepsIn(7200) ? Math.max(1, (to - from) / 24) : timeline.stepsIn(3600);
        int firstKnown = -series.historySteps();
        Sample sample = (now, end, forecast) -> {
            Forecast baseline =
                    seasonal.forecast(table.knownAt(Math.max(now, firstKnown)).past(0));
            for (int lead = 1; lead <= Math.min(end, to) - now; lead += stride - lead % stride) {
                int target = now + lead - 1;
                double mean = target < from ? Double.NaN : forecast.mean(target);
                if (!Double.isNaN(mean)) {
                    ForecastErrors byLead = test.byLeadSeconds.computeIfAbsent(
                            (long) lead * timeline.stepSeconds(), key -> new ForecastErrors(typical));
                    for (ForecastErrors errors : List.of(test.errors, byLead)) {
                        errors.add(
                                series.at(target),
                                mean,
                                baseline.mean(target),
                                forecast.quantile(target, Forecast.BAND),
                                forecast.quantile(target, 1 - Forecast.BAND));
                    }
                }
            }
        };
        if (series.foresight() instanceof Foresight.Issued issued) {
            int next = Integer.MIN_VALUE;
            for (Issue issue : issued.issues()) {
                if (issue.knownStep() >= next && issue.knownStep() < to && issue.endStep() > from) {
                    sample.take(issue.knownStep(), issue.endStep(), issue);
                    next = issue.knownStep() + stride;
                }
            }
        } else {
            int horizon = Math.min(to, timeline.stepsIn(park.dispatch().horizonSeconds()));
            for (int now = from; now < to; now += stride) {
                sample.take(now, now + horizon, table.knownAt(now).ahead(0, forecasters));
            }
        }
        return test;
    }

    /** Several stretches of one series as one test. */
    public static Backtest joined(List<Backtest> parts) {
        List<ForecastErrors> all = parts.stream().map(Backtest::errors).toList();
        Backtest sum =
                new Backtest(parts.get(0).series, parts.get(0).method, ForecastErrors.forAll(all), new TreeMap<>());
        all.forEach(sum.errors::add);
        parts.forEach(part -> part.byLeadSeconds.forEach((lead, errors) -> sum.byLeadSeconds
                .computeIfAbsent(lead, key -> ForecastErrors.forAll(all))
                .add(errors)));
        return sum;
    }

    private interface Sample {
        void take(int now, int endStep, Forecast forecast);
    }
}
