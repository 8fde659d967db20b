package io.parktwin.internal.core.series;

/** What is expected of a series, by step. */
public interface Forecast {
    /** The stored and displayed prediction interval runs from this quantile to 1 minus it: 10 % to 90 %. */
    double BAND = 0.1;

    double mean(int step);

    /** The value that it stays below with some probability, or NaN if the method does not say. */
    default double quantile(int step, double probability) {
        return Double.NaN;
    }
}
