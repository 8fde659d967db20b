package io.parktwin.internal.live;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A live park's series, into which each step's readings are written. A run without an end holds only some of its past and future, and moves that window on as it goes.
 */
final class SeriesWindow {
    private static final long HISTORY_SECONDS = 400L * Durations.DAY;
    private static final long YEAR_SECONDS = 366L * Durations.DAY;
    private static final int MOST_STEPS_AHEAD = 40_000;
    private static final int MOST_PAST_VALUES = 4_000_000;

    private final LivePark live;
    private final Timeline timeline;
    private final Set<Integer> online;
    private final int ahead;
    private final int behind;
    /** By series that is known in advance, the steps from {@link #filledFrom} on for which its file has nothing. */
    private final Map<Integer, BitSet> filled = new TreeMap<>();

    private int filledFrom;
    private SeriesTable table;
    private int first;
    private int end;

    SeriesWindow(LivePark live, int step) {
        this.live = live;
        this.timeline = live.park().timeline();
        this.online = live.field().outputs().stream().map(Field.Output::online).collect(Collectors.toSet());
        this.ahead = Math.min(
                        timeline.steps(),
                        timeline.stepsIn(Math.max(Durations.DAY, live.park().windowSeconds())))
                + 1;
        List<Series> series = live.study().series().series();
        this.behind = Math.min(timeline.stepsIn(HISTORY_SECONDS), MOST_PAST_VALUES / Math.max(1, series.size()));
        this.end = live.open() ? 0 : timeline.steps();
        this.table = tableOf(s -> new Series(
                series.get(s).name(),
                series.get(s).values().clone(),
                series.get(s).historySteps(),
                series.get(s).foresight(),
                series.get(s).accepts(),
                series.get(s).drivers()));
        reach(step);
    }

    private SeriesTable tableOf(IntFunction<Series> series) {
        List<Series> all = IntStream.range(0, live.study().series().series().size())
                .mapToObj(s -> online.contains(s)
                        ? series.apply(s).with(new Foresight.FromPast(Foresight.Method.CURRENT))
                        : series.apply(s))
                .toList();
        // A driver from a feed shares the values of its own series, into which its forecasts are written.
        UnaryOperator<Series> shared = driver -> live.sources().standIns().keySet().stream()
                .map(all::get)
                .filter(fed -> fed.name().equals(driver.name()))
                .findFirst()
                .map(fed -> fed.with(new Foresight.Known()))
                .orElse(driver);
        return new SeriesTable(
                timeline,
                all.stream()
                        .map(one ->
                                one.drivenBy(one.drivers().stream().map(shared).toList()))
                        .toList());
    }

    SeriesTable table() {
        return table;
    }

    /** The first step whose readings it can hold. */
    private int firstStep() {
        return Math.max(0, first);
    }

    /** Makes sure that it covers the horizon from a step. */
    void reach(int step) {
        if (!live.open() || step + ahead <= end) {
            return;
        }
        // The long-range plan looks at tariffs up to a year ahead.
        int to = Math.min(
                timeline.steps(),
                step + Math.max(2 * ahead, Math.min(timeline.stepsIn(YEAR_SECONDS), MOST_STEPS_AHEAD)));
        List<Series> fresh = live.seriesOver().apply(timeline.part(step, to)).series();
        List<Series> old = table.series();
        int from = step - behind;
        filled.clear();
        filledFrom = step;
        table = tableOf(s -> {
            Series given = fresh.get(s).shifted(-step);
            int begin = given.foresight() instanceof Foresight.Known ? step - 1 : from;
            double[] values = IntStream.range(begin, to)
                    .mapToDouble(at -> at < Math.min(step, end)
                                    && at >= -old.get(s).historySteps()
                                    && !Double.isNaN(old.get(s).at(at))
                            ? old.get(s).at(at)
                            : at >= -given.historySteps() ? given.at(at) : Double.NaN)
                    .toArray();
            if (given.foresight() instanceof Foresight.Known) {
                fill(s, values, old.get(s));
            }
            Foresight foresight = given.foresight() instanceof Foresight.Supplied supplied
                            && Double.isNaN(supplied.values()[
                                    supplied.values().length - 1 - (to - Math.min(to, step + 2 * ahead))])
                    ? new Foresight.FromPast(Foresight.Method.LEARNED)
                    : given.foresight();
            return new Series(given.name(), values, -begin, foresight, given.accepts(), given.drivers());
        });
        first = from;
        end = Math.min(to, step + 2 * ahead);
    }

