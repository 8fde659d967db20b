package io.parktwin.internal.live.cycle;

import java.util.Map;
import java.util.Set;

/**
 * What the cycle drives and sees. Times are on the twin's clock.
 *
 * @param safeKw by device that takes its set-points, what it is sent when the twin cannot see it
 * @param meteredGrids the grids that have a power meter
 * @param responseMillis how long a device may take to follow a set-point
 * @param secondMillis one second of wall time; 0 for a simulation, whose meters and devices are ideal
 */
public record CycleSettings(
        Map<Integer, Double> safeKw,
        Set<Integer> meteredGrids,
        long cycleMillis,
        long responseMillis,
        long secondMillis) {
    public Set<Integer> driven() {
        return safeKw.keySet();
    }

    double safeKw(int device) {
        return safeKw.getOrDefault(device, 0.0);
    }

    boolean isIdeal() {
        return secondMillis == 0;
    }
}
