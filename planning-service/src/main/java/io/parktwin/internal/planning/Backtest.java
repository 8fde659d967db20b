package io.parktwin.internal.planning;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Foresight;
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
 * How one method would have forecast one series over the period, seeing only the past.
 *
 * @param byLeadSeconds by how far the end of the forecast step lay ahead
 */
public record Backtest(
        String series, String method, ForecastErrors errors, SortedMap<Long, ForecastErrors> byLeadSeconds) {
    public static final String BASELINE = "seasonal";

    /** The band whose coverage is counted runs from this quantile to its mirror. */
    public static final double BAND = 0.1;

    /** Each built-in method, and the user's own forecast where there is one, on each series that has to be forecast. */
    public static List<Backtest> of(Study study) {
        List<Backtest> tests = new ArrayList<>();
        for (Series series : study.series().series()) {
            if (series.foresight() instanceof Foresight.Supplied) {
                tests.add(run(study.park(), series, "own"));
            }
            if (!(series.foresight() instanceof Foresight.Known)
                    && !series.foresight().isSurprise()) {
                Foresight.byName().forEach((name, foresight) -> {
                    if (foresight instanceof Foresight.FromPast) {
                        tests.add(run(study.park(), series.with(foresight), name));
                    }
                });
            }
        }
        return tests;
    }

    /** Forecasts are issued each hour, or each step if that is longer, for each hour of the horizon. */
    private static Backtest run(Park park, Series series, String method) {
        Timeline timeline = park.timeline();
        SeriesTable table = new SeriesTable(timeline, List.of(series));
        Forecasters forecasters = new Forecasters(timeline);
        double typical = IntStream.range(0, timeline.steps())
                .mapToDouble(step -> Math.abs(series.at(step)))
                .average()
                .orElse(0);
        Backtest test = new Backtest(series.name(), method, new ForecastErrors(typical), new TreeMap<>());
        int stride = timeline.stepsIn(3600);
        int horizon = timeline.stepsIn(park.dispatch().horizonSeconds());
        for (int now = 0; now < timeline.steps(); now += stride) {
            Forecast forecast = table.knownAt(now).ahead(0, forecasters);
            for (int lead = 1; lead <= horizon && lead <= timeline.steps() - now; lead += stride - lead % stride) {
                int target = now + lead - 1;
                double mean = forecast.mean(target);
                double low = forecast.quantile(target, BAND);
                double high = forecast.quantile(target, 1 - BAND);
                test.errors.add(series.at(target), mean, low, high);
                test.byLeadSeconds
                        .computeIfAbsent((long) lead * timeline.stepSeconds(), key -> new ForecastErrors(typical))
                        .add(series.at(target), mean, low, high);
            }
        }
        return test;
    }
}
