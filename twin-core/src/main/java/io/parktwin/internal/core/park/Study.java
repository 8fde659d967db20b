package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Noise;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** A park together with what happens to it over the period. */
public record Study(Park park, SeriesTable series) {
    /** The same, with every series known and every device as it is modelled. */
    public Study ideal() {
        return new Study(park.modelled(), forecastBy(new Foresight.Known()).series());
    }

    /**
     * The same, with another foresight for every series that is not known in advance. Unforeseen outages stay
     * unforeseen unless {@code foresight} is perfect.
     */
    public Study forecastBy(Foresight foresight) {
        return forecastBy(one -> foresight, foresight instanceof Foresight.Known);
    }

    /** The same, with forecasts that are off by a share of the value. See {@link Noise}. */
    public Study withForecastError(double error, long seed) {
        return forecastBy(one -> Noise.of(one, series.timeline(), error, seed), false);
    }

    /** The same, with some series known in advance. */
    public Study knowing(Collection<Integer> known) {
        List<Series> all = new ArrayList<>(series.series());
        known.forEach(s -> all.set(s, all.get(s).with(new Foresight.Known())));
        return new Study(park, new SeriesTable(series.timeline(), all));
    }

    public Study of(Park other) {
        return new Study(other, series);
    }

    public Study forecastBy(Function<Series, Foresight> foresight, boolean surprisesToo) {
        return new Study(
                park,
                new SeriesTable(
                        series.timeline(),
                        series.series().stream()
                                .map(one -> one.foresight() instanceof Foresight.Known
                                                || (one.foresight().isSurprise() && !surprisesToo)
                                        ? one
                                        : one.with(foresight.apply(one)))
                                .toList()));
    }
}
