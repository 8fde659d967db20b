package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.dispatch.optimal.HoldCost;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest {
    private static final String WORKS = """
    format: 1
    timezone: UTC
    step: 15min
    start: 2025-06-02
    end: 2025-06-06
    devices:
      grid:
        type: grid
        bus: electricity
        import: {max_kw: 300, price: {schedule: [{hours: "00:00-04:00", value: 0.09}, {hours: "17:00-19:00", value: 0.31}, {value: 0.1}]}}
        export: {max_kw: 100}
      site: {type: load, bus: electricity, demand: {daily: [150]}}
      battery: {type: battery, capacity_kwh: 200, charge_kw: 200, discharge_kw: 200, initial_soc: 0, min_soc: 0, max_soc: 1, charge_efficiency: 1, discharge_efficiency: 1}
    """;
    private static final String WIRED = WORKS.replace("capacity_kwh: 200", "capacity_kwh: 2000") + """
      pv: {type: pv, capacity_kw: 200}
    meters:
      grid: {device: grid, max_age: 5s}
      pv: {device: pv, max_age: 5s}
      battery: {device: battery, max_age: 5s}
      battery_level: {device: battery, level: true}
    outputs:
      battery: {modbus: "127.0.0.1:1", register: 0, type: float32}
      pv: {modbus: "127.0.0.1:1", register: 2, type: float32, safe_kw: 100}
    """;
    private static final String BOILERS = WORKS + """
      gas: {type: grid, bus: gas, import: {price: 0.045}}
      main: {type: boiler, capacity_kw: 100, efficiency: 0.9}
      spare: {type: boiler, capacity_kw: 60, efficiency: 0.5}
      halls: {type: load, bus: heat, demand: 80}
    """;
    private static final long HOUR = 3_600_000;

    @TempDir
    Path folder;

    private ClockedTwin twin;
    private long start;

    private void start(String park) {
        twin = new ClockedTwin(folder, park);
        start = twin.startMillis();
    }

    @AfterEach
    void close() {
        twin.close();
    }

    private ManualOverride order(String device, double fromHours, double toHours, int mode, double kw) {
        return new ManualOverride(
                1,
                device,
                start + (long) (fromHours * HOUR),
                start + (long) (toHours * HOUR),
                mode,
                kw,
                "the shift",
                "");
    }

    /** The device's flow on its main bus in each step up to some hour. */
    private double[] play(int hours, String device) {
        for (long millis = start; millis <= start + hours * HOUR; millis += HOUR / 4) {
            twin.cycle(millis);
        }
        int d = twin.device(device);
        return twin.steps.stream()
                .mapToDouble(step -> step.entries()
                        .get(d)
                        .flow()
                        .kw()[twin.live.park().devices().get(d).mainPort()])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "rules"})
    void aSetPointHoldsForItsTimeAndNoLonger(String strategy) {
        start(WORKS + "dispatch: {strategy: " + strategy + "}\n");
        twin.twin.follow(List.of(order("battery", 17, 18, 0, -20)));
        double[] kw = play(19, "battery");
        assertThat(Arrays.copyOfRange(kw, 68, 72)).containsOnly(new double[] {-20}, within(1e-6));
        assertThat(Arrays.stream(kw, 72, 76).sum()).isGreaterThan(50);
    }

    @Test
    void theScheduleEmptiesAStoreAheadOfItsMaintenanceAndThePreviewKnowsTheCost() {
        start(WORKS);
        twin.cycle(start);
        ManualOverride out = order("battery", 17.5, 24, SetPoint.OFF, 0);
        HoldCost cost = HoldCost.of(
                twin.live.park(),
                twin.twin.lastWindow().orElseThrow(),
                List.of(),
                List.of(out.asHold(twin.live.park(), 0, start)));
        assertThat(cost.cost())
                .as("125 kWh at 0.31, of which the rest is used at 0.10")
                .isCloseTo(125 * (0.31 - 0.10), within(2.0));
        twin.twin.follow(List.of(out));
        double[] kw = play(20, "battery");
        assertThat(Arrays.copyOfRange(kw, 68, 70)).containsOnly(new double[] {150}, within(1e-6));
        assertThat(Arrays.copyOfRange(kw, 70, 80)).containsOnly(new double[] {0}, within(1e-6));
    }

    @Test
    void maintenanceHoldsEvenIfLoadGoesUnservedAndThePreviewSaysHowMuch() {
        start(BOILERS);
        twin.cycle(start);
        ManualOverride out = order("main", 0, 2, SetPoint.OFF, 0);
        HoldCost cost = HoldCost.of(
                twin.live.park(),
                twin.twin.lastWindow().orElseThrow(),
                List.of(),
                List.of(out.asHold(twin.live.park(), 0, start)));
        assertThat(cost.unservedKwh()).isCloseTo(40, within(1e-6));
        assertThat(cost.givesWayAt()).isEmpty();
        assertThat(cost.cost()).isCloseTo(2 * (60 * 0.09 - 80 * 0.05), within(0.01));
        twin.twin.follow(List.of(out));
        assertThat(play(3, "spare"))
                .containsExactly(new double[] {60, 60, 60, 60, 60, 60, 60, 60, 0, 0, 0, 0}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "rules"})
    void anOverrideWithinAStepIsBookedForItsOwnTime(String strategy) {
        start(BOILERS + "dispatch: {strategy: " + strategy + "}\n");
        twin.twin.follow(List.of(order("spare", 0.05, 0.1, 0, 50), order("spare", 0.45, 0.5, 0, 25)));
        for (long millis = start; millis <= start + HOUR; millis += HOUR / 20) {
            twin.cycle(millis);
        }
        assertThat(play(0, "spare")).containsExactly(new double[] {10, 5, 0, 0}, within(1e-6));
        assertThat(twin.steps).allMatch(step -> step.costs(twin.live.park()).unserved() == 0);
    }

    @Test
    void aSetPointGivesWayBeforeLoadIsShed() {
        start(BOILERS);
        twin.twin.follow(List.of(order("main", 0, 1, 0, 10)));
        assertThat(play(1, "main")).containsOnly(new double[] {20}, within(1e-6));
    }

    @Test
    void thePreviewSaysWhenAStoreWillHaveRunOut() {
        start(WORKS.replace("initial_soc: 0,", "initial_soc: 0.5,"));
        twin.cycle(start);
        Hold hold = order("battery", 0, 3, 0, 100).asHold(twin.live.park(), 0, start);
        assertThat(HoldCost.of(twin.live.park(), twin.twin.lastWindow().orElseThrow(), List.of(), List.of(hold))
                        .givesWayAt())
                .isPresent();
    }

    @Test
    void onRealPlantASetPointGivesWayOnlyToTheGridsLimit() {
        start(WIRED.replace("initial_soc: 0,", "initial_soc: 0.5,"));
        MockSite site = new MockSite(twin, 1);
        site.loadKw = 150;
        site.sunKw = 80;
        twin.twin.follow(List.of(
                order("battery", 0, 1, 0, -120), new ManualOverride(2, "pv", start, start + 60_000, 0, 30, "", "")));
        site.run(40);
        assertThat(List.of(site.setPoint("battery"), site.setPoint("pv"))).containsExactly(-120.0, 30.0);
        site.run(60);
        assertThat(site.units.get("pv").kw).as("its override has ended").isEqualTo(80);
        site.loadKw = 330;
        site.run(5);
        assertThat(DoubleStream.of(site.run(30)).max().orElseThrow()).isLessThanOrEqualTo(300.5);
        site.loadKw = 150;
        site.run(60);
        assertThat(site.setPoint("battery")).isEqualTo(-120);
        twin.twin.follow(List.of(order("battery", 0, 1, SetPoint.OFF, 0), order("pv", 0, 1, SetPoint.OFF, 0)));
        site.loadKw = 330;
        site.run(20);
        assertThat(List.of(site.setPoint("battery"), site.setPoint("pv"))).containsExactly(0.0, 0.0);
    }

    @Test
    void eachDeviceSaysWhy() {
        start(BOILERS.replace("00:00-04:00", "00:00-00:15"));
        twin.cycle(start);
        Explanations why = new Explanations(twin.live.park(), twin.status(start), List.of(), twin.twin.lastWindow());
        assertThat(Stream.of("battery", "grid", "main", "spare", "halls").map(name -> why.of(twin.device(name))))
                .containsExactly(
                        "charging 150 kW at 0.09 for 17:00 at 0.31",
                        "importing 300 kW at 0.09",
                        "running at 80 kW: its heat costs 0.05, and nothing cheaper is left",
                        "off: its heat would cost 0.09 and is worth 0.05",
                        "served in full");
    }
}
