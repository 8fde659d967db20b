package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.physics.Flow;
import java.util.Map;

/**
 * What the meters say as a cycle begins.
 *
 * @param values of the series
 * @param readings by device, for those whose power is measured and fresh
 * @param levelsKwh by store, for those whose level is
 */
public record CycleInput(
        long millis, double[] values, Map<Integer, DeviceReading> readings, Map<Integer, Double> levelsKwh) {
    /** A device's flow, and when it was read. */
    public record DeviceReading(long millis, Flow flow) {}
}