    /** A tariff that has run out goes on as it was. The values begin one step before {@link #filledFrom}. */
    private void fill(int series, double[] values, Series old) {
        int day = timeline.stepsIn(Durations.DAY);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                int place = filledFrom - 1 + i + old.historySteps();
                boolean hadIt = end > 0
                        && place >= 0
                        && place < old.values().length
                        && !live.options().isFirstRelease();
                values[i] = hadIt ? old.values()[place] : i > day ? values[i - day] : i > 0 ? values[i - 1] : 0;
                if (i > 0) {
                    filled.computeIfAbsent(series, key -> new BitSet()).set(i - 1);
                }
            }
        }
    }

    /** Takes in what a store has of the steps from {@code from} up to {@code to}. */
    void recall(StoredSteps stored, int from, int to) {
        recallLastDay(stored, to);
        stored.readings(Math.max(firstStep(), from), to, this::set);
        stored.estimates(Math.max(firstStep(), from), to)
                .forEach((step, estimated) -> forget(estimated.series(), step));
    }

    /** Where a file had run out before this process began, the last day that was stored goes on. */
    private void recallLastDay(StoredSteps stored, int step) {
        int day = timeline.stepsIn(Durations.DAY);
        int last = filled.isEmpty() || live.options().isFirstRelease() ? -1 : stored.stepBefore(step);
        stored.readings(
                Math.max(0, last + 1 - day),
                last + 1,
                (readings, at) -> filled.forEach((s, steps) -> {
                    Series series = table.series().get(s);
                    for (int place = Math.floorMod(at - filledFrom, day);
                            place < steps.length() && !Double.isNaN(readings[s]);
                            place += day) {
                        if (firstFilled(s, step) == step && steps.get(place)) {
                            series.values()[filledFrom + place + series.historySteps()] = readings[s];
                        }
                    }
                }));
    }

    /** The series that are known in advance, and whose files end within the window. */
    Set<Integer> filledSeries() {
        return filled.keySet();
    }

    /** The first step from some step on for which the file of a series has nothing; the run's end if there is none. */
    int firstFilled(int series, int step) {
        int place = filled.getOrDefault(series, new BitSet()).nextSetBit(Math.max(0, step - filledFrom));
        return place < 0 ? timeline.steps() : filledFrom + place;
    }

    /** Writes a feed's forecast into the future of its series, where only the series that it drives look. */
    void expect(Revision forecast, int afterStep) {
        Series series = table.series().get(forecast.series());
        int from = Math.max(afterStep + 1, forecast.firstStep());
        int to = Math.min(forecast.endStep(), series.values().length - series.historySteps());
        if (from < to) {
            System.arraycopy(
                    forecast.values(),
                    from - forecast.firstStep(),
                    series.values(),
                    from + series.historySteps(),
                    to - from);
        }
    }

    /** Leaves a gap in some series, so that no forecast learns from a value that was not measured. */
    void forget(Set<Integer> which, int step) {
        for (int s : which) {
            Series series = table.series().get(s);
            if (step >= -series.historySteps()
                    && step + series.historySteps() < series.values().length
                    && !(series.foresight() instanceof Foresight.Known)) {
                series.values()[step + series.historySteps()] = Double.NaN;
            }
        }
    }

    /** Writes the readings of a step, for the series that keep a past. */
    void set(double[] readings, int step) {
        for (int s = 0; s < readings.length; s++) {
            Series series = table.series().get(s);
            if (step >= -series.historySteps()) {
                series.values()[step + series.historySteps()] = readings[s];
            }
        }
    }
}
