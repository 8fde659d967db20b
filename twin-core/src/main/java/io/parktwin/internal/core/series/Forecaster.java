package io.parktwin.internal.core.series;

/** Predicts a series from its past. The same past gives the same forecast, whatever was asked before. */
public interface Forecaster {
    /** For each step from {@link Past#now()} on. */
    Forecast forecast(Past past);

    /** The forecast from an earlier step, with what has been learned since. */
    default Forecast hindcast(Past past, int origin) {
        return forecast(past.upTo(origin));
    }
}
