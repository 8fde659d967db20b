package io.parktwin.internal.core.series;

import java.util.function.IntToDoubleFunction;

/** Predicts a series from its past. */
public interface Forecaster {
    /** The expected value for each step from {@link Past#now()} on. */
    IntToDoubleFunction forecast(Past past);
}
