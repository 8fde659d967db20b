package io.parktwin.internal.live;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.field.Derivation;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.live.cycle.Cycle;
import io.parktwin.internal.live.cycle.CycleInput;
import io.parktwin.internal.live.cycle.CyclePlan;
import io.parktwin.internal.live.cycle.CycleResult;
import io.parktwin.internal.live.cycle.CycleSettings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gives the {@link Cycle} a live park's process image. It reads no clock, and is for one thread. */
final class LiveCycle implements AutoCloseable {
    /** The plan of a step that has ended holds this much longer, in wall time, while the next one is being decided. */
    private static final long GRACE_SECONDS = 3;

    private final LivePark live;
    private final Park park;
    private final PointMap points;
    private final StateEstimator estimator;
    private final List<Physics> physics;
    private final CycleSettings settings;
    private final Cycle cycle;

    LiveCycle(LivePark live, StateEstimator estimator) {
        this.live = live;
        this.park = live.park();
        this.points = new PointMap(live);
        this.estimator = estimator;
        this.physics = Physics.of(park.plant());
        Field.Timing timing = live.field().timing();
        double second = 1000 * live.options().speed();
        this.settings = new CycleSettings(
                live.field().outputs().stream()
                        .filter(output -> live.options().control())
                        .collect(Collectors.toMap(Field.Output::device, Field.Output::safeKw, Math::min, TreeMap::new)),
                park.devicesWith(Device::asTrader).keySet().stream()
                        .filter(points::hasPowerMeter)
                        .collect(Collectors.toSet()),
                Math.max(1, (long) (timing.cycleSeconds() * second)),
                (long) (timing.responseSeconds() * second),
                Math.max(1, (long) second));
        this.cycle = new Cycle(park, settings);
    }

    /** The points whose readings call for a cycle at once. */
    Set<Integer> urgentPoints() {
        return settings.meteredGrids().stream()
                .filter(grid -> !settings.driven().isEmpty())
                .flatMapToInt(grid -> Arrays.stream(live.pointsOf(Point.Kind.FLOW, grid)))
                .boxed()
                .collect(Collectors.toSet());
    }

    CycleResult run(CyclePlan plan, ProcessImage image) {
        if (settings.driven().isEmpty()) {
            return new CycleResult(image.millis(), Map.of(), Map.of(), Map.of());
        }
        int step = Math.max(
                plan.step(), park.timeline().stepAt((image.millis() - GRACE_SECONDS * settings.secondMillis()) / 1000));
        Schedule schedule = plan.schedule();
        Moment planned = schedule != null
                        && step >= schedule.outlook().firstStep()
                        && step < schedule.outlook().endStep()
                ? schedule.outlook().slots().get(schedule.outlook().slotOf(step))
                : plan.moment();
        Moment now = estimator
                .estimate(
                        image,
                        step == plan.step() ? plan.moment() : planned,
                        (d, at) -> new double[physics.get(d).ports().length])
                .moment();
        for (Derivation.Balance balance : live.field().derivation().balances()) {
            // Without a grid, a load that is worked out from the bus's plant would only repeat that plant's own
            // set-points.
            boolean hasGrid = settings.meteredGrids().stream()
                    .anyMatch(grid -> park.devices().get(grid).mainBus() == balance.bus());
            balance.loads().stream()
                    .map(d -> park.devices()
                            .get(d)
                            .asDemand()
                            .orElseThrow()
                            .demandKw()
                            .series())
                    .filter(s -> !hasGrid && Double.isNaN(points.series(s, image.values())))
                    .forEach(s -> now.values()[s] = planned.values()[s]);
        }

        return cycle.run(
                plan, step, new CycleInput(image.millis(), now.values(), readings(plan, image, now), levels(image)));
    }

    private Map<Integer, CycleInput.DeviceReading> readings(CyclePlan plan, ProcessImage image, Moment now) {
        Map<Integer, CycleInput.DeviceReading> readings = new HashMap<>();
        for (int d = 0; d < physics.size(); d++) {
            Measurement measured = points.measurement(d, image.values());
            Value demand =
                    park.devices().get(d).asDemand().map(Demand::demandKw).orElse(Value.ZERO);
            double[] kw = estimator.isAsleep(d, image) && !settings.driven().contains(d)
                    ? new double[1]
                    : demand.varies() ? new double[] {points.series(demand.series(), image.values())} : measured.kw();
            if (Arrays.stream(kw).anyMatch(Double::isFinite)) {
                readings.put(
                        d,
                        new CycleInput.DeviceReading(
                                points.readAt(d, image),
                                physics.get(d)
                                        .measured(
                                                now.lasting(1),
                                                plan.states().get(d),
                                                plan.decision().setPoints().get(d),
                                                kw,
                                                Double.NaN)));
            }
        }
        return readings;
    }

    private Map<Integer, Double> levels(ProcessImage image) {
        return settings.driven().stream()
                .filter(d -> !Double.isNaN(points.gauge(d, image.values())))
                .collect(Collectors.toMap(d -> d, d -> points.gauge(d, image.values())));
    }

    /** What a result is noted as among the readings, so that the step can be settled on its mean; see {@link Point.Kind#APPLIED}. */
    List<Reading> applied(CycleResult result) {
        return settings.driven().stream()
                .map(d -> {
                    CycleResult.Command command = result.commands().get(d);
                    double value = command == null
                            ? 0
                            : park.devices().get(d).asGenerator().isPresent()
                                    ? command.curtailed() ? 1 : 0
                                    : SetPoint.totalKw(command.setPoints());
                    return new Reading(live.pointsOf(Point.Kind.APPLIED, d)[0], result.millis(), value);
                })
                .toList();
    }

    @Override
    public void close() {
        cycle.close();
    }
}
