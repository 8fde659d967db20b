package io.parktwin.internal.core.physics;

/**
 * What a device's meters say of a step.
 *
 * @param kw by port, with NaN for a port that has no fresh reading; empty if none has. An import, a discharge and a load's draw
 *     are positive, and other signs do not matter
 * @param gauge a store's level in kWh or a building's °C as the step ends, or NaN
 */
public record Measurement(double[] kw, double gauge) {
    public static final Measurement NONE = new Measurement(new double[0], Double.NaN);

    public boolean hasPower() {
        return kw.length > 0;
    }

    public boolean isEmpty() {
        return !hasPower() && Double.isNaN(gauge);
    }
}
