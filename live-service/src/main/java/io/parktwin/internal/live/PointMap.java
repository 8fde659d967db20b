package io.parktwin.internal.live;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.physics.Measurement;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sorts the values of a park's points by what they measure. Points on one thing add up, as an import and an export counter do. */
final class PointMap {
    private final LivePark live;
    private final int[][] bySeries;
    private final int[][] flows;
    private final int[][] levels;
    private final int[][] commands;
    private final int[][] applied;

    PointMap(LivePark live) {
        this.live = live;
        int devices = live.park().devices().size();
        this.bySeries = points(Point.Kind.SERIES, live.study().series().series().size());
        this.flows = points(Point.Kind.FLOW, devices);
        this.levels = IntStream.range(0, devices)
                .mapToObj(d -> live.pointsOf(
                        live.park().devices().get(d).asBuilding().isPresent()
                                ? Point.Kind.TEMPERATURE
                                : Point.Kind.LEVEL,
                        d))
                .toArray(int[][]::new);
        this.applied = points(Point.Kind.APPLIED, devices);
        this.commands = points(Point.Kind.SET_POINT, devices);
    }

    private int[][] points(Point.Kind kind, int targets) {
        return IntStream.range(0, targets)
                .mapToObj(target -> live.pointsOf(kind, target))
                .toArray(int[][]::new);
    }

    /** NaN if there are none, or one is stale. */
    private static double sum(int[] points, double[] values) {
        double sum = points.length == 0 ? Double.NaN : 0;
        for (int point : points) {
            sum += values[point];
        }
        return sum;
    }

    double series(int series, double[] values) {
        return sum(bySeries[series], values);
    }

    /** A store's level in kWh, or the mean of a building's thermometers in °C. */
    double gauge(int device, double[] values) {
        return sum(levels[device], values)
                / (live.park().devices().get(device).asBuilding().isPresent() ? levels[device].length : 1);
    }

    /** See {@link Point.Kind#APPLIED}. It is 0 for a device that the cycle does not drive. */
    double applied(int device, double[] values) {
        double value = sum(applied[device], values);
        return Double.isNaN(value) ? 0 : value;
    }

    boolean hasPowerMeter(int device) {
        return flows[device].length > 0;
    }

    /** When the newest of a device's power readings was taken. */
    long readAt(int device, ProcessImage image) {
        return Arrays.stream(flows[device])
                .mapToLong(point -> image.times()[point])
                .max()
                .orElse(Long.MIN_VALUE);
    }

    double command(int device, double[] values) {
        return sum(commands[device], values);
    }

    Measurement measurement(int device, double[] values) {
        double[] kw = IntStream.range(
                        0,
                        flows[device].length == 0
                                ? 0
                                : live.park().devices().get(device).ports().length)
                .mapToDouble(port -> sum(
                        Arrays.stream(flows[device])
                                .filter(point -> live.points().get(point).port() == port)
                                .toArray(),
                        values))
                .toArray();
        return new Measurement(
                Arrays.stream(kw).allMatch(Double::isNaN) ? Measurement.NONE.kw() : kw, gauge(device, values));
    }

    /** Whether a device under control answers. One that is only watched counts as there. */
    boolean isOnline(Field.Output output, double[] values) {
        return !live.options().control()
                || output.online() < 0
                || measurement(output.device(), values).hasPower();
    }

    /** All that makes the twin decide anew when it changes. */
    double[] triggers(double[] values) {
        return DoubleStream.concat(
                        live.field().outputs().stream().mapToDouble(output -> isOnline(output, values) ? 1 : 0),
                        IntStream.range(0, commands.length)
                                .filter(d -> commands[d].length > 0)
                                .mapToDouble(d -> command(d, values)))
                .toArray();
    }
}
