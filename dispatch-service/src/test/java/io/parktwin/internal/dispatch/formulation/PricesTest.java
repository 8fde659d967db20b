package io.parktwin.internal.dispatch.formulation;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What grids, loads and quotas cost, on parks small enough to work out by hand. */
class PricesTest extends ParkFolderTest {
    @Test
    void loadIsInterruptedBeforeItGoesUnserved() {
        RecordedRun result = dispatch(parks.hourly(3, """
                unserved_price: 10
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [1, 3, 1]}, max_kw: 100}}
                  load: {type: load, bus: electricity, demand: {values: [90, 90, 150]}, interruptible: {max_kw: 20, price: 2}}
                """));
        assertThat(result.flows("load", "electricity")).containsExactly(new double[] {-90, -70, -100}, CLOSE);
        assertThat(result.cost("operation")).isCloseTo(2 * 20 * 2, CLOSE);
        assertThat(result.cost("unserved")).isCloseTo(30 * 10, CLOSE);
    }

    @Test
    void eachLocalMonthPaysItsDemandChargeInFull() {
        Path park = parks.write("park.yaml", """
                {format: 1, timezone: Asia/Tokyo, step: 1h, start: 2025-01-31T22:00, devices: {
                  grid: {type: grid, bus: electricity, import: {demand_charge_per_kw: {schedule: [{months: jan, value: 10}, {value: 1}]}}},
                  load: {type: load, bus: electricity, demand: {values: [50, 70, 30, 20]}}}}
                """);
        assertThat(dispatch(park).cost("demand_charge")).isCloseTo(730, CLOSE);
        assertThat(simulate(park).cost("demand_charge")).isCloseTo(730, CLOSE);
    }

    @Test
    void aShadowPriceIsTheCostOfOneMoreKwhEvenOnAnIdleBus() {
        RecordedRun result = dispatch(parks.write("park.yaml", """
                {format: 1, timezone: UTC, step: 15min, start: 2025-01-01, devices: {
                  gas: {type: grid, bus: gas, import: {price: 0.1}},
                  boiler: {type: converter, input: gas, outputs: {heat: 0.8}, capacity_kw: 100},
                  backup: {type: source, bus: heat, capacity_kw: 100, cost_per_kwh: 1},
                  load: {type: load, bus: heat, demand: {values: [0, 50, 100, 150]}}}}
                """));
        assertThat(result.prices("heat")).containsExactly(new double[] {0.125, 0.125, 1, 1}, CLOSE);
        assertThat(result.prices("gas")).containsExactly(new double[] {0.1, 0.1, 0.1, 0.1}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"electricity", "heat"})
    void anExportPriceAboveTheImportPriceIsNoMoneyPump(String bus) {
        Path park = parks.hourly(2, """
                devices:
                  grid: {type: grid, bus: %1$s, import: {price: 0.1}, export: {price: 0.5}}
                  sun: {type: source, bus: %1$s, capacity_kw: 30, availability: {values: [0, 1], forecast: seasonal}}
                  load: {type: load, bus: %1$s, demand: 10}
                """.formatted(bus));
        assertThat(dispatch(park).totalCost()).isCloseTo(1 - 10, CLOSE);
        assertThat(simulate(park).totalCost()).isCloseTo(1 - 10, CLOSE);
    }

    @Test
    void thePeakIsTheMeanOverTheTariffsInterval() {
        Path park = parks.write("park.yaml", """
                {format: 1, timezone: UTC, step: 5min, start: 2025-01-01, devices: {
                  grid: {type: grid, bus: electricity, import: {demand_charge_per_kw: 10, demand_interval: 15min}},
                  load: {type: load, bus: electricity, demand: {values: [0, 300, 0, 90, 90, 90]}}}}
                """);
        assertThat(dispatch(park).cost("demand_charge")).isCloseTo(1000, CLOSE);
        assertThat(simulate(park, overriding().horizon("10min")).cost("demand_charge"))
                .isCloseTo(1000, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid: gas, kwh_per_year: 120, used: 20", "co2_kg_per_year: 24, used: 4"})
    void aYearlyQuotaIsCarriedFromWindowToWindowAndBeginsAgainWithTheYear(String quota) {
        Path park = parks.write("park.yaml", """
                {format: 1, timezone: UTC, step: 1h, start: 2024-12-31T18:00, end: 2025-01-01T02:00, devices: {
                  gas: {type: grid, bus: gas, import: {price: 0.1, co2_kg: 0.2}},
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 100},
                  backup: {type: source, bus: heat, capacity_kw: 100, cost_per_kwh: 1},
                  load: {type: load, bus: heat, demand: {daily: [50], forecast: {daily: [52]}}},
                  cap: {type: quota, %s}}}
                """.formatted(quota));
        for (RecordedRun result :
                List.of(dispatch(park), simulate(park, overriding().horizon("2h")))) {
            // The load in the year's last step is 2 kW below its forecast, which may leave that much of the quota
            // unused.
            assertThat(Arrays.stream(result.flows("gas", "gas")).limit(6).sum()).isBetween(98 - 1e-5, 100 + 1e-5);
            assertThat(result.flows("gas", "gas")).endsWith(50, 50);
            assertThat(result.cost("quota")).isZero();
        }
    }
}
