package io.parktwin.internal.live;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.text.Decimals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Looks over a live park, and keeps its alarms. */
final class AlarmMonitor {
    /** A set-point is not followed when it is missed by this share of the device's rating. */
    private static final double MISS = 0.1;
    /** An efficiency has drifted when it is off by this share, over about the last ten steps in which the device ran. */
    private static final double DRIFT = 0.1;

    private static final double MEMORY = 0.9;
    private static final int STEPS_TO_JUDGE = 3;
    private static final double QUIET_SECONDS = 1;

    private final LivePark live;
    private final Park park;
    private final Alarms alarms;
    private final PointMap pointMap;
    private final List<Physics> models;
    private final long startMillis;
    private final Map<Integer, double[]> efficiencies = new HashMap<>();

    AlarmMonitor(LivePark live, Alarms alarms, long startMillis) {
        this.live = live;
        this.park = live.park();
        this.alarms = alarms;
        this.pointMap = new PointMap(live);
        this.models = Physics.of(park.modelled());
        this.startMillis = startMillis;
    }

    private long onTwinsClock(double wallSeconds) {
        return (long) Math.min(1e15, 1000 * wallSeconds * live.options().speed());
    }

    void look(Status status) {
        for (int p = 0; p < live.field().inputs().size(); p++) {
            Point point = live.points().get(p);
            boolean stale = Double.isNaN(status.values()[p])
                    && status.millis() - startMillis > onTwinsClock(point.maxAgeSeconds());
            alarms.watch(
                    Alarm.Kind.STALE_FEED,
                    point.name(),
                    stale ? 1 : 0,
                    status.millis(),
                    onTwinsClock(QUIET_SECONDS),
                    () -> point.name() + " has no good reading, so the twin goes by its model.");
        }
        for (Field.Output output : live.options().control() ? live.field().outputs() : List.<Field.Output>of()) {
            following(output.device(), status);
        }
        if (status.planned() != null) {
            shortfalls(status.planned().schedule(), status);
        }
    }

    /** A device gets as long to follow as its quickest meter gets to report. */
    private void following(int d, Status status) {
        Device device = park.devices().get(d);
        double asked = SetPoint.totalKw(status.modelled().get(d).reached());
        double done = SetPoint.totalKw(status.now().entries().get(d).flow().reached());
        double seconds = Arrays.stream(live.pointsOf(Point.Kind.FLOW, d))
                .mapToDouble(p -> live.points().get(p).maxAgeSeconds())
                .min()
                .orElse(0);
        alarms.watch(
                Alarm.Kind.NOT_FOLLOWING,
                device.name(),
                Math.abs(asked - done) / (MISS * device.ratedKw()),
                status.millis(),
                onTwinsClock(seconds),
                () -> device.name() + " is at " + Decimals.grouped(done, 1) + " kW, and was asked for "
                        + Decimals.grouped(asked, 1) + " kW.");
    }

    private void shortfalls(Schedule schedule, Status status) {
        Outlook outlook = schedule.outlook();
        for (int d = 0; d < park.devices().size(); d++) {
            Demand load = park.devices().get(d).asDemand().orElse(null);
            if (load != null) {
                String name = park.devices().get(d).name();
                double[] served = schedule.plans().get(d).kw()[0];
                IntToDoubleFunction missing =
                        slot -> load.firmKw(outlook.slots().get(slot)) - served[slot];
                OptionalInt first = IntStream.range(0, outlook.size())
                        .filter(slot ->
                                outlook.edges()[slot + 1] > status.now().step() && missing.applyAsDouble(slot) > 0.01)
                        .findFirst();
                alarms.watch(
                        Alarm.Kind.COMING_SHORTFALL,
                        name,
                        first.isPresent() ? 1 : 0,
                        status.millis(),
                        onTwinsClock(QUIET_SECONDS),
                        () -> name + " is expected to be "
                                + Decimals.grouped(missing.applyAsDouble(first.orElseThrow()), 1) + " kW short at "
                                + park.timeline().clock(outlook.edges()[first.orElseThrow()]) + ".");
            }
        }
    }

    /** Takes the states in which the step began, and the means of the points over it. */
    void settled(SettledStep step, List<State> before, ProcessImage means) {
        for (int d = 0; d < before.size(); d++) {
            Device device = park.devices().get(d);
            Flow flow = step.entries().get(d).flow();
            if (device.asTrader().filter(grid -> !grid.tariff().isEmpty()).isPresent()) {
                double rise = step.entries().get(d).bill().demandCharge();
                double billed = flow.state().paidAhead() - rise;
                alarms.watch(
                        Alarm.Kind.NEW_PEAK,
                        device.name(),
                        billed > 0 ? rise / billed / 0.02 : 0,
                        means.millis(),
                        0,
                        () -> device.name() + " has a new monthly peak at " + Decimals.grouped(flow.kw()[0], 1)
                                + " kW, which adds "
                                + (Decimals.grouped(rise, 0) + " " + park.currency()).strip()
                                + " to the demand charge.");
            }
            double[] kw = pointMap.measurement(d, means.values()).kw();
            if (device.converts() && kw.length > 0 && SetPoint.totalKw(flow.reached()) > MISS * device.ratedKw()) {
                drift(d, step, before.get(d), kw, means.millis());
            }
        }
    }

    /** Holds the other metered flows of a converter against those that its model gives for its metered input. */
    private void drift(int d, SettledStep step, State before, double[] kw, long millis) {
        Flow flow = step.entries().get(d).flow();
        double[] inputs = IntStream.range(0, kw.length)
                .mapToDouble(port -> flow.kw()[port] < 0 ? kw[port] : Double.NaN)
                .toArray();
        double[] expected = models.get(d)
                .measured(step.moment(), before, flow.reached(), inputs, Double.NaN)
                .kw();
        int[] outputs = IntStream.range(0, kw.length)
                .filter(port -> !Double.isNaN(kw[port]) && expected[port] > 0)
                .toArray();
        if (outputs.length > 0) {
            double[] sums = efficiencies.computeIfAbsent(d, key -> new double[3]);
            sums[0] = MEMORY * sums[0]
                    + Arrays.stream(outputs)
                            .mapToDouble(port -> flow.kw()[port])
                            .sum();
            sums[1] = MEMORY * sums[1]
                    + Arrays.stream(outputs).mapToDouble(port -> expected[port]).sum();
            double off = ++sums[2] < STEPS_TO_JUDGE ? 0 : sums[0] / sums[1] - 1;
            String name = park.devices().get(d).name();
            alarms.watch(
                    Alarm.Kind.EFFICIENCY_DRIFT,
                    name,
                    Math.abs(off) / DRIFT,
                    millis,
                    0,
                    () -> name + " gives " + Decimals.grouped(100 * Math.abs(off), 0) + " % "
                            + (off < 0 ? "less" : "more") + " than its model for what it takes.");
        }
    }
}
