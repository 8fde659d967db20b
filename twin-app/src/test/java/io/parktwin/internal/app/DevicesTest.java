package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each key of the basic devices, on a park small enough to work out by hand. */
class DevicesTest extends CliTest {
    private static final String GAS = "  gas: {type: grid, bus: gas, import: {price: 0.1}}\n";

    private Cli.Result heated(String demand, String boiler) {
        return cli.dispatch(
                cli.hourly(demand.split(",", -1).length, "devices:\n" + GAS + """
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
        Cli.Result result = cli.dispatch(cli.hourly(1, """
                carbon_price: 2
                devices:
                  power: {type: grid, bus: electricity, billing_unit_kwh: 1000, import: {price: 200, co2_kg: 500}}
                  water: {type: source, bus: gas, capacity_kw: 50, co2_kg_per_kwh: 0.1, cost_per_kwh: -0.05}
                  load: {type: load, bus: heat, demand: 120}
                  pump: {type: converter, input: electricity, outputs: {heat: 4}, auxiliary: {gas: 0.5}, rated_on: electricity,
                         capacity_kw: 30, cost_per_kwh: 0.1, co2_kg_per_kwh: 1, start_cost: 7}
                """));
        assertThat(result.at("energy_kwh.pump.gas")).isCloseTo(-15, CLOSE);
        assertThat(result.at("cost.energy")).isCloseTo(30 * 0.2, CLOSE);
        assertThat(result.at("cost.operation")).isCloseTo(30 * 0.1 - 15 * 0.05, CLOSE);
        assertThat(result.at("cost.starts")).isCloseTo(7, CLOSE);
        assertThat(result.at("co2_kg")).isCloseTo(15 + 30 + 1.5, CLOSE);
        assertThat(result.at("cost.total")).isCloseTo(6 + 2.25 + 7 + 2 * 46.5, CLOSE);
    }

    @Test
    void everyFlowIsLinearBetweenThePointsOfAPartLoadCurve() {
        Cli.Result result = cli.dispatch(cli.hourly(3, "devices:\n" + GAS + """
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
        Cli.Result result = cli.dispatch(cli.hourly(1, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.2}}
                  warm: {type: load, bus: heat, demand: 60}
                  cool: {type: load, bus: cooling, demand: 30}
                  pump: {type: converter, input: electricity, capacity_kw: 100, units: %d,
                         modes: {heating: {outputs: {heat: 3}}, cooling: {outputs: {cooling: 5}, capacity_kw: 80}}}
                """.formatted(units)));
        assertThat(result.at("unserved_kwh.heat")).isZero();
        assertThat(result.at("unserved_kwh.cooling")).isCloseTo(unservedCooling, CLOSE);
        assertThat(result.out().contains("pump is in mode heating")).isEqualTo(units == 1);
    }

    @Test
    void aStoreFollowsItsFormulaOnQuarterHours() {
        Cli.Result result = cli.dispatch(cli.write("park.yaml", """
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
        assertThat(result.at("cost.operation")).isCloseTo(40 * 0.25 * 0.5, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"c_rate: 1, 50, 50", "final_soc: 0.2, 50, 20", "final_soc: free, 50, 0", "initial_soc: cyclic, 100, 100"
    })
    void aStoreEndsWhereItIsTold(String keys, double first, double last) {
        double[] levels = cli.dispatch(cli.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [2, 1]}}}
                  load: {type: load, bus: electricity, demand: 100}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, %s}
                """.formatted(keys))).levels("battery");
        assertThat(levels).containsExactly(new double[] {first, 0, last}, CLOSE);
    }

    @Test
    void aFinalLevelThatCannotBeReachedIsReported() {
        Cli.Result result = cli.dispatch(cli.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 1}}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, c_rate: 0.1, final_soc: 1}
                """));
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.at("missed_levels.0.kwh")).isCloseTo(70, CLOSE);
    }

    @Test
    void loadIsInterruptedBeforeItGoesUnserved() {
        Cli.Result result = cli.dispatch(cli.hourly(3, """
                unserved_price: 10
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [1, 3, 1]}, max_kw: 100}}
                  load: {type: load, bus: electricity, demand: {values: [90, 90, 150]}, interruptible: {max_kw: 20, price: 2}}
                """));
        assertThat(result.flows("load", "electricity")).containsExactly(new double[] {-90, -70, -100}, CLOSE);
        assertThat(result.at("cost.operation")).isCloseTo(2 * 20 * 2, CLOSE);
        assertThat(result.at("cost.unserved")).isCloseTo(30 * 10, CLOSE);
    }

    @Test
    void surplusWithNowhereToGoIsSpilled() {
        Cli.Result result = cli.dispatch(cli.hourly(1, """
                unserved_price: 10
                devices:
                  sun: {type: source, bus: electricity, capacity_kw: 50, units: 2, availability: 0.8, curtailable: false}
                  dump: {type: vent, bus: electricity, max_kw: 30, cost_per_kwh: 0.1}
                """));
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.flows("spilled", "electricity")).containsExactly(-50);
        assertThat(result.at("cost.total")).isCloseTo(503, CLOSE);
        assertThat(result.out()).contains("sun is not curtailable", "dump is at max_kw");
    }

    @Test
    void aUnitThatMustRunWithoutFuelStillBalances() {
        Cli.Result result = cli.dispatch(cli.hourly(1, """
                devices:
                  gas: {type: grid, bus: gas, import: {max_kw: 10}}
                  dump: {type: vent, bus: heat}
                  boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, min_kw: 40, must_run: true}
                """));
        assertThat(result.at("unserved_kwh.gas")).isCloseTo(30, CLOSE);
        assertThat(result.out()).contains("boiler must run at min_kw");
        result.assertEveryBusBalances();
    }

    @Test
    void eachLocalMonthPaysItsDemandChargeInFull() {
        Path park = cli.write("park.yaml", """
                {format: 1, timezone: Asia/Tokyo, step: 1h, start: 2025-01-31T22:00, devices: {
                  grid: {type: grid, bus: electricity, import: {demand_charge_per_kw: {schedule: [{months: jan, value: 10}, {value: 1}]}}},
                  load: {type: load, bus: electricity, demand: {values: [50, 70, 30, 20]}}}}
                """);
        assertThat(cli.dispatch(park).at("cost.demand_charge")).isCloseTo(730, CLOSE);
        assertThat(cli.simulate(park).at("cost.demand_charge")).isCloseTo(730, CLOSE);
    }

    @Test
    void aShadowPriceIsTheCostOfOneMoreKwhEvenOnAnIdleBus() {
        Cli.Result result = cli.dispatch(cli.write("park.yaml", """
                {format: 1, timezone: UTC, step: 15min, start: 2025-01-01, devices: {
                  gas: {type: grid, bus: gas, import: {price: 0.1}},
                  boiler: {type: converter, input: gas, outputs: {heat: 0.8}, capacity_kw: 100},
                  backup: {type: source, bus: heat, capacity_kw: 100, cost_per_kwh: 1},
                  load: {type: load, bus: heat, demand: {values: [0, 50, 100, 150]}}}}
                """));
        assertThat(result.prices("heat")).containsExactly(new double[] {0.125, 0.125, 1, 1}, CLOSE);
        assertThat(result.prices("gas")).containsExactly(new double[] {0.1, 0.1, 0.1, 0.1}, CLOSE);
    }
}
