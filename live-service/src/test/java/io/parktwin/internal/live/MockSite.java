package io.parktwin.internal.live;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.live.cycle.CycleResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The real side of an electricity bus, for a {@link ClockedTwin} to control. Its meters are named as their devices, and a store's level as
 * {@code NAME_level}. Each is read once a second, at a phase of its own.
 */
final class MockSite {
    private static final int TICK_MILLIS = 250;
    private static final int TICKS = 1000 / TICK_MILLIS;

    /** A device that follows its set-point some time late. */
    static final class Unit {
        final Device device;
        final double safeKw;
        final List<Double> asked = new ArrayList<>();
        double lagSeconds;
        double gain = 1;
        double kw;
        double kwh;
        boolean stuck;

        private Unit(Device device, double safeKw) {
            this.device = device;
            this.safeKw = safeKw;
            this.kwh = device.asStore()
                    .map(store -> (store.minKwh() + store.maxKwh()) / 2)
                    .orElse(0.0);
        }

        /** The most and the least that it could give its bus for some seconds more. */
        double mostKw() {
            return device.asStore()
                    .map(store -> kwh - store.minKwh() > device.ratedKw() / 120 ? device.ratedKw() : 0)
                    .orElse(device.ratedKw());
        }

        double leastKw() {
            return device.asStore()
                    .map(store -> store.maxKwh() - kwh > device.ratedKw() / 120 ? -device.ratedKw() : 0)
                    .orElse(0.0);
        }
    }

    final Map<String, Unit> units = new LinkedHashMap<>();

    /** Meters that send nothing, and those that send some other value than the true one. */
    final Set<String> silent = new HashSet<>();

    final Map<String, Double> faulty = new HashMap<>();

    double loadKw;
    double sunKw;

    /** The standard deviation of each power reading. */
    double noiseKw;

    double gridKw;
    long millis;

    private final ClockedTwin twin;
    private final Random random;
    private final Map<String, Integer> phases = new HashMap<>();
    private final Map<String, Double> setPoints = new HashMap<>();

    MockSite(ClockedTwin twin, long seed) {
        this.twin = twin;
        this.random = new Random(seed);
        this.millis = twin.startMillis();
        for (Field.Output output : twin.live.field().outputs()) {
            Device device = twin.live.park().devices().get(output.device());
            units.put(device.name(), new Unit(device, output.safeKw()));
        }
        phases.put("grid", TICKS - 1);
    }

    /** Runs for some seconds, and gives the grid's true import at the end of each. */
    double[] run(int seconds) {
        return IntStream.range(0, seconds).mapToDouble(second -> second()).toArray();
    }

    double second() {
        for (int tick = 0; tick < TICKS; tick++) {
            move();
            sendReadings(tick);
            if (tick == TICKS - 1) {
                CycleResult result = twin.cycle(millis);
                setPoints.clear();
                result.commands()
                        .forEach((d, command) -> setPoints.put(
                                twin.live.park().devices().get(d).name(), SetPoint.totalKw(command.setPoints())));
            }
            millis += TICK_MILLIS;
        }
        return gridKw;
    }

    double setPoint(String name) {
        return setPoints.getOrDefault(name, units.get(name).safeKw);
    }

    private void move() {
        gridKw = loadKw - (units.containsKey("pv") ? 0 : sunKw);
        units.forEach((name, unit) -> {
            unit.asked.add(setPoint(name));
            double askedKw = unit.asked.get(Math.max(0, unit.asked.size() - 1 - (int) (unit.lagSeconds * TICKS)));
            double kw = name.equals("pv") ? Math.min(sunKw, askedKw) : unit.stuck ? unit.kw : unit.gain * askedKw;
            unit.kw = unit.device
                            .asStore()
                            .filter(store -> kw > 0 ? unit.kwh <= store.minKwh() : unit.kwh >= store.maxKwh())
                            .isPresent()
                    ? 0
                    : kw;
            unit.kwh -= TICK_MILLIS / 3.6e6 * unit.kw;
            gridKw -= unit.kw;
        });
    }

    private void sendReadings(int tick) {
        send("grid", tick, gridKw, noiseKw);
        send("site", tick, loadKw - (units.containsKey("site") ? units.get("site").kw : 0), noiseKw);
        if (!units.containsKey("pv")) {
            send("pv", tick, sunKw, sunKw > 0 ? noiseKw : 0);
        }
        units.forEach((name, unit) -> {
            if (!name.equals("site")) {
                send(name, tick, unit.kw, unit.kw != 0 ? noiseKw : 0);
                send(name + "_level", tick, unit.kwh, 0);
            }
        });
    }

    private void send(String meter, int tick, double value, double noise) {
        if (phases.computeIfAbsent(meter, key -> random.nextInt(TICKS)) == tick && !silent.contains(meter)) {
            twin.read(meter, millis, faulty.getOrDefault(meter, value + noise * random.nextGaussian()));
        }
    }
}
