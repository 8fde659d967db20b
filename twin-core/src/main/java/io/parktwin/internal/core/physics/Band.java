package io.parktwin.internal.core.physics;

/**
 * A range of a control over which flows and cost are linear in its set-point.
 *
 * @param fixedKw by port, the flow into the bus that the line gives at a set-point of zero
 * @param perKw by port, how the flow into the bus changes with the set-point
 * @param costPerKwh how the cost, carbon included, changes with the set-point
 */
public record Band(
        Role role, int mode, double fromKw, double toKw, double[] fixedKw, double[] perKw, double costPerKwh) {
    private static final double[] NOTHING = {0};
    private static final double[] FEEDS = {1};
    private static final double[] DRAWS = {-1};

    /** What the device does within a band. */
    public enum Role {
        FIRM_LOAD,
        INTERRUPTIBLE_LOAD,
        RENEWABLE,
        SUPPLY,
        VENT,
        CONVERT,
        CHARGE,
        DISCHARGE,
        EXPORT,
        IMPORT,
        PEAK_IMPORT,
        /** What a flexible demand has to draw now, or it will miss its energy or its temperature. */
        DUE_LOAD,
        /** What it would draw now if left alone, and could draw later. */
        DEFERRABLE_LOAD,
        /** What it could draw ahead of its need. */
        ADVANCE_LOAD
    }

    public static Band feeding(Role role, double fromKw, double toKw, double costPerKwh) {
        return new Band(role, 0, fromKw, toKw, NOTHING, FEEDS, costPerKwh);
    }

    public static Band drawing(Role role, double fromKw, double toKw, double costPerKwh) {
        return new Band(role, 0, fromKw, toKw, NOTHING, DRAWS, costPerKwh);
    }

    public double flowKw(int port, double setPointKw) {
        return fixedKw[port] + perKw[port] * setPointKw;
    }

    public double clamp(double kw) {
        return Math.max(fromKw, Math.min(toKw, kw));
    }

    public Band between(double from, double to) {
        return new Band(role, mode, from, to, fixedKw, perKw, costPerKwh);
    }
}
