package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes a run's series back out of its store, each with the forecasts that the run had of it. */
public final class StoredSeries {
    private StoredSeries() {}

    /**
     * The series for the steps from {@code from} up to {@code to}, with their history. A step that the store
     * lacks repeats the value of the day before.
     */
    public static SeriesTable read(RunReader reader, int from, int to) {
        Timeline timeline = reader.run().timeline();
        int day = timeline.stepsIn(Durations.DAY);
        int first = from - RunStore.historySteps(timeline);
        int committed = Math.min(to, reader.committedSteps());
        double[][] values = new double[reader.run().series().size()][to - first];
        Arrays.stream(values).forEach(own -> Arrays.fill(own, Double.NaN));
        reader.readings(
                Math.max(0, first),
                committed,
                (readings, step) ->
                        IntStream.range(0, values.length).forEach(s -> values[s][step - first] = readings[s]));
        reader.estimates(Math.max(0, first), from)
                .forEach((step, estimated) -> estimated.series().forEach(s -> values[s][step - first] = Double.NaN));
        List<Series> series = new ArrayList<>();
        for (int s = 0; s < values.length; s++) {
            double[] history = reader.history(s);
            for (int step = Math.max(first, -history.length); step < 0; step++) {
                values[s][step - first] = history[history.length + step];
            }
            for (int i = from - first; i < to - first; i++) {
                values[s][i] = !Double.isNaN(values[s][i])
                        ? values[s][i]
                        : values[s][Double.isNaN(values[s][i - day]) ? i - 1 : i - day];
            }
            series.add(new Series(
                    reader.run().series().get(s),
                    values[s],
                    -first,
                    reader.foresight(s, from, to),
                    Double::isFinite,
                    List.of()));
        }
        return new SeriesTable(timeline, series);
    }
}
