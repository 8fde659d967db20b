package io.parktwin.internal.files.series;

import io.parktwin.internal.core.series.Series;

/**
 * How a series was read, for the user to verify.
 *
 * @param unit that it was converted from, or empty
 * @param forecast how it is forecast in a simulation
 */
public record SeriesNote(
        String name,
        String source,
        String unit,
        double lowest,
        double mean,
        double highest,
        String forecast,
        Series series) {}
