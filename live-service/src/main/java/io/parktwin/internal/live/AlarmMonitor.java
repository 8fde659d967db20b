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
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.live.cycle.CycleResult;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a live park for faults, and keeps its alarms. */
final class AlarmMonitor {
    /** A set-point is not followed when it is missed by this share of the device's rating. */
    private static final double MISS = 0.1;
    /** An efficiency has drifted when it is off by this share, over about the last ten steps in which the device ran. */
    private static final double DRIFT = 0.1;

    private static final double MEMORY = 0.9;
    private static final int STEPS_TO_JUDGE = 3;
    private static final double QUIET_SECONDS = 1;

    /** A grid is overloaded when it is beyond a limit by this share of its connection. */
    private static final double OVERLOAD = 0.02;

    /** A peak is at risk when import has been too high for it for this long, in wall time. */
    private static final double PEAK_SECONDS = 30;

    /** A write may fail for this long, as one does while a connection is being made. */
    private static final double WRITE_SECONDS = 3;

    private final LivePark live;
    private final Park park;
    private final Alarms alarms;
    private final PointMap pointMap;
    private final StateEstimator estimator;
    private final List<Physics> models;
    private final long startMillis;

    /** By grid, what the demand charge has risen by over the latest steps that each raised it. */
    private final Map<Integer, Double> peakRises = new HashMap<>();

    private final Map<Integer, double[]> efficiencies = new HashMap<>();

