package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random sites, each through ten minutes of load jumps, noise, lag, sentinels and lost meters. {@code -Dsites=500} tries more of them. */
class CyclePropertiesTest {
    private static final int MAX_AGE_SECONDS = 3;
    /** No meter shows how much load has been shed, so the cycle cannot know it before the response time is over. That counts as its lag. */
    private static final int SHED_SECONDS = 5;

    private static final double[] SENTINELS = {0x1p31, -0x1p31, 0x1p32 - 1, Double.NaN, 9e9};

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("sites", 30));
    }

    /** What a seed makes of a site. */
    private static final class Draw {
        final Random random;
        final int importKw;
        final int exportKw;
        final int pvKw;
        final int shedKw;
        final List<String> batteries;
        final boolean pvDriven;
        final String park;

        Draw(long seed) {
            random = new Random(new Random(seed).nextLong());
            importKw = random.nextInt(100, 1000);
            exportKw = random.nextInt(3) * importKw / 4;
            pvKw = random.nextInt(importKw / 4, importKw);
            pvDriven = random.nextBoolean();
            shedKw = random.nextInt(3) == 0 ? importKw / 5 : 0;
            batteries = List.of("battery", "second").subList(0, random.nextInt(1, 3));
            boolean placeholders = random.nextBoolean();
            StringBuilder devices = new StringBuilder("""
          format: 1
          timezone: UTC
          step: %s
          start: 2025-06-02
          end: 2025-06-03
          dispatch: {strategy: %s, horizon: 2h}
          live: {response_time: %ds}
          devices:
            grid:
              type: grid
              bus: electricity
              import: {max_kw: %d, price: {schedule: [{hours: "00:00-01:00", value: %s}, {value: 0.2}]}%s}
              export: {max_kw: %d, price: 0.005}
            site: {type: load, bus: electricity%s%s}
            pv: {type: pv, capacity_kw: %d%s}
          """.formatted(
                            pick("1min", "5min", "15min"),
                            pick("optimal", "optimal", "rules"),
                            shedKw > 0 ? SHED_SECONDS : 10,
                            importKw,
                            pick("0.01", "0.2", "0.9"),
                            pick("", "", ", demand_charge_per_kw: 10"),
                            exportKw,
                            placeholders ? ", demand: {daily: [100]}" : "",
                            shedKw > 0 ? ", interruptible: {max_kw: " + shedKw + ", price: 2}" : "",
                            pvKw,
                            placeholders ? ", availability: {daily: [0]}" : ""));
            StringBuilder meters = new StringBuilder(
                    "meters:\n" + meter("grid") + meter("pv") + (random.nextInt(3) == 0 ? meter("site") : ""));
            StringBuilder outputs =
                    new StringBuilder("outputs:\n" + (pvDriven ? output("pv", 0, Math.min(pvKw, exportKw)) : "")
                            + (shedKw > 0 ? output("site", 2, 0) : ""));
            for (String name : batteries) {
                int kw = random.nextInt(importKw / 5, importKw);
                devices.append(
                        "  %s: {type: storage, bus: electricity, capacity_kwh: %d, charge_kw: %d, discharge_kw: %d, discharge_efficiency: %s}\n"
                                .formatted(name, kw * random.nextInt(1, 5) / 2, kw, kw, pick("1", "0.9", "0.95")));
                meters.append(meter(name)).append("  %s_level: {device: %s, level: true}\n".formatted(name, name));
                outputs.append(output(name, 4 + 2 * batteries.indexOf(name), 0));
            }
            park = devices.append(meters).append(outputs).toString();
        }

        String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }

        private static String meter(String name) {
            return "  %s: {device: %s, max_age: %ds}\n".formatted(name, name, MAX_AGE_SECONDS);
        }

        private static String output(String name, int register, int safeKw) {
            return "  %s: {modbus: \"127.0.0.1:1\", register: %d, type: float32, safe_kw: %d}\n"
                    .formatted(name, register, safeKw);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void limitsHoldWheneverTheyCanAndNoOverloadIsMadeWorse(long seed) {
        Draw draw = new Draw(seed);
        Random random = draw.random;
        try (ClockedTwin twin = new ClockedTwin(folder, draw.park)) {
            MockSite site = new MockSite(twin, seed);
            site.noiseKw = random.nextInt(3) * 0.002 * draw.importKw;
            site.units.values().forEach(unit -> unit.lagSeconds = random.nextInt(9) / 2.0);
            double lagSeconds = site.units.values().stream()
                    .mapToDouble(unit -> unit.lagSeconds)
                    .max()
                    .orElseThrow();
            double toleranceKw = 0.5 + 5 * site.noiseKw;
            for (int seconds = 0; seconds < 600; ) {
                boolean metersChanged = disturb(draw, site) || seconds == 0;
                int settling = (int) Math.ceil(
                        3 + lagSeconds + (draw.shedKw > 0 ? SHED_SECONDS : 0) + (metersChanged ? MAX_AGE_SECONDS : 0));
                // A source that is lost as the sun changes falls to its safe value from an output that nobody has read.
                // That is a second jump.
                settling += metersChanged && draw.pvDriven && lost(site).contains("pv")
                        ? (int) Math.ceil(3 + lagSeconds)
                        : 0;
                int length = random.nextInt(16, 40);
                for (int second = 1; second <= length; second++, seconds++) {
                    double gridKw = site.second();

                    if (second > settling) {
                        assertThat(overloadKw(draw, gridKw))
                                .as(
                                        "%d s after a change, at %d s: load %.1f, sun %.1f, grid %.1f, lost %s%n%s",
                                        second, seconds, site.loadKw, site.sunKw, gridKw, lost(site), draw.park)
                                .isLessThanOrEqualTo(allowedKw(draw, site) + toleranceKw);
                    }
                }
            }
        }
    }

    /** Changes the load and the sun, and now and then which meter is lost. It tells whether it did that. */
    private static boolean disturb(Draw draw, MockSite site) {
        Random random = draw.random;
        site.loadKw = draw.shedKw + random.nextDouble() * draw.importKw * (random.nextBoolean() ? 1.8 : 0.5);
        site.sunKw = random.nextBoolean() ? site.sunKw : random.nextInt(3) == 0 ? 0 : random.nextDouble() * draw.pvKw;
        if (random.nextInt(3) > 0) {
            return false;
        }
        site.silent.clear();
        site.faulty.clear();
        String meter = draw.pick("grid", "pv", "site", "battery", "battery_level");
        switch (random.nextInt(3)) {
            case 0 -> site.silent.add(meter);
            case 1 -> site.faulty.put(meter, SENTINELS[random.nextInt(SENTINELS.length)]);
            default -> {}
        }
        return true;
    }

    private static Set<String> lost(MockSite site) {
        return Stream.concat(site.silent.stream(), site.faulty.keySet().stream())
                .collect(Collectors.toSet());
    }

    private static double overloadKw(Draw draw, double gridKw) {
        return Math.max(0, Math.max(gridKw - draw.importKw, -gridKw - draw.exportKw));
    }

    /** Without the grid's meter, the overload with all devices at their safe values. With it, the least that those which answer could reach. */
    private static double allowedKw(Draw draw, MockSite site) {
        double idleKw = site.loadKw - (draw.pvDriven ? Math.min(site.sunKw, site.units.get("pv").safeKw) : site.sunKw);
        if (lost(site).contains("grid")) {
            return overloadKw(draw, idleKw);
        }
        double lowestKw = idleKw - draw.shedKw;
        double highestKw = idleKw;
        if (draw.pvDriven && !lost(site).contains("pv")) {
            lowestKw = site.loadKw - site.sunKw - draw.shedKw;
            highestKw = site.loadKw;
        }
        for (String name : draw.batteries) {
            lowestKw -= lost(site).contains(name) ? 0 : site.units.get(name).mostKw();
            highestKw -= lost(site).contains(name) ? 0 : site.units.get(name).leastKw();
        }
        return Math.max(0, Math.max(lowestKw - draw.importKw, -highestKw - draw.exportKw));
    }
}
