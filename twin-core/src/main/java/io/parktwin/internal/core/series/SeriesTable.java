package io.parktwin.internal.core.series;

import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.stream.IntStream;

/** All that happens to a park, past and future. Devices read it; a controller gets only {@link Knowledge}. */
public record SeriesTable(Timeline timeline, List<Series> series) {
    public Moment moment(int step) {
        double[] values = new double[series.size()];
        for (int s = 0; s < values.length; s++) {
            values[s] = series.get(s).at(step);
        }
        return Moment.of(timeline, step, 1, values);
    }

    public Knowledge knownAt(int step) {
        return knownAt(step, List.of());
    }

    /** What is known at a step. {@code revisions} are the forecasts published up to that step, the oldest first. */
    public Knowledge knownAt(int step, List<Revision> revisions) {
        return new Knowledge(this, step, revisions);
    }

    public List<Moment> moments(int from, int to) {
        return IntStream.range(from, to).mapToObj(this::moment).toList();
    }

    /** Some of the steps as a period of their own. Those before them become history. */
    public SeriesTable part(int from, int to) {
        return new SeriesTable(
                timeline.part(from, to),
                series.stream().map(one -> one.shifted(from)).toList());
    }
}
