package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real chargers, buildings and reserves under the cycle. Each device does at once what it is sent. */
class FlexibleControlTest {
    private static final String SITE = """
    format: 1
    timezone: UTC
    step: 15min
    start: 2025-06-02
    end: 2025-06-04
    devices:
      grid: {type: grid, bus: electricity, import: {max_kw: 100, price: {schedule: [{hours: "00:00-01:00", value: 0.1}, {value: 0.3}]}}}
      site: {type: load, bus: electricity, demand: {daily: [50]}}
      plant: {%s}
    %s
    meters:
      grid: {device: grid}
      plant: {device: plant}
      %s
    outputs:
      plant: {modbus: "127.0.0.1:1", register: 0, type: float32}
    """;

    @TempDir
    Path folder;

    private ClockedTwin twin;
    private long millis;
    private double givenKw;

    private void start(String plant, String device, String meter) {
        twin = new ClockedTwin(folder, SITE.formatted(plant, device, meter));
        millis = twin.startMillis();
    }

    @AfterEach
    void close() {
        twin.close();
    }

    /** Returns what the plant gives its bus after some minutes. */
    private double run(int minutes, double loadKw, double gauge) {
        for (long end = millis + 60_000L * minutes; millis < end; millis += 5000) {
            twin.settleUpTo(millis);
            twin.read("grid", millis, loadKw - givenKw);
            twin.read("plant", millis, givenKw);
            twin.read("gauge", millis, gauge);
            givenKw = twin.cycle(millis).commands().get(2).expected().kw()[0];
        }
        return givenKw;
    }

    @Test
    void carsChargeInTheCheapHourAndGiveWayToTheGridsLimit() throws IOException {
        Files.writeString(
                folder.resolve("cars.csv"),
                "arrival,departure,energy_kwh\n" + "2025-06-02 00:00,2025-06-02 03:00,20\n".repeat(2));
        start("type: ev_fleet, charger_kw: 20, chargers: 20, sessions: {file: cars.csv}", "", "");
        assertThat(run(5, 50, 0)).isCloseTo(-40, within(0.5));
        assertThat(run(10, 85, 0)).isBetween(-15.0, -10.0);
        run(170, 50, 0);
        assertThat(twin.steps.stream()
                        .mapToDouble(step -> step.entries().get(2).flow().kw()[0] / 4)
                        .sum())
                .isCloseTo(-40, within(0.3));
    }

    @Test
    void aBuildingIsHeatedByItsThermometer() {
        start(
                "type: building, bus: electricity, capacity_kwh_per_k: 20, loss_kw_per_k: 1, outdoor_c: 5, min_c: 20, max_c: 21, max_kw: 40",
                "",
                "gauge: {device: plant, temperature: true}");
        assertThat(run(75, 50, 21)).as("warm enough for the dear hours").isCloseTo(0, within(0.5));
        assertThat(run(2, 50, 19)).as("a door has been left open").isCloseTo(-40, within(0.5));
    }

    @Test
    void aBatteryAtItsReserveDoesNotTrade() {
        start(
                "type: storage, bus: electricity, capacity_kwh: 200",
                "  standby: {type: outage_reserve, critical_kw: 40, duration: 4h, refill: 0}",
                "gauge: {device: plant, level: true}");
        assertThat(run(75, 50, 160)).isLessThanOrEqualTo(0.1);
        Explanations why = new Explanations(twin.live.park(), twin.status(millis), List.of(), twin.twin.lastWindow());
        assertThat(why.of(3)).isEqualTo("ready to carry 40 kW for 4 h");
    }
}
