package io.parktwin.internal.dispatch.optimal;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that rolling dispatchers are known for. */
class DispatchPitfallsTest extends ParkFolderTest {
    @ParameterizedTest
    @CsvSource({"0.02, 12, 22", "1, 90, 80"})
    void aLevelOutsideItsLimitsIsStartedFromAndRecovered(double soc, double second, double third) {
        Path park = parks.hourly(6, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.9, 0.9, 0.1, 0.1, 0.9, 0.9]}}}
                  load: {type: load, bus: electricity, demand: 50}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, c_rate: 0.1, min_soc: 0.22, max_soc: 0.8, initial_soc: %s}
                """.formatted(soc));
        for (RecordedRun result : List.of(simulate(park), dispatch(park))) {
            assertThat(result.basis()).isEqualTo(Decision.Basis.OPTIMAL);
            assertThat(result.levels("battery")).startsWith(soc * 100, second, third);
            assertThat(Arrays.stream(result.levels("battery")).skip(2)).allMatch(kwh -> kwh >= 22 && kwh <= 80);
        }
    }

    @Test
    void theEndOfAWindowNeitherDrainsTheBatteryNorCurtailsTheSun() {
        RecordedRun result = simulate(parks.hourly(8, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3}}
                  sun: {type: source, bus: electricity, capacity_kw: 30, availability: {values: [0, 0, 1, 1, 0, 0, 0, 0]}}
                  load: {type: load, bus: electricity, demand: 10}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_cost_per_kwh: 0.01, final_soc: 0.5}
                """), overriding().horizon("1h"));
        assertThat(result.levels("battery")).containsExactly(new double[] {50, 50, 50, 70, 90, 80, 70, 60, 50}, CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100, 0, 0, 0, 0, 0, 0         | min_kw: 10, min_up: 5h                    | 100, 10, 10, 10, 10, 0, 0
            100, 0, 0, 100, 100, 100, 100 | min_kw: 10, min_down: 5h                  | 100, 10, 10, 100, 100, 100, 100
            99, 99, 99, 99, 99, 99, 99    | min_down: 5h, initial: {since: 1h}        | 0, 0, 0, 0, 99, 99, 99
            99, 99, 99, 99, 99, 99, 99    | ramp_kw_per_h: 20, initial: {kw: 0}       | 20, 40, 60, 80, 99, 99, 99
            """)
    void runTimesAndRampsOutlastAShortWindow(String demand, String keys, String expected) {
        RecordedRun result = simulate(
                parks.hourly(7, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  backup: {type: source, bus: heat, capacity_kw: 1000, cost_per_kwh: 1}
                  dump: {type: vent, bus: heat}
                  load: {type: load, bus: heat, demand: {values: [%s]}}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, %s}
                """.formatted(demand, keys)), overriding().horizon("2h"));
        assertThat(result.basis()).isEqualTo(Decision.Basis.OPTIMAL);
        assertThat(result.flows("boiler", "heat"))
                .containsExactly(
                        Arrays.stream(expected.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        CLOSE);
    }

    @Test
    void nothingIsShavedBelowAPeakThatIsAlreadyBilled() {
        RecordedRun result = simulate(parks.hourly(5, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.1, demand_charge_per_kw: 100}}
                  diesel: {type: source, bus: electricity, capacity_kw: 50, cost_per_kwh: 0.5}
                  load: {type: load, bus: electricity, demand: {values: [200, 20, 20, 140, 170]}}
                """), overriding().horizon("2h"));
        assertThat(result.flows("diesel", "electricity")).containsExactly(new double[] {50, 0, 0, 0, 20}, CLOSE);
        assertThat(result.cost("demand_charge")).isCloseTo(15_000, CLOSE);
    }

    @Test
    void aPlanThatBreaksThePhysicsNeverGoesOutAndTheFallbackIsLabelled() {
        Study study = ParkFolder.study(parks.hourly(6, """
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
