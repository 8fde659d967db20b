package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;

/** Takes surplus off a bus. */
public record Vent(String name, int bus, Value maxKw, Value costPerKwh) implements Device.OnOneBus {}
