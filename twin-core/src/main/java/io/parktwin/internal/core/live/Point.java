package io.parktwin.internal.core.live;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One quantity that is measured.
 *
 * @param target the index of the series, or of the device
 * @param port of the device, for a flow
 * @param factor takes a raw value to kW or kWh, or to what its series is in
 * @param maxAgeSeconds of wall time, after which its last reading no longer counts
 * @param most the fastest rise of a counter that is believed, in kW; a level's capacity, in kWh; else NaN
 */
public record Point(String name, Kind kind, int target, int port, double factor, double maxAgeSeconds, double most) {
    /** What it stands for. */
    public enum Kind {
        SERIES,
        FLOW,
        LEVEL,
        /** What another controller asks of a device. */
        SET_POINT
    }

    public boolean isCounter() {
        return kind != Kind.LEVEL && !Double.isNaN(most);
    }

    /** A raw value in its proper unit. A level that its store cannot have is no reading, and gives NaN. */
    public double convert(double raw) {
        double value = raw * factor;
        if (kind != Kind.LEVEL) {
            return value;
        }
        return Math.abs(value - most / 2) > 0.55 * most ? Double.NaN : Math.max(0, Math.min(most, value));
    }

    /** The indexes of the points of one kind on a series or device. */
    public static int[] indexes(List<Point> points, Kind kind, int target) {
        return IntStream.range(0, points.size())
                .filter(p -> points.get(p).kind == kind && points.get(p).target == target)
                .toArray();
    }
}
