package io.parktwin.internal.core.live;

/**
 * One quantity that is measured.
 *
 * @param target the index of the series, or of the device
 * @param port of the device, for a flow
 * @param factor takes a raw value to kW or kWh, or to what its series is in
 * @param maxAgeSeconds of wall time, after which its last reading no longer counts
 * @param mostKw for a counter, a faster rise is no consumption; NaN for a point that is none
 */
public record Point(String name, Kind kind, int target, int port, double factor, double maxAgeSeconds, double mostKw) {
    /** What it stands for. */
    public enum Kind {
        SERIES,
        FLOW,
        LEVEL,
        /** What another controller asks of a device. */
        SET_POINT
    }

    public boolean isCounter() {
        return !Double.isNaN(mostKw);
    }
}
