package io.parktwin.internal.core.live;

import io.parktwin.internal.core.text.Decimals;
import java.util.List;
import java.util.Set;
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
public record Point(
        String name,
        Kind kind,
        int target,
        int port,
        double factor,
        double maxAgeSeconds,
        double most,
        Plausible plausible) {
    /**
     * How large a power is believed.
     *
     * @param mostKw a reading beyond this is bad
     * @param plantKw for a meter that no rating bounds, the plant on its bus; NaN if sudden jumps are not looked for
     */
    public record Plausible(double mostKw, double plantKw) {
        public static final Plausible ANY = new Plausible(Double.POSITIVE_INFINITY, Double.NaN);
    }

    /** What devices send for "no value" in 32 and 64 bits, and what that becomes in a gateway that passes on floats. */
    private static final Set<Double> SENTINELS = Set.of(0x1p31, 0x1p31 - 1, 0x1p32, 0x1p32 - 1, 0x1p63, 0x1p64);

    public Point(String name, Kind kind, int target, int port, double factor, double maxAgeSeconds, double most) {
        this(name, kind, target, port, factor, maxAgeSeconds, most, Plausible.ANY);
    }

    /** What it stands for. */
    public enum Kind {
        SERIES,
        FLOW,
        LEVEL,
        /** Inside a building, in °C. */
        TEMPERATURE,
        /** What another controller asks of a device. */
        SET_POINT,
        /** What the cycle asks of a real device: a store's or converter's set-point, the kW that a load sheds, or 1 while a source is curtailed. */
        APPLIED
    }

    /** Whether it shows a state, of which the latest reading counts and not the mean. */
    public boolean isGauge() {
        return kind == Kind.LEVEL || kind == Kind.TEMPERATURE;
    }

    public boolean isCounter() {
        return kind != Kind.LEVEL && !Double.isNaN(most);
    }

    /** A raw value in its proper unit. A level just beyond empty or full counts as that. */
    public double convert(double raw) {
        return kind == Kind.LEVEL ? Math.max(0, Math.min(most, raw * factor)) : raw * factor;
    }

    /** Why a raw value is no reading; empty if nothing is wrong with it. */
    public String objection(double raw) {
        double value = raw * factor;
        if (!Double.isFinite(raw) || SENTINELS.contains(Math.abs(raw))) {
            return "it has no value";
        } else if (kind == Kind.TEMPERATURE) {
            return value < -60 || value > 70 ? "no building is at " + Decimals.anySize(value) + " °C" : "";
        } else if (kind == Kind.LEVEL) {
            return Math.abs(value - most / 2) > 0.55 * most
                    ? "a level of " + Decimals.anySize(value) + " kWh is beyond empty or full"
                    : "";
        }
        return !isCounter() && Math.abs(value) > plausible.mostKw()
                ? Decimals.anySize(value) + " kW is beyond the " + Decimals.brief(plausible.mostKw())
                        + " kW that is believed of it"
                : "";
    }

    /** The indexes of the points of one kind on a series or device. */
    public static int[] indexes(List<Point> points, Kind kind, int target) {
        return IntStream.range(0, points.size())
                .filter(p -> points.get(p).kind == kind && points.get(p).target == target)
                .toArray();
    }
}