    AlarmMonitor(LivePark live, Alarms alarms, StateEstimator estimator, long startMillis) {
        this.estimator = estimator;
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

    /** Whether an alarm of an earlier process is about something that this one watches. */
    boolean watches(Alarm alarm) {
        Stream<String> subjects = switch (alarm.kind()) {
            case STALE_FEED -> live.points().stream().map(Point::name);
            case NOT_FOLLOWING, WRITE_FAILED ->
                live.field().outputs().stream()
                        .filter(output -> live.options().control())
                        .map(output -> name(output.device()));
            case DATA_RUNNING_OUT -> live.study().series().series().stream().map(Series::name);
            case PARK_FILE -> Stream.empty();
            default -> park.devices().stream().map(Device::name);
        };
        return subjects.anyMatch(alarm.subject()::equals);
    }

    /** Checks the park as it is now.
     *
     * @param writeTroubles by device, why its set-point is not being written
     * @param inMaintenance the devices that may be switched off, so that their silence is no fault
     */
    void check(Status status, CycleResult cycle, Map<Integer, String> writeTroubles, Set<Integer> inMaintenance) {
        ProcessImage image = new ProcessImage(0, status.millis(), status.values(), List.of());
        for (int p = 0; p < live.field().inputs().size(); p++) {
            Point point = live.points().get(p);
            boolean stale = Double.isNaN(status.values()[p])
                    && !(point.kind() == Point.Kind.FLOW && estimator.isAsleep(point.target(), image))
                    && (point.kind() == Point.Kind.SERIES || !inMaintenance.contains(point.target()));
            boolean justStarted = status.millis() - startMillis <= onTwinsClock(point.maxAgeSeconds());
            alarms.watch(
                    Alarm.Kind.STALE_FEED,
                    point.name(),
                    !stale ? 0 : justStarted ? Double.NaN : 1,
                    status.millis(),
                    onTwinsClock(QUIET_SECONDS),
                    () -> point.name() + " has no good reading, so the twin estimates it.");
        }
        for (Field.Output output : live.options().control() ? live.field().outputs() : List.<Field.Output>of()) {
            following(output.device(), status);
        }
        writeTroubles.forEach((d, trouble) -> alarms.watch(
                Alarm.Kind.WRITE_FAILED,
                name(d),
                trouble.isEmpty() || inMaintenance.contains(d) ? 0 : 1,
                status.millis(),
                onTwinsClock(WRITE_SECONDS),
                () -> "The set-point of " + name(d) + " is not being written: " + trouble + "."));
        park.devicesWith(Device::asTrader).forEach((d, grid) -> limits(d, grid, status, cycle));
        if (status.planned() != null) {
            shortfalls(status.planned().schedule(), status);
        }
    }

    private String name(int device) {
        return park.devices().get(device).name();
    }

    /** The cycle gets three periods and the devices' response time to bring a grid back within its limits. */
    private void limits(int d, Trader grid, Status status, CycleResult cycle) {
        Moment now = status.now().moment();
        double kw = status.now().entries().get(d).flow().kw()[0];
        double importKw = grid.imports().maxKw().at(now);
        double exportKw = grid.exports().maxKw().at(now);
        double limitKw = kw > 0 ? importKw : exportKw;
        double toleranceKw = Math.max(
                1,
                OVERLOAD
                        * DoubleStream.of(limitKw, importKw)
                                .filter(limit -> limit > 0 && Double.isFinite(limit))
                                .findFirst()
                                .orElse(0));
        Field.Timing timing = live.field().timing();
        alarms.watch(
                Alarm.Kind.OVERLOAD,
                name(d),
                Double.isFinite(limitKw) ? (Math.abs(kw) - limitKw) / toleranceKw : 0,
                status.millis(),
                onTwinsClock(
                        live.options().control()
                                ? 3 * timing.cycleSeconds() + timing.responseSeconds()
                                : QUIET_SECONDS),
                () -> name(d) + (kw > 0 ? " imports " : " exports ") + Decimals.grouped(Math.abs(kw), 0)
                        + " kW, and its limit is " + Decimals.grouped(limitKw, 0) + " kW.");
        double aboveKw = cycle.abovePeakKw().getOrDefault(d, 0.0);
        alarms.watch(
                Alarm.Kind.PEAK_AT_RISK,
                name(d),
                aboveKw / Math.max(1, OVERLOAD * Math.abs(kw)),
                status.millis(),
                onTwinsClock(PEAK_SECONDS),
                () -> name(d) + " imports " + Decimals.grouped(aboveKw, 0)
                        + " kW more than keeps this interval under the planned peak.");
    }

    /** The alarm names the interval's mean, which is what is billed, and follows it as it rises. */
    private void peak(int d, SettledStep step, long millis) {
        SettledStep.Entry entry = step.entries().get(d);
        double rise = entry.bill().demandCharge();
        double billed = entry.flow().state().paidAhead() - rise;
        double added = peakRises.merge(d, billed > 0 ? rise : 0, (sum, more) -> more > 0 ? sum + more : 0);
        Supplier<String> message = () -> name(d) + " has a new monthly peak of "
                + Decimals.grouped(
                        models.get(d)
                                .billedKw(step.moment(), entry.flow().state())
                                .orElse(0),
                        1) + " kW, as a mean over the billing interval. That adds "
                + (Decimals.grouped(added, 0) + " " + park.currency()).strip() + " to the demand charge.";
        alarms.watch(
                Alarm.Kind.NEW_PEAK, name(d), billed > 0 && rise > 0 ? added / billed / 0.02 : 0, millis, 0, message);
        if (rise > 0) {
            alarms.update(Alarm.Kind.NEW_PEAK, name(d), millis, message.get());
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
                device.ratedKw() > 0 ? Math.abs(asked - done) / (MISS * device.ratedKw()) : 0,
                status.millis(),
                onTwinsClock(seconds + live.field().timing().responseSeconds()),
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
                peak(d, step, means.millis());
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
            double off = ++sums[2] < STEPS_TO_JUDGE ? Double.NaN : sums[0] / sums[1] - 1;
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

    /** A new peak may have been struck. If it was real, it is in the bill, and its alarm is listed until it is acknowledged. */
    void restated(long millis) {
        peakRises.keySet().forEach(d -> alarms.watch(Alarm.Kind.NEW_PEAK, name(d), 0, millis, 0, () -> ""));
        peakRises.clear();
    }
}
