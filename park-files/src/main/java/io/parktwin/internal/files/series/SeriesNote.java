package io.parktwin.internal.files.series;

/**
 * How a series was read, for the user to verify.
 *
 * @param unit as the park file names it, or empty
 * @param forecast how it is forecast in a simulation
 */
public record SeriesNote(
        String name, String source, String unit, double lowest, double mean, double highest, String forecast) {}
