package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;
import java.util.Map;

/**
 * What a cycle has decided.
 *
 * @param commands by driven device; one that does not answer has none
 * @param gridKw by grid, its import once the devices have followed
 * @param abovePeakKw by grid, how much of that is more than the defended peak allows
 */
public record CycleResult(
        long millis, Map<Integer, Command> commands, Map<Integer, Double> gridKw, Map<Integer, Double> abovePeakKw) {
    /**
     * A driven device's set-points. For a load, the set-point is the kW to shed; for sun or wind, it is a cap on the output.
     *
     * @param expected what the device should do with them
     * @param curtailed whether a source is held below what it could give
     */
    public record Command(List<SetPoint> setPoints, Flow expected, boolean curtailed) {}
}
