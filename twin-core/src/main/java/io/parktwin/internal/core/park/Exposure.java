package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/**
 * The weather that a device works in, for fitting its model to measurements.
 *
 * @param sourceC the temperature that a heat pump's or a chiller's COP follows
 */
public record Exposure(Optional<Value> sourceC, Optional<Array> array) {
    public static final Exposure NONE = new Exposure(Optional.empty(), Optional.empty());

    /**
     * A PV plant, with the figures that the park file gives it.
     *
     * @param placed whether the park's place is known, so that it can be turned
     * @param skies for a moment, its output per kW of capacity and before the inverter's limit, by tilt and azimuth; NaN if the weather is not known
     */
    public record Array(
            double tiltDeg,
            double azimuthDeg,
            double dcAcRatio,
            boolean placed,
            Function<Moment, DoubleBinaryOperator> skies) {}
}
