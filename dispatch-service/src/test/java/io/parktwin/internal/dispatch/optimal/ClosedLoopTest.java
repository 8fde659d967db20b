package io.parktwin.internal.dispatch.optimal;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.ParkFolder.warnings;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reasons to solve again, the balancer, and reserves. */
class ClosedLoopTest extends ParkFolderTest {
    private static final String GRID = "devices:\n  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private static Stream<String> reasons(RecordedRun run) {
        return run.schedules().stream()
                .map(schedule -> schedule.outlook().firstStep() + " " + Words.of(schedule.reason()));
    }

    @Test
    void aChangedForecastMakesItSolveBeforeTheInterval() {
        RecordedRun result = simulate(
                parks.hourly(
                        8,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {values: [10, 10, 10.1, 50, 50, 50, 50, 50], forecast: persistence}}"),
                overriding().every("6h"));
        assertThat(reasons(result)).containsExactly("0 start", "4 forecast_changed", "6 interval");
    }

    @Test
    void aStoreCoversWhatTheGridCannotAndItsStrayingMakesItSolveAgain() {
        RecordedRun result = simulate(parks.hourly(5, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.2, max_kw: 30}}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_efficiency: 0.9}
                  load: {type: load, bus: electricity, demand: {values: [10, 25, 50, 10, 10], forecast: {daily: [10]}}}
                """), overriding().every("5h"));
        assertThat(result.flows("battery", "electricity")).startsWith(0, 0, 20);
        assertThat(result.unservedKwh("electricity")).isZero();
        assertThat(reasons(result)).containsExactly("0 start", "3 state_strayed");
    }

    @Test
    void theErrorIsCoveredByTheCheapestDevicesAndAUnitStartsOnlyToAvoidAShortfall() {
        RecordedRun result = simulate(parks.hourly(3, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  cheap: {type: source, bus: heat, capacity_kw: 20, cost_per_kwh: 0.01}
                  dear: {type: source, bus: heat, capacity_kw: 20, cost_per_kwh: 0.5}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, min_kw: 30, start_cost: 1}
                  load: {type: load, bus: heat, demand: {values: [15, 35, 45], forecast: {daily: [10]}}}
                """));
        assertThat(result.flows("cheap", "heat")).containsExactly(15, 20, 15);
        assertThat(result.flows("dear", "heat")).containsExactly(0, 15, 0);
        assertThat(result.flows("boiler", "heat")).containsExactly(0, 0, 30);
    }

    @ParameterizedTest
    @CsvSource({"1s, 10min", "1min, 1h", "15min, 15min", "3h, 3h"})
    void theCostDoesNotDependOnTheStep(String step, String every) {
        RecordedRun result = simulate(
                parks.write("park.yaml", """
                {format: 1, timezone: UTC, step: %s, start: 2025-01-01T09:00, end: 2025-01-01T15:00, devices: {
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.4]}}},
                  load: {type: load, bus: electricity, demand: 100},
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_efficiency: 0.8}}}
                """.formatted(step)), overriding().every(every));
        assertThat(warnings(folder)).isEmpty();
        assertThat(result.totalCost()).isCloseTo((300 + 50 / 0.8) * 0.1 + 250 * 0.4, within(0.01));
    }

    @Test
    void reservesKeepLoadServedInTheClosedLoop() {
        Path park = SmallSite.tight(parks, "");
        RecordedRun bold = Runs.unguided(ParkFolder.study(park, overriding().from("2025-04-25")));
        RecordedRun careful = simulate(park, overriding().from("2025-04-25").confidence(0.95));
        assertThat(careful.basis()).isEqualTo(Decision.Basis.OPTIMAL);
        assertThat((double) careful.steps().stream()
                        .flatMap(step -> step.balances().stream())
                        .flatMap(bus -> Stream.of(bus.unservedKw(), bus.spilledKw()))
                        .filter(kw -> kw > 0)
                        .count())
                .isLessThan(0.05 * careful.steps().size());
        assertThat(careful.cost("unserved")).isLessThan(0.5 * bold.cost("unserved"));
        assertThat(simulate(park, overriding().from("2025-04-25")).cost("unserved"))
                .as("by default")
                .isLessThan(0.1 * bold.cost("unserved"));
    }
}
