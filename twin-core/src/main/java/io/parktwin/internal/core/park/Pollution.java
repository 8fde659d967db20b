package io.parktwin.internal.core.park;

import java.util.Map;

/**
 * What a device emits besides CO2, for each kWh of its rated flow, output or import.
 *
 * @param costPerKwh at the park's prices for them
 */
public record Pollution(Map<String, Double> kgPerKwh, double costPerKwh) {
    public static final Pollution NONE = new Pollution(Map.of(), 0);
}
