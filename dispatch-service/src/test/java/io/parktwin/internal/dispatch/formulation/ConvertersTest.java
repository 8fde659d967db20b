package io.parktwin.internal.dispatch.formulation;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each key of a converter, on a park small enough to work out by hand. */
class ConvertersTest extends ParkFolderTest {
    private static final String GAS = "  gas: {type: grid, bus: gas, import: {price: 0.1}}\n";

    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

    private RecordedRun heated(String demand, String boiler) {
        return dispatch(parks.hourly(demand.split(",", -1).length, "devices:\n" + GAS + """
                  backup: {type: source, bus: heat, capacity_kw: 1000, cost_per_kwh: 1}
                  dump: {type: vent, bus: heat}
                  load: {type: load, bus: heat, demand: {values: [%s]}}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, %s}
                """.formatted(demand, boiler)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20, 100, 2          | min_kw: 40                                                  | 40, 100, 0
            100, 100, 100       | ramp_kw_per_h: 30                                           | 100, 100, 100
            100, 100, 100       | ramp_kw_per_h: 30, initial: {kw: 0}                         | 30, 60, 90
            100, 100, 100       | ramp_kw_per_h: 30, min_kw: 50                               | 50, 80, 100
            100, 100, 100       | ramp_kw_per_h: 30, min_kw: 50, initial: {running: true}     | 100, 100, 100
            0, 0, 0, 0          | ramp_kw_per_h: 30, min_kw: 50, initial: {kw: 100}           | 70, 50, 0, 0
            0, 0                | min_kw: 10, must_run: true, start_cost: 500                 | 10, 10
            100, 0, 0, 0        | min_kw: 10, min_up: 150min                                  | 100, 10, 10, 0
            0, 0, 100           | min_kw: 10, min_up: 3h                                      | 0, 0, 100
            0, 0, 0             | min_kw: 10, min_up: 3h, initial: {running: true, since: 1h} | 10, 10, 0
            100, 0, 100         | min_kw: 10, min_down: 2h                                    | 100, 10, 100
            100, 100, 100       | min_kw: 10, min_down: 3h, initial: {since: 1h}              | 0, 0, 100
            100, 0, 100         | min_kw: 10, start_cost: 2                                   | 100, 10, 100
            100, 0, 100         | min_kw: 10, start_cost: 0.5                                 | 100, 0, 100
            250, 30, 110        | min_kw: 60, units: 2                                        | 200, 60, 120
            """)
    void aConverterKeepsItsRules(String demand, String keys, String expected) {
        assertThat(heated(demand, keys).flows("boiler", "heat"))
                .containsExactly(
                        Arrays.stream(expected.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        CLOSE);
    }

    @Test
    void costsAndCarbonReferToTheRatedBus() {
        RecordedRun result = dispatch(parks.hourly(1, """
                carbon_price: 2
                devices:
                  power: {type: grid, bus: electricity, billing_unit_kwh: 1000, import: {price: 200, co2_kg: 500}}
                  water: {type: source, bus: gas, capacity_kw: 50, co2_kg_per_kwh: 0.1, cost_per_kwh: -0.05}
                  load: {type: load, bus: heat, demand: 120}
                  pump: {type: converter, input: electricity, outputs: {heat: 4}, auxiliary: {gas: 0.5}, rated_on: electricity,
                         capacity_kw: 30, cost_per_kwh: 0.1, co2_kg_per_kwh: 1, start_cost: 7}
                """));
        assertThat(result.energyKwh("pump", "gas")).isCloseTo(-15, CLOSE);
        assertThat(result.cost("energy")).isCloseTo(30 * 0.2, CLOSE);
        assertThat(result.cost("operation")).isCloseTo(30 * 0.1 - 15 * 0.05, CLOSE);
        assertThat(result.cost("starts")).isCloseTo(7, CLOSE);
        assertThat(result.totals().bill().co2Kg()).isCloseTo(15 + 30 + 1.5, CLOSE);
        assertThat(result.totalCost()).isCloseTo(6 + 2.25 + 7 + 2 * 46.5, CLOSE);
    }

    @Test
    void everyFlowIsLinearBetweenThePointsOfAPartLoadCurve() {
        RecordedRun result = dispatch(parks.hourly(3, "devices:\n" + GAS + """
                  load: {type: load, bus: heat, demand: {values: [20, 35, 75]}}
                  boiler:
                    {type: converter, input: gas, capacity_kw: 100, part_load: [
                      {load: 0.2, outputs: {heat: 0.5}}, {load: 0.5, outputs: {heat: 0.5}}, {load: 1, outputs: {heat: 0.8}}]}
                """));
        assertThat(result.flows("boiler", "gas")).containsExactly(new double[] {-40, -70, -112.5}, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "2, 0"})
    void eachUnitRunsInOneModeAtATime(int units, double unservedCooling) {
        RecordedRun result = dispatch(parks.hourly(1, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.2}}
                  warm: {type: load, bus: heat, demand: 60}
                  cool: {type: load, bus: cooling, demand: 30}
                  pump: {type: converter, input: electricity, capacity_kw: 100, units: %d,
                         modes: {heating: {outputs: {heat: 3}}, cooling: {outputs: {cooling: 5}, capacity_kw: 80}}}
                """.formatted(units)));
        assertThat(result.unservedKwh("heat")).isZero();
        assertThat(result.unservedKwh("cooling")).isCloseTo(unservedCooling, CLOSE);
        assertThat(result.limits().contains("pump is in mode heating")).isEqualTo(units == 1);
    }

