package io.parktwin.internal.dispatch.formulation;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each key of a store, on a park small enough to work out by hand. */
class StoresTest extends ParkFolderTest {
    @Test
    void aStoreFollowsItsFormulaOnQuarterHours() {
        RecordedRun result = dispatch(parks.write("park.yaml", """
                {format: 1, timezone: UTC, step: 15min, start: 2025-01-01, end: 2025-01-01T00:30, devices: {
                  grid: {type: grid, bus: electricity, import: {price: {values: [-1, 5]}}},
                  load: {type: load, bus: electricity, demand: 500},
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, units: 2, charge_kw: 40, discharge_kw: 20, loss_per_h: 0.1,
                            charge_efficiency: 0.9, discharge_efficiency: 0.8, final_soc: free, discharge_cost_per_kwh: 0.5}}}
                """));
        double keep = Math.pow(0.9, 0.25);
        double charged = 100 * keep + 80 * 0.9 * 0.25;
        assertThat(result.levels("battery"))
                .containsExactly(new double[] {100, charged, charged * keep - 40 / 0.8 * 0.25}, CLOSE);
        assertThat(result.cost("operation")).isCloseTo(40 * 0.25 * 0.5, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"c_rate: 1, 50, 50", "final_soc: 0.2, 50, 20", "final_soc: free, 50, 0", "initial_soc: cyclic, 100, 100"
    })
    void aStoreEndsWhereItIsTold(String keys, double first, double last) {
        double[] levels = dispatch(parks.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [2, 1]}}}
                  load: {type: load, bus: electricity, demand: 100}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, %s}
                """.formatted(keys))).levels("battery");
        assertThat(levels).containsExactly(new double[] {first, 0, last}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"electricity", "heat"})
    void aStoreCannotBurnEnergyByChargingAndDischargingAtOnce(String bus) {
        Path park = parks.hourly(1, """
                devices:
                  grid: {type: grid, bus: %1$s, import: {price: -1}}
                  store: {type: storage, bus: %1$s, capacity_kwh: 100, initial_soc: 1, charge_efficiency: 0.5, discharge_efficiency: 0.5}
                  load: {type: load, bus: %1$s, demand: 10}
                """.formatted(bus));
        assertThat(dispatch(park).totalCost()).isCloseTo(-10, CLOSE);
        assertThat(simulate(park).totalCost()).isCloseTo(-10, CLOSE);
    }

    @Test
    void aBatteryCyclesOnlyAsDeepAsThePriceSpreadPaysFor() {
        Path park = parks.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.22, 0.1]}}}
                  load: {type: load, bus: electricity, demand: 200}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, initial_soc: 1, wear: {replacement_cost_per_kwh: 100, cycles: 1000, exponent: 2}}
                """);
        for (RecordedRun result : List.of(dispatch(park), simulate(park))) {
            assertThat(result.levels("battery")).containsExactly(new double[] {100, 40, 100}, CLOSE);
            assertThat(result.cost("operation")).isCloseTo(100 * 100 * 0.6 * 0.6 / 1000, CLOSE);
        }
    }
}
