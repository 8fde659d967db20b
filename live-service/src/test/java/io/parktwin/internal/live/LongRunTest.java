package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.physics.SetPoint;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A twin with no end, no history and only a grid meter for its load, which moves its series on day by day. */
class LongRunTest {
    private static final int DAYS = 12;
    private static final int CYCLE_SECONDS = 300;
    private static final String PARK = """
  format: 1
  timezone: UTC
  step: 1h
  start: 2025-01-24
  end: 2027-01-01
  dispatch: {strategy: %s}
  live: {cycle: 5min}
  devices:
    grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.2, 0.15, 0.1]}, demand_charge_per_kw: 15}}
    works: {type: load, bus: electricity}
    battery: {type: storage, bus: electricity, capacity_kwh: 200, c_rate: 0.5}
  meters:
    grid: {device: grid, max_age: 10min}
    battery: {device: battery, max_age: 10min}
    level: {device: battery, level: true, max_age: 10min}
  outputs:
    battery: {modbus: "127.0.0.1:1", register: 0, type: float32}
  """;

    @TempDir
    Path folder;

    /** The dear morning tempts the battery to empty itself before the afternoon's peak of 180 to 200 kW. */
    @ParameterizedTest
    @ValueSource(strings = {"optimal", "threshold"})
    void itLearnsInItsFirstWeekToHoldTheNextMonthsPeak(String strategy) {
        Random random = new Random(1);
        double[] afternoonKw = random.doubles(DAYS, 180, 200).toArray();
        try (ClockedTwin twin = new ClockedTwin(folder, PARK.formatted(strategy), true)) {
            long start = twin.startMillis();
            double kwh = 100;
            double askedKw = 0;
            for (int second = 0; second < DAYS * 86_400; second += CYCLE_SECONDS) {
                int hour = second / 3600 % 24;
                double loadKw = hour == 15 || hour == 16 ? afternoonKw[second / 86_400] : 100;
                double kw = Math.max((kwh - 200) * 3600 / CYCLE_SECONDS, Math.min(kwh * 3600 / CYCLE_SECONDS, askedKw));
                long millis = start + 1000L * second;
                twin.read("grid", millis, loadKw - kw);
                twin.read("battery", millis, kw);
                twin.read("level", millis, kwh);
                askedKw = SetPoint.totalKw(twin.cycle(millis).commands().get(2).setPoints());
                kwh -= kw * CYCLE_SECONDS / 3600;
            }
            assertThat(twin.steps.stream()
                            .skip(8 * 24)
                            .mapToDouble(step -> step.entries().get(0).flow().kw()[0])
                            .max()
                            .orElseThrow())
                    .isLessThan(160);
        }
    }
}
