package io.parktwin.internal.core.physics;

import java.util.List;

/**
 * Where one control of a device stands. The kW are a converter's rated flow, what a load is served, what a source
 * gives or a vent takes, a grid's import less export, or a store's discharge less charge.
 *
 * @param mode the index of a converter's mode, {@link #OFF} for a stopped unit, and 0 for other devices
 */
public record SetPoint(int mode, double kw) {
    public static final int OFF = -1;
    public static final SetPoint STOPPED = new SetPoint(OFF, 0);

    public static SetPoint of(double kw) {
        return new SetPoint(0, kw);
    }

    public boolean running() {
        return mode != OFF;
    }

    /** Whether two set-points differ by no more than a solver's rounding. */
    public boolean matches(SetPoint other) {
        return mode == other.mode && Math.abs(kw - other.kw) <= 1e-4 + 1e-7 * Math.abs(kw);
    }

    public static double totalKw(List<SetPoint> points) {
        return points.stream().mapToDouble(SetPoint::kw).sum();
    }
}
