package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.SeriesTable;

/** A park together with what happens to it over the period. */
public record Study(Park park, SeriesTable series) {
    /** The same, with every series known and every device as it is modelled. */
    public Study ideal() {
        return new Study(park.modelled(), forecastBy(new Foresight.Known()).series());
    }

    /** The same, with another foresight for every series that is not known in advance. Only perfect foresight
     * takes the surprise out of an outage. */
    public Study forecastBy(Foresight foresight) {
        return new Study(
                park,
                new SeriesTable(
                        series.timeline(),
                        series.series().stream()
                                .map(one -> one.foresight() instanceof Foresight.Known
                                                || (one.foresight()
                                                                .equals(new Foresight.FromPast(
                                                                        Foresight.Method.SURPRISE))
                                                        && !(foresight instanceof Foresight.Known))
                                        ? one
                                        : one.with(foresight))
                                .toList()));
    }
}
