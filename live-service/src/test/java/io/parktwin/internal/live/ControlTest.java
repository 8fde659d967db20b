package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.text.Decimals;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A works behind a 300 kW connection, metered as real ones are: the grid, the inverter and the battery, but not the load. */
class ControlTest {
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
          import: {max_kw: 300, price: {schedule: [{hours: "00:00-01:00", value: 0.01}, {value: 0.3}]}}
          export: {max_kw: 100, price: 0.005}
        site: {type: load, bus: electricity}
        pv: {type: pv, capacity_kw: 200}
        battery: {type: battery, capacity_kwh: 800, charge_kw: 200, discharge_kw: 200, initial_soc: 0.2}
      meters:
        grid: {device: grid, max_age: 5s}
        pv: {device: pv, max_age: 5s}
        battery: {device: battery, max_age: 5s}
        battery_level: {device: battery, level: true}
      outputs:
        battery: {modbus: "127.0.0.1:1", register: 0, type: float32}
      """;

    private static final String PLACEHOLDERS = WORKS.replace(
                    "load, bus: electricity", "load, bus: electricity, demand: {daily: [100]}")
            .replace("capacity_kw: 200", "capacity_kw: 200, availability: {daily: [0]}");

    @TempDir
    Path folder;

    private ClockedTwin twin;
    private MockSite site;

    static Stream<Named<String>> withAndWithoutPlaceholders() {
        return Stream.of(Named.of("no series", WORKS), Named.of("placeholders", PLACEHOLDERS));
    }

    private void start(String park) {
        twin = new ClockedTwin(folder, park);
        site = new MockSite(twin, 1);
        site.loadKw = 150;
        site.sunKw = 20;
        site.units.values().forEach(unit -> {
            unit.lagSeconds = 0.5;
            unit.kwh = 0.4 * unit.kwh;
        });
    }

    @AfterEach
    void stop() {
        twin.close();
    }

    /** Adds a driven device to a park, with a meter on its power. */
    private static String with(String park, String name, String keys) {
        return park.replace(
                        "meters:\n",
                        "  %s: {%s}\nmeters:\n  %s: {device: %s, max_age: 5s}\n".formatted(name, keys, name, name))
                + "  %s: {modbus: \"127.0.0.1:1\", register: 8, type: float32}\n".formatted(name);
    }

    private double gridAfter(int seconds) {
        return site.run(seconds)[seconds - 1];
    }

    private List<String> alarmsAfter(int seconds, Alarm.Kind kind) {
        for (int second = 0; second < seconds; second++) {
            site.second();
            twin.checkAlarms(site.millis);
        }
        return twin.alarms.listed().stream()
                .filter(alarm -> alarm.active() && alarm.kind() == kind)
                .map(Alarm::message)
                .toList();
    }

    private double settledKw(String device) {
        return twin.steps
                .get(twin.steps.size() - 1)
                .entries()
                .get(twin.device(device))
                .flow()
                .kw()[0];
    }

    @ParameterizedTest
    @MethodSource("withAndWithoutPlaceholders")
    void itChargesUpToTheLimitAndMakesWayWhenTheLoadJumps(String park) {
        start(park);
        assertThat(gridAfter(5)).isCloseTo(300, within(0.1));
        site.loadKw = 420;
        assertThat(gridAfter(2)).isCloseTo(300, within(0.1));
        assertThat(alarmsAfter(30, Alarm.Kind.OVERLOAD)).isEmpty();
        site.loadKw = 150;
        assertThat(gridAfter(9)).isCloseTo(300, within(0.1));
    }

    @Test
    void whatItCannotHoldIsAnAlarm() {
        start(WORKS);
        site.loadKw = 600;
        assertThat(alarmsAfter(20, Alarm.Kind.OVERLOAD))
                .containsExactly("grid imports 380 kW, and its limit is 300 kW.");
        site.loadKw = 400;
        assertThat(alarmsAfter(20, Alarm.Kind.OVERLOAD)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("withAndWithoutPlaceholders")
    void aLoadWithoutAMeterIsTheBalanceOfItsBus(String park) {
        start(park);
        site.run(901);
        assertThat(settledKw("site")).isCloseTo(-150, within(0.3));
        assertThat(settledKw("pv")).isCloseTo(20, within(0.1));
        assertThat(twin.steps.get(0).estimated().series()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("withAndWithoutPlaceholders")
    void theGridsMeterRulesWhenTheInverterSendsNoValue(String park) {
        start(park);
        site.run(5);
        site.faulty.put("pv", Double.NaN);
        site.sunKw = 0;
        site.loadKw = 420;
        site.run(2);
        assertThat(DoubleStream.of(site.run(1800)))
                .allSatisfy(kw -> assertThat(kw).isLessThan(300.1));
    }

    @Test
    void withoutTheGridsMeterItDoesNotChargeOrExportBeyondTheLimit() {
        start(WORKS);
        site.run(5);
        site.silent.add("grid");
        site.run(7);
        assertThat(site.setPoint("battery")).isZero();
        site.run(3600);
        site.loadKw = 0;
        assertThat(DoubleStream.of(site.run(60)))
                .allSatisfy(kw -> assertThat(kw).isBetween(-100.1, 0.0));
        site.silent.clear();
        site.loadKw = 480;
        assertThat(gridAfter(3)).isLessThan(300.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p31 / 1000, 0x1p31, -0x1p31, 0x1p32 - 1, 0x1p63, Double.NaN})
    void anAbsurdReadingReachesNeitherControlNorTheBillNorTheForecast(double absurd) {
        start(WORKS.replace("max_kw: 300,", "max_kw: 300, demand_charge_per_kw: 0.001,"));
        site.run(20);
        double askedKw = site.setPoint("battery");
        site.faulty.putAll(Map.of("grid", absurd, "pv", absurd, "battery", absurd));
        site.run(2);
        assertThat(site.setPoint("battery")).isEqualTo(askedKw);
        site.faulty.clear();
        site.run(900);
        assertThat(settledKw("grid")).isBetween(130.0, 300.0);
        assertThat(twin.steps.get(0).entries().get(0).bill().demandCharge()).isLessThanOrEqualTo(0.3);
        assertThat(plannedKw("site", 4)).isCloseTo(150, within(1.0));
    }

    /** What the schedule in force has for a device, some hours ahead. */
    private double plannedKw(String device, int hours) {
        Schedule schedule = twin.twin.plan().schedule();
        return schedule.plans()
                .get(twin.device(device))
                .kw()[0][schedule.outlook().slotOf(twin.twin.step() + 4 * hours)];
    }

    @ParameterizedTest
    @MethodSource("withAndWithoutPlaceholders")
    void onlyMeasurementsAreHistoryAndAMeteredSourceFeedsItsForecast(String park) {
        start(park.replace("max_age: 5s", "max_age: 1h"));
        for (int step = 0; step < 3 * 96; step++) {
            boolean day = step % 96 >= 32 && step % 96 < 64;
            long millis = site.millis + 900_000L * step;
            // The meters are away over the second noon.
            boolean away = step >= 96 + 40 && step < 96 + 56;
            twin.settleUpTo(millis);
            if (!away) {
                twin.read("grid", millis, day ? 280 - 150 : 60);
                twin.read("pv", millis, day ? 150 : 0);
                twin.read("battery", millis, 0);
            }
            twin.cycle(millis);
        }
        twin.cycle(site.millis + 900_000L * 3 * 96);
        assertThat(plannedKw("site", 12)).isCloseTo(280, withinPercentage(10));
        assertThat(plannedKw("pv", 12)).isCloseTo(150, withinPercentage(10));
        assertThat(plannedKw("pv", 3)).isCloseTo(0, within(5.0));
    }

    @Test
    void betweenCorrectionsAStoreGoesOnCoveringTheLoad() {
        start(WORKS.replace("value: 0.01", "value: 0.9"));
        site.units.get("battery").kwh = 700;
        assertThat(gridAfter(5)).isCloseTo(0, within(0.1));
        site.loadKw = 200;
        assertThat(gridAfter(2)).isCloseTo(0, within(0.1));
        site.loadKw = 60;
        assertThat(gridAfter(2)).isCloseTo(0, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 5, 8})
    void itDoesNotHuntWithNoiseAndLag(double lagSeconds) {
        start(WORKS);
        site.noiseKw = 2;
        site.units.get("battery").lagSeconds = lagSeconds;
        site.run(30);
        site.loadKw = 420;
        site.run(30);
        DoubleSummaryStatistics grid = DoubleStream.of(site.run(600)).summaryStatistics();
        assertThat(grid.getMax()).isLessThan(304);
        assertThat(grid.getMin()).isGreaterThan(285);
    }

    @Test
    void aBatteryThatGivesLessThanItIsAskedForIsCorrected() {
        start(WORKS);
        site.units.get("battery").gain = 0.9;
        site.loadKw = 480;
        assertThat(gridAfter(60)).isCloseTo(300, within(0.5));
    }

    @Test
    void anotherStoreMakesUpForOneThatIsStuck() {
        start(with(WORKS, "second", "type: battery, capacity_kwh: 400, discharge_cost_per_kwh: 0.5"));
        site.units.get("battery").stuck = true;
        site.run(1);
        site.loadKw = 420;
        assertThat(gridAfter(15)).isLessThan(300.1);
        assertThat(alarmsAfter(40, Alarm.Kind.NOT_FOLLOWING))
                .singleElement()
                .asString()
                .startsWith("battery is at 0.0 kW");
    }

    @Test
    void helpComesFromTheStoreThenFromCurtailingOrShedding() {
        start(
                WORKS.replace("load, bus: electricity", "load, bus: electricity, interruptible: {max_kw: 80, price: 3}")
                                .replace("charge_kw: 200, discharge", "charge_kw: 50, discharge")
                        + "  site: {modbus: \"127.0.0.1:1\", register: 4, type: float32}\n  pv: {modbus: \"127.0.0.1:1\", register: 6, type: float32}\n");
        site.run(5);
        site.loadKw = 500;
        site.run(30);
        assertThat(List.of(site.setPoint("battery"), site.setPoint("site")))
                .map(Math::round)
                .containsExactly(180L, 0L);
        site.loadKw = 550;
        site.run(30);
        assertThat(List.of(site.setPoint("battery"), site.setPoint("site")))
                .map(Math::round)
                .containsExactly(200L, 30L);
        site.loadKw = 20;
        site.sunKw = 200;
        assertThat(gridAfter(30)).isCloseTo(-100, within(0.1));
        assertThat(List.of(site.setPoint("battery"), site.setPoint("site"), site.setPoint("pv")))
                .map(Math::round)
                .containsExactly(-50L, 0L, 170L);
    }

    @Test
    void anEngineIsStartedForALimitAndKeepsItsRampAndItsMinimumTime() {
        start(
                with(
                        WORKS.replace("  site:", "  gas: {type: grid, bus: gas, import: {price: 0.4}}\n  site:"),
                        "engine",
                        "type: converter, input: gas, outputs: {electricity: 0.4}, capacity_kw: 200, min_kw: 40, ramp_kw_per_h: 7200, min_up: 15min"));
        site.run(5);
        assertThat(site.setPoint("engine")).isZero();
        site.loadKw = 620;
        double[] askedKw = new double[1000];
        for (int second = 0; second < askedKw.length; second++) {
            double gridKw = site.second();
            askedKw[second] = site.setPoint("engine");
            if (second == 60) {
                assertThat(gridKw).isLessThan(300.1);
                site.loadKw = 150;
            }
        }
        assertThat(askedKw[0]).isCloseTo(40, within(1e-6));
        assertThat(IntStream.range(1, 900)
                        .mapToDouble(second -> Math.abs(askedKw[second] - askedKw[second - 1]))
                        .max()
                        .orElseThrow())
                .isCloseTo(2, within(1e-6));
        assertThat(DoubleStream.of(askedKw).limit(900).min().orElseThrow()).isCloseTo(40, within(1e-6));
        site.run(900);
        assertThat(site.setPoint("engine")).isZero();
    }

    @Test
    void aLimitOnHeatHoldsAsOneOnElectricityDoes() {
        start(WORKS.replace("bus: electricity", "bus: heat")
                .replace("type: battery", "type: storage, bus: heat")
                .replace("type: pv", "type: source, bus: heat"));
        site.loadKw = 420;
        assertThat(gridAfter(3)).isCloseTo(300, within(0.1));
    }

    private static String withPeak(String park, int billedKw) {
        return park.replace(
                "max_kw: 300,", "demand_interval: 15min, demand_charges: [{per_kw: 20, billed_kw: " + billedKw + "}],");
    }

    @Test
    void theIntervalsMeanStaysUnderThePeakThatWasAlreadyBilled() {
        start(withPeak(WORKS, 250));
        site.run(600);
        site.loadKw = 520;
        site.run(100);
        site.loadKw = 200;
        site.run(201);
        assertThat(settledKw("grid")).isBetween(245.0, 250.1);
        assertThat(twin.steps.get(0).entries().get(0).bill().demandCharge()).isCloseTo(0, within(2.0));
    }

    @Test
    void thePartOfAnIntervalBeforeTheStartCountsAtTheLatestPower() {
        twin = new ClockedTwin(
                folder,
                withPeak(WORKS, 250)
                        .replace("step: 15min", "step: 5min")
                        .replace("start: 2025-06-02", "start: 2025-06-02T00:10"),
                true);
        site = new MockSite(twin, 1);
        site.units.get("battery").kwh = 200;
        site.loadKw = 240;
        assertThat(gridAfter(10)).isCloseTo(3 * 250 - 2 * 240, within(2.0));
    }

    @Test
    void aNewPeakDoesNotCountTheMonthsFirstChargeAgain() {
        start(withPeak(WORKS, 0));
        site.units.get("battery").stuck = true;
        site.sunKw = 0;
        for (double kw : new double[] {200, 300}) {
            site.loadKw = kw;
            site.run(twin.live.park().timeline().stepSeconds());
        }
        List<String> alarms = alarmsAfter(1, Alarm.Kind.NEW_PEAK);
        double added = twin.steps.get(1).costs(twin.live.park()).demandCharge();
        assertThat(alarms).singleElement().asString().contains("That adds " + Decimals.grouped(added, 0));
    }

    @Test
    void aNewPeakIsNamedByTheIntervalsMeanAndItsTextFollowsIt() {
        start(withPeak(WORKS, 250).replace("step: 15min", "step: 5min"));
        site.units.get("battery").stuck = true;
        site.sunKw = 0;
        for (double kw : new double[] {300, 600, 300, 500, 500, 500}) {
            site.loadKw = kw;
            site.run(300);
        }
        assertThat(alarmsAfter(1, Alarm.Kind.NEW_PEAK))
                .singleElement()
                .asString()
                .matches("grid has a new monthly peak of (499|500)\\.\\d kW.*");
        assertThat(twin.announced)
                .map(Alarm::message)
                .anyMatch(text -> text.matches("grid has a new monthly peak of (399|400)\\.\\d kW.*"));
    }

    @Test
    void losingACappedSourceCallsForNoMoreHelpThanItWasGiving() {
        start(WORKS.replace("value: 0.01", "value: 0.3").replace("initial_soc: 0.2", "discharge_cost_per_kwh: 0.5")
                + "  pv: {modbus: \"127.0.0.1:1\", register: 6, type: float32}\n");
        site.loadKw = 270;
        site.run(30);
        site.silent.add("pv");
        for (int second = 0; second < 30; second++) {
            site.second();
            assertThat(site.setPoint("battery")).isLessThan(0.1);
        }
    }

    @Test
    void aLoadWhoseMetersAreLostIsShownAtItsLastValue() {
        start(WORKS);
        site.run(5);
        site.loadKw = 280;
        alarmsAfter(5, Alarm.Kind.STALE_FEED);
        site.silent.add("grid");
        site.units.get("battery").stuck = true;
        assertThat(alarmsAfter(10, Alarm.Kind.STALE_FEED)).hasSize(1);
        assertThat(twin.status(site.millis)
                        .now()
                        .entries()
                        .get(twin.device("site"))
                        .flow()
                        .kw()[0])
                .isCloseTo(-280, within(0.1));
    }
}
