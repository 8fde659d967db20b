package io.parktwin.internal.live;

import io.parktwin.internal.core.field.Derivation;
import io.parktwin.internal.core.ledger.Estimated;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the series and the devices' flows from the meters. A source's output gives its availability, and a load without a
 * meter is what the rest of its bus leaves. A value that rests on a lost meter is marked as estimated.
 */
final class StateEstimator {
    /** Many inverters stop answering at dusk. One that was last below this share of its capacity is asleep, and not lost. */
    private static final double DUSK_SHARE = 0.05;

    private static final long LONGEST_NIGHT_MILLIS = TimeUnit.HOURS.toMillis(20);

    /**
     * The park at one time, or over a step.
     *
     * @param measurements by device. A load on a metered bus has one too, since the real load has drawn what it wanted
     */
    record Estimate(Moment moment, List<Measurement> measurements, Estimated estimated) {}

    /** What a device without a fresh reading is taken to do. */
    interface Model {
        double[] kw(int device, Moment now);
    }

    private final LivePark live;
    private final Park park;
    private final PointMap points;
    private final List<Physics> physics;
    private final List<State> anyStates;
    private final Wiring wiring;
    private final Set<Integer> meteredSeries;
    private final List<Integer> realLoads;

    /** By source, until when it counts as asleep if it does not answer. */
    private final Map<Integer, Long> asleepUntil = new ConcurrentHashMap<>();

    StateEstimator(LivePark live) {
        this.live = live;
        this.park = live.park().plant();
        this.points = new PointMap(live);
        this.physics = Physics.of(park);
        this.anyStates = Physics.initialStates(park);
        this.wiring = new Wiring(park);
        this.meteredSeries = live.field().meteredSeries(park);
        Set<Integer> realBuses = Stream.concat(
                        live.field().derivation().balances().stream().map(Derivation.Balance::bus),
                        park.devicesWith(Device::asTrader).keySet().stream()
                                .filter(points::hasPowerMeter)
                                .map(d -> park.devices().get(d).mainBus()))
                .collect(Collectors.toSet());
        this.realLoads = park.devicesWith(Device::asDemand).keySet().stream()
                .filter(d -> realBuses.contains(park.devices().get(d).mainBus())
                        && !live.options().isFirstRelease())
                .toList();
    }

    /** {@code standIn} has the value that each series is to have if the meters do not give it. */
    Estimate estimate(ProcessImage image, Moment standIn, Model model) {
        double[] values = standIn.values().clone();
        Moment now = standIn.with(values);
        Set<Integer> guessed = new TreeSet<>(meteredSeries);
        for (int s : meteredSeries) {
            double reading = points.series(s, image.values());
            if (accepts(s, reading)) {
                values[s] = reading;
                guessed.remove(s);
            }
        }
        live.field().outputs().stream()
                .filter(output -> output.online() >= 0)
                .forEach(output -> values[output.online()] = points.isOnline(output, image.values()) ? 1 : 0);
        for (int d : realLoads) {
            Value demand = park.devices().get(d).asDemand().orElseThrow().demandKw();
            if (meteredSeries.contains(demand.series()) && !guessed.contains(demand.series())) {
                values[demand.series()] += shedKw(d, image);
            }
        }

        List<Measurement> measurements = IntStream.range(0, physics.size())
                .mapToObj(d -> isAsleep(d, image)
                        ? new Measurement(new double[1], Double.NaN)
                        : points.measurement(d, image.values()))
                .collect(Collectors.toCollection(ArrayList::new));
        Set<Integer> lost = IntStream.range(0, physics.size())
                .filter(d -> points.hasPowerMeter(d) && !measurements.get(d).hasPower())
                .boxed()
                .collect(Collectors.toSet());
        live.field()
                .derivation()
                .sources()
                .forEach(d -> deriveAvailability(
                        d, measurements.get(d), points.applied(d, image.values()) > 0, now, guessed));
        live.field()
                .derivation()
                .balances()
                .forEach(balance -> deriveLoads(balance, image, measurements, model, now, guessed));
        for (int d : realLoads) {
            measurements.set(
                    d,
                    new Measurement(
                            new double[] {
                                park.devices()
                                                .get(d)
                                                .asDemand()
                                                .orElseThrow()
                                                .demandKw()
                                                .at(now)
                                        - shedKw(d, image)
                            },
                            Double.NaN));
        }
        return new Estimate(now, measurements, new Estimated(guessed, lost));
    }

