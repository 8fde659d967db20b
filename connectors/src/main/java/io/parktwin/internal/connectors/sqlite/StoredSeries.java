package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;

/** Takes a run's series back out of its store, each with the forecasts that the run had of it. */
public final class StoredSeries {
    private StoredSeries() {}

    /**
     * The series for the steps from one to another, with four weeks before them. Where the run has not got that far,
     * each step repeats the day before.
     */
    public static SeriesTable read(RunReader reader, int from, int to) {
        Timeline timeline = reader.run().timeline();
        int day = timeline.stepsIn(Durations.DAY);
        int first = from - timeline.stepsIn(RunStore.HISTORY_SECONDS);
        int stored = Math.max(first, reader.firstStep());
        int committed = Math.min(to, reader.committedSteps());
        List<double[]> readings = reader.readings(stored, committed);
        List<Series> series = new ArrayList<>();
        for (int s = 0; s < reader.run().series().size(); s++) {
            double[] history = reader.history(s);
            int begin = stored == 0 ? Math.max(first, -history.length) : stored;
            double[] values = new double[to - begin];
            for (int step = begin; step < to; step++) {
                values[step - begin] = step < 0
                        ? history[history.length + step]
                        : step < committed
                                ? readings.get(step - stored)[s]
                                : values[step - begin - (step - day >= stored ? day : 1)];
            }
            series.add(new Series(
                    reader.run().series().get(s),
                    values,
                    -begin,
                    reader.foresight(s, from, to),
                    Double::isFinite,
                    List.of()));
        }
        return new SeriesTable(timeline, series);
    }
}
