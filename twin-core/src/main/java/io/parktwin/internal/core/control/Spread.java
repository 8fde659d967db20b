package io.parktwin.internal.core.control;

/** By slot, the ends of the {@link io.parktwin.internal.core.series.Forecast#BAND} around a series' forecast. */
public record Spread(int series, double[] low, double[] high) {}
