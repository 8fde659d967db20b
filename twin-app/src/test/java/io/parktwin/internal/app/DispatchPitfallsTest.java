package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.RollingDispatcher;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import io.parktwin.internal.files.testing.ParkFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that rolling dispatchers are known for. */
class DispatchPitfallsTest extends CliTest {
    @ParameterizedTest
    @CsvSource({"0.02, 12, 22", "1, 90, 80"})
    void aLevelOutsideItsLimitsIsStartedFromAndRecovered(double soc, double second, double third) {
        Path park = cli.hourly(6, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.9, 0.9, 0.1, 0.1, 0.9, 0.9]}}}
                  load: {type: load, bus: electricity, demand: 50}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, c_rate: 0.1, min_soc: 0.22, max_soc: 0.8, initial_soc: %s}
                """.formatted(soc));
        for (Cli.Result result : List.of(cli.simulate(park), cli.dispatch(park))) {
            assertThat(result.json().get("status").asText()).isEqualTo("optimal");
            assertThat(result.levels("battery")).startsWith(soc * 100, second, third);
            assertThat(Arrays.stream(result.levels("battery")).skip(2)).allMatch(kwh -> kwh >= 22 && kwh <= 80);
        }
    }

    @Test
    void aShortageNamesBusTimeSizeAndTheLimitsThatBind() {
        Path park = cli.hourly(3, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1, max_kw: 50}}
                  power: {type: grid, bus: electricity, import: {price: 0.3}}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 500}
                  heater: {type: converter, input: electricity, outputs: {heat: 1}, capacity_kw: 30}
                  tank: {type: storage, bus: heat, capacity_kwh: 100, discharge_kw: 5}
                  load: {type: load, bus: heat, demand: {values: [10, 125, 10]}}
                """);
        Cli.Result result = cli.run(
                "dispatch", park.toString(), "--out", folder.resolve("out").toString());
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out())
                .contains(
                        "heat, 2025-01-01 01:00 to 2025-01-01 02:00: up to 40.0 kW short",
                        "boiler is limited by the supply of gas; gas is at import.max_kw; heater is at capacity_kw; tank is at discharge_kw");
        assertThat(result.flows("load", "heat")).containsExactly(-10, -85, -10);
        assertThat(cli.simulate(park).at("shortfalls.0.peak_kw")).isCloseTo(40, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"electricity", "heat"})
    void aStoreCannotBurnEnergyByChargingAndDischargingAtOnce(String bus) {
        Path park = cli.hourly(1, """
                devices:
                  grid: {type: grid, bus: %1$s, import: {price: -1}}
                  store: {type: storage, bus: %1$s, capacity_kwh: 100, initial_soc: 1, charge_efficiency: 0.5, discharge_efficiency: 0.5}
                  load: {type: load, bus: %1$s, demand: 10}
                """.formatted(bus));
        assertThat(cli.dispatch(park).at("cost.total")).isCloseTo(-10, CLOSE);
        assertThat(cli.simulate(park).at("cost.total")).isCloseTo(-10, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"electricity", "heat"})
    void anExportPriceAboveTheImportPriceIsNoMoneyPump(String bus) {
        Path park = cli.hourly(2, """
                devices:
                  grid: {type: grid, bus: %1$s, import: {price: 0.1}, export: {price: 0.5}}
                  sun: {type: source, bus: %1$s, capacity_kw: 30, availability: {values: [0, 1], forecast: seasonal}}
                  load: {type: load, bus: %1$s, demand: 10}
                """.formatted(bus));
        assertThat(cli.dispatch(park).at("cost.total")).isCloseTo(1 - 10, CLOSE);
        assertThat(cli.simulate(park).at("cost.total")).isCloseTo(1 - 10, CLOSE);
    }

    @Test
    void theEndOfAWindowNeitherDrainsTheBatteryNorCurtailsTheSun() {
        Cli.Result result = cli.simulate(cli.hourly(8, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3}}
                  sun: {type: source, bus: electricity, capacity_kw: 30, availability: {values: [0, 0, 1, 1, 0, 0, 0, 0]}}
                  load: {type: load, bus: electricity, demand: 10}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_cost_per_kwh: 0.01, final_soc: 0.5}
                """), "--horizon", "1h");
        assertThat(result.levels("battery")).containsExactly(new double[] {50, 50, 50, 70, 90, 80, 70, 60, 50}, CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100, 0, 0, 0, 0, 0, 0         | min_kw: 10, min_up: 5h                    | 100, 10, 10, 10, 10, 0, 0
            100, 0, 0, 100, 100, 100, 100 | min_kw: 10, min_down: 5h                  | 100, 0, 0, 0, 0, 0, 100
            99, 99, 99, 99, 99, 99, 99    | ramp_kw_per_h: 20, initial: {kw: 0}       | 20, 40, 60, 80, 99, 99, 99
            """)
    void runTimesAndRampsOutlastAShortWindow(String demand, String keys, String expected) {
        Cli.Result result = cli.simulate(cli.hourly(7, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  backup: {type: source, bus: heat, capacity_kw: 1000, cost_per_kwh: 1}
                  dump: {type: vent, bus: heat}
                  load: {type: load, bus: heat, demand: {values: [%s]}}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, %s}
                """.formatted(demand, keys)), "--horizon", "2h");
        assertThat(result.json().get("status").asText()).isEqualTo("optimal");
        assertThat(result.flows("boiler", "heat"))
                .containsExactly(
                        Arrays.stream(expected.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        CLOSE);
    }

    @Test
    void nothingIsShavedBelowAPeakThatIsAlreadyBilled() {
        Cli.Result result = cli.simulate(cli.hourly(5, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.1, demand_charge_per_kw: 100}}
                  diesel: {type: source, bus: electricity, capacity_kw: 50, cost_per_kwh: 0.5}
                  load: {type: load, bus: electricity, demand: {values: [200, 20, 20, 140, 170]}}
                """), "--horizon", "2h");
        assertThat(result.flows("diesel", "electricity")).containsExactly(new double[] {50, 0, 0, 0, 20}, CLOSE);
        assertThat(result.at("cost.demand_charge")).isCloseTo(15_000, CLOSE);
    }

    @Test
    void thePeakIsTheMeanOverTheTariffsInterval() {
        Path park = cli.write("park.yaml", """
                {format: 1, timezone: UTC, step: 5min, start: 2025-01-01, devices: {
                  grid: {type: grid, bus: electricity, import: {demand_charge_per_kw: 10, demand_interval: 15min}},
                  load: {type: load, bus: electricity, demand: {values: [0, 300, 0, 90, 90, 90]}}}}
                """);
        assertThat(cli.dispatch(park).at("cost.demand_charge")).isCloseTo(1000, CLOSE);
        assertThat(cli.simulate(park, "--horizon", "10min").at("cost.demand_charge"))
                .isCloseTo(1000, CLOSE);
    }

    @Test
    void aPlanThatBreaksThePhysicsNeverGoesOutAndTheFallbackIsLabelled() {
        Study study = ParkFolder.study(cli.hourly(6, """
                dispatch: {horizon: 3h}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.1, max_kw: 100}}
                  load: {type: load, bus: electricity, demand: 80}
                """));
        Solver faulty = new Solver() {
            private final Solver real = new LpFirst();
            private int calls;

            @Override
            public Solution solve(Model model, SearchLimits effort) {
                Solution good = real.solve(model, effort);
                calls++;
                if (calls == 2) {
                    throw new SolverFault("out of time");
                }
                return calls == 3 || calls == 4
                        ? new Solution(
                                Arrays.stream(good.values()).map(kw -> 2 * kw).toArray(), good.duals(), 0, 0, true)
                        : good;
            }

            @Override
            public void close() {
                real.close();
            }
        };
        List<String> warnings = new ArrayList<>();
        List<SettledStep> steps = new ArrayList<>();
        try (Controller dispatcher = new RollingDispatcher(study.park(), faulty, warnings::add)) {
            new ClosedLoop(study, Physics.initialStates(study.park()), dispatcher).runDirectly(steps::add);
        }
        assertThat(steps)
                .extracting(step -> step.decision().basis().name())
                .containsExactly("OPTIMAL", "LAST_SCHEDULE", "LAST_SCHEDULE", "FALLBACK_RULES", "OPTIMAL", "OPTIMAL");
        assertThat(steps)
                .allMatch(step -> step.decision().setPoints().get(0).get(0).kw() == 80);
        assertThat(warnings.get(1)).contains("2025-01-01 02:00", "breaks the physics", "grid");
    }
}
