package io.parktwin.internal.dispatch.optimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutageReserveTest extends ParkFolderTest {
    private static final String SITE = """
        devices:
          battery: {type: storage, bus: electricity, capacity_kwh: 400, initial_soc: 1, final_soc: free}
          site: {type: load, bus: electricity, demand: 100}
          standby: {type: outage_reserve, critical_kw: 40, duration: 4h}
          grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.1, 0.5, 0.3]}}%s}
        """;

    private RecordedRun run(String body, DispatchSettings.Strategy strategy) {
        Study study = ParkFolder.study(parks.hourly(24, body));
        return RecordedRun.of(
                study,
                Controllers.silent(study.park().with(study.park().dispatch().following(strategy))));
    }

    private static double lowestKwh(RecordedRun run) {
        return run.steps().stream()
                .mapToDouble(step -> ((State.Level) step.states().get(0)).kwh())
                .min()
                .orElseThrow();
    }

    private static double[] enduranceHours(RecordedRun run) {
        Totals totals = new Totals(run.study().park());
        run.steps().forEach(totals::settled);
        return totals.endurances().get(2).hours();
    }

    @ParameterizedTest
    @EnumSource
    void everyStrategyUsesTheBatteryDownToTheReserveAndNoFurther(DispatchSettings.Strategy strategy) {
        RecordedRun run = run(SITE.formatted(""), strategy);
        assertThat(lowestKwh(run)).isCloseTo(160, within(1e-4));
        assertThat(Arrays.stream(enduranceHours(run)).min().orElseThrow()).isCloseTo(4, within(1e-4));
    }

    @ParameterizedTest
    @EnumSource
    void whenTheGridFailsTheCriticalLoadIsCarriedForAllItsHours(DispatchSettings.Strategy strategy) {
        RecordedRun run = run(
                SITE.formatted(", outages: [{from: 2025-01-01T18:00, to: 2025-01-01T22:00, known: false}]"), strategy);
        assertThat(run.steps().subList(18, 22))
                .allMatch(step -> -step.entries().get(1).flow().kw()[0] > 40 - 1e-4);
        assertThat(run.steps()).allMatch(step -> step.costs(run.study().park()).quota() == 0);
    }

    private static final String OUTAGE = ", outages: [{from: 2025-01-01T18:00, to: 2025-01-01T21:00, known: false}]";

    @ParameterizedTest
    @CsvSource({
        "OPTIMAL,building",
        "OPTIMAL,load",
        "RULES,building",
        "RULES,load",
        "THRESHOLD,building",
        "THRESHOLD,load"
    })
    void theCriticalLoadComesBeforeWhatAHeatPumpServes(DispatchSettings.Strategy strategy, String kind) {
        String heat = kind.equals("load")
                ? "demand: 90"
                : "capacity_kwh_per_k: 100, loss_kw_per_k: 3, outdoor_c: -5, min_c: 20, max_c: 23, max_kw: 120";
        RecordedRun run = run(SITE.formatted(OUTAGE) + """
              pump: {type: converter, input: electricity, outputs: {heat: 3}, capacity_kw: 120}
              office: {type: %s, bus: heat, %s}
            """.formatted(kind, heat), strategy);

        assertThat(run.steps().subList(18, 21))
                .allMatch(step -> -step.entries().get(1).flow().kw()[0] > 40 - 1e-4);
    }

    @Test
    void theGridsReturnSetsNoNewPeak() {
        RecordedRun run = run(
                SITE.replace("0.3]}}", "0.3]}, demand_charge_per_kw: 20}").formatted(OUTAGE),
                DispatchSettings.Strategy.OPTIMAL);

        double[] importKw = run.steps().stream()
                .mapToDouble(step -> step.entries().get(3).flow().kw()[0])
                .toArray();
        assertThat(importKw[21])
                .isPositive()
                .isLessThanOrEqualTo(Arrays.stream(importKw, 0, 18).max().orElseThrow() + 1e-4);
    }

    @ParameterizedTest
    @EnumSource(names = {"RULES", "THRESHOLD"})
    void aRuleSpreadsTheRefillOverItsTime(DispatchSettings.Strategy strategy) {
        RecordedRun run = run(
                SITE.replace("0.3]}}", "0.3]}, demand_charge_per_kw: 20}")
                        .formatted(OUTAGE.replace("T18", "T10").replace("T21", "T14")),
                strategy);

        assertThat(run.steps().subList(14, 20))
                .as("160 kWh in six hours")
                .allMatch(step -> step.entries().get(3).flow().kw()[0] < 100 + 160.0 / 6 + 1e-4);
        assertThat(run.steps()).allMatch(step -> step.costs(run.study().park()).quota() == 0);
    }

    @Test
    void anEngineCountsAsFarAsItsFuelLastsAndLeavesTheBatteryThatMuchMore() {
        String engine = SITE.formatted("") + """
          engine: {type: converter, input: gas, outputs: {electricity: 0.4}, capacity_kw: 30, cost_per_kwh: 5}
          gas: {type: grid, bus: gas, import: {price: 0.05}}
          tank: {type: storage, bus: gas, capacity_kwh: 100, initial_soc: 1}
        """;
        assertThat(lowestKwh(run(engine, DispatchSettings.Strategy.OPTIMAL)))
                .as("the engine gives 30 of the 40 kW")
                .isCloseTo(40, within(1e-4));
        RecordedRun cutOff =
                run(engine.replace("duration: 4h", "duration: 4h, also_fails: gas"), DispatchSettings.Strategy.OPTIMAL);
        assertThat(lowestKwh(cutOff))
                .as("the tank is good for 40 of the 160 kWh")
                .isCloseTo(120, within(1e-4));
        assertThat(Arrays.stream(enduranceHours(cutOff)).min().orElseThrow()).isCloseTo(4, within(1e-4));
    }

    @Test
    void theSunMakesASiteLastLonger() {
        RecordedRun run = run(
                SITE.formatted("").replace("capacity_kwh: 400", "capacity_kwh: 160")
                        + "  pv: {type: pv, capacity_kw: 40, availability: {daily: [0, 1, 1, 0]}}\n",
                DispatchSettings.Strategy.OPTIMAL);
        double[] hours = enduranceHours(run);
        assertThat(new double[] {hours[0], hours[5], hours[17]}).containsExactly(new double[] {4, 16, 4}, within(1e-4));
    }
}
