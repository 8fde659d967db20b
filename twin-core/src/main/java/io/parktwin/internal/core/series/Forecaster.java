package io.parktwin.internal.core.series;

/** Predicts a series from its past. The same past gives the same forecast, whatever was asked before. */
public interface Forecaster {
    /** For each step from {@link Past#now()} on. */
    Forecast forecast(Past past);
}