    private boolean accepts(int series, double value) {
        return live.study().series().series().get(series).accepts().test(value);
    }

    private double shedKw(int load, ProcessImage image) {
        return Math.max(0, points.applied(load, image.values()));
    }

    /** What a curtailed source gives is only the least that it could have given. */
    private void deriveAvailability(
            int source, Measurement measured, boolean curtailed, Moment now, Set<Integer> guessed) {
        Generator generator = park.devices().get(source).asGenerator().orElseThrow();
        int series = generator.availability().series();
        double standIn = now.values()[series];
        now.values()[series] = 1;
        double share = measured.hasPower() ? Math.abs(measured.kw()[0]) / generator.availableKw(now) : Double.NaN;
        now.values()[series] = !accepts(series, share) ? standIn : curtailed ? Math.max(share, standIn) : share;
        if (accepts(series, share) && !curtailed) {
            guessed.remove(series);
        }
    }

    /** Several loads without a meter share the balance as their stand-ins do. */
    private void deriveLoads(
            Derivation.Balance balance,
            ProcessImage image,
            List<Measurement> measurements,
            Model model,
            Moment now,
            Set<Integer> guessed) {
        List<Integer> unknown = new ArrayList<>();
        double leftKw = 0;
        boolean exact = true;
        for (Wiring.Terminal terminal : wiring.on(balance.bus())) {
            int d = terminal.device();
            Device device = park.devices().get(d);
            Value demand = device.asDemand().map(Demand::demandKw).orElse(null);
            Measurement measured = measurements.get(d);
            if (demand != null) {
                leftKw += shedKw(d, image);
                if (balance.loads().contains(d) && guessed.contains(demand.series())) {
                    unknown.add(demand.series());
                } else {
                    leftKw -= demand.at(now);
                }
            } else if (measured.hasPower()) {
                leftKw += physics.get(d)
                        .measured(now, anyStates.get(d), List.of(), measured.kw(), Double.NaN)
                        .kw()[terminal.port()];
            } else if (device.asTrader().isPresent()) {
                return;
            } else if (!device.dumps()) {
                leftKw += model.kw(d, now)[terminal.port()];
                exact &= !points.hasPowerMeter(d);
            }
        }
        double expectedKw =
                unknown.stream().mapToDouble(s -> Math.abs(now.values()[s])).sum();
        for (int s : unknown) {
            double kw = leftKw * (expectedKw > 0 ? Math.abs(now.values()[s]) / expectedKw : 1.0 / unknown.size());
            if (accepts(s, kw)) {
                now.values()[s] = kw;
                if (exact) {
                    guessed.remove(s);
                }
            }
        }
    }

    /** Notes how much each source gave when it was last heard. */
    void remember(ProcessImage image) {
        for (int d : live.field().derivation().sources()) {
            Measurement measured = points.measurement(d, image.values());
            if (measured.hasPower()) {
                asleepUntil.put(
                        d,
                        Math.abs(measured.kw()[0])
                                        < DUSK_SHARE * park.devices().get(d).ratedKw()
                                ? image.millis() + LONGEST_NIGHT_MILLIS
                                : 0);
            }
        }
    }

    boolean isAsleep(int device, ProcessImage image) {
        return image.millis() < asleepUntil.getOrDefault(device, 0L)
                && !points.measurement(device, image.values()).hasPower();
    }
}