    @Test
    void aUnitThatMustRunWithoutFuelStillBalances() {
        RecordedRun result = dispatch(parks.hourly(1, """
                devices:
                  gas: {type: grid, bus: gas, import: {max_kw: 10}}
                  dump: {type: vent, bus: heat}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, min_kw: 40, must_run: true}
                """));
        assertThat(result.unservedKwh("gas")).isCloseTo(30, CLOSE);
        assertThat(result.limits()).contains("boiler must run at min_kw");
        result.assertEveryBusBalances();
    }

    @Test
    void aStartCostsMoreTheColderTheUnitIs() {
        String park = GRIDS + """
                  load: {type: load, bus: heat, demand: {values: [50, 0, 50, 0, 0, 0, 50]}}
                  dump: {type: vent, bus: heat, max_kw: %d}
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 50, min_kw: 50, start_cost: 1, cold_start: {extra_cost: 12, cooling_time: 2h}}
                """;
        assertThat(dispatch(parks.hourly(7, park.formatted(0))).cost("starts"))
                .isCloseTo(3 + 12 * (3 - Math.exp(-0.5) - Math.exp(-1.5)), CLOSE);
        // An hour of idling costs 5, and the start after an hour 5.72; three hours cost 15, and the start after them
        // 10.32.
        assertThat(dispatch(parks.hourly(7, park.formatted(50))).flows("boiler", "heat"))
                .containsExactly(50, 50, 50, 0, 0, 0, 50);
    }

    @Test
    void aMinimumRunTimeDoesNotKeepAUnitFromStartingBeforeAnOutage() {
        RecordedRun result = dispatch(parks.hourly(4, GRIDS + """
                  boiler: {type: boiler, capacity_kw: 100, min_kw: 10, min_up: 6h, outages: [{from: 2025-01-01T02:00, to: 2025-01-01T03:00}]}
                  load: {type: load, bus: heat, demand: 30}
                """));
        assertThat(result.flows("boiler", "heat")).containsExactly(new double[] {30, 30, 0, 30}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "rules"})
    void aLineCarriesPowerEitherWayUpToItsLimitAndLosesSome(String strategy) {
        RecordedRun result = simulate(
                parks.hourly(2, "buses: {hall: {carrier: electricity}}\n" + GRIDS + """
                  cable: {type: line, from: electricity, to: hall, capacity_kw: 50, loss: 0.1}
                  load: {type: load, bus: hall, demand: {values: [60, 0]}}
                  sun: {type: source, bus: hall, capacity_kw: 20, availability: {values: [0, 1]}, curtailable: false}
                """),
                overriding().strategy(strategy));
        assertThat(result.flows("grid", "electricity")).containsExactly(new double[] {50, -18}, CLOSE);
        assertThat(result.unservedKwh("hall")).isCloseTo(15, CLOSE);
        assertThat(result.limits()).contains("cable is at capacity_kw");
    }
}
