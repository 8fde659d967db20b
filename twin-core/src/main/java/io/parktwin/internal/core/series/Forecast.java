package io.parktwin.internal.core.series;

/** What is expected of a series, by step. */
public interface Forecast {
    double mean(int step);

    /** The value that it stays below with some probability, or NaN if the method does not say. */
    default double quantile(int step, double probability) {
        return Double.NaN;
    }
}
