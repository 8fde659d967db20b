package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.files.catalogue.Catalogue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The catalogue, the papers' formulas, and the keys beyond the basic ones. */
class NamedDevicesTest extends CliTest {
    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

    private double[] availability(int steps, String device) {
        return cli.dispatch(cli.hourly(steps, GRIDS + "  it: {capacity_kw: 100, curtailable: false, " + device + "}"))
                .flows("it", "electricity");
    }

    @Test
    void pvLosesPowerWithHeat() {
        assertThat(
                        availability(
                                3,
                                "type: pv, irradiance: {values: [1000, 1000, 500]}, temperature: {values: [25, 35, 25]}, losses: 0.05, noct_c: 20, temperature_coefficient: -0.005"))
                .containsExactly(new double[] {95, 95 * 0.95, 47.5}, CLOSE);
        assertThat(availability(1, "type: pv, irradiance: 800, temperature: 20"))
                .containsExactly(new double[] {80 * 0.88 * (1 - 0.004 * 20)}, CLOSE);
    }

    @Test
    void anEastWallGetsTheMorningAndAWestWallTheAfternoon() {
        Path park = cli.hourly(
                24,
                "latitude: -30\nlongitude: 0\n" + GRIDS
                        + Stream.of(90, 270)
                                .map(azimuth -> "  to" + azimuth
                                        + ": {type: pv, capacity_kw: 1, curtailable: false, tilt_deg: 90, azimuth_deg: "
                                        + azimuth + ", irradiance: {daily: [0, 600, 600, 0]}}\n")
                                .collect(Collectors.joining()));
        Cli.Result result = cli.dispatch(park);
        assertThat(result.flows("to90", "electricity")[8]).isGreaterThan(2 * result.flows("to270", "electricity")[8]);
        assertThat(result.flows("to270", "electricity")[15]).isGreaterThan(2 * result.flows("to90", "electricity")[15]);
    }

    @Test
    void windFollowsItsFormulaOrTheMakersCurveAtHubHeight() {
        assertThat(availability(4, "type: wind_turbine, wind_speed: {values: [2, 6, 20, 26]}"))
                .containsExactly(new double[] {0, 100 * 189.0 / 1701, 100, 0}, CLOSE);
        assertThat(
                        availability(
                                3,
                                "type: wind_turbine, wind_speed: {values: [1, 3, 11]}, hub_height_m: 40, measured_at_m: 10, shear: 0.5, power_curve: [[4, 0], [8, 500], [20, 500]]"))
                .containsExactly(new double[] {0, 50, 0}, CLOSE);
    }

    /** Output over input when a simulated device serves a load alone, with the loads given for each step. */
    private double[] efficiencies(String bus, String input, String demand, String device) {
        Cli.Result result = cli.simulate(cli.hourly(demand.split(",", -1).length, """
                devices:
                  supply: {type: grid, bus: %s, import: {price: 1}}
                  dump: {type: vent, bus: %s}
                  load: {type: load, bus: %s, demand: {values: [%s]}}
                  it: {capacity_kw: 100, %s}
                """.formatted(
                        input, bus.equals("heat") ? "cooling" : "heat", bus, demand, device)));
        assertThat(result.at("cost.unserved")).isZero();
        return IntStream.range(0, (int) result.at("steps"))
                .mapToDouble(t -> -result.flows("it", bus)[t] / result.flows("it", input)[t])
                .toArray();
    }

    @Test
    void theActorsRunThePapersCurves() {
        assertThat(efficiencies(
                        "electricity",
                        "gas",
                        "100, 50",
                        "type: chp, outputs: {electricity: 0.391, heat: 0.48}, curve: gas_turbine, curve_segments: 1"))
                .containsExactly(new double[] {0.391, 0.363}, within(5e-4));
        assertThat(efficiencies("heat", "electricity", "100, 50", "type: heat_pump, cop: 1.0001, curve: heat_pump"))
                .containsExactly(new double[] {1.0001, 0.9199}, within(5e-5));
        assertThat(efficiencies("heat", "gas", "100, 43", "type: boiler, efficiency: 0.926996, curve: boiler"))
                .containsExactly(new double[] {0.926996, 0.922716 + 0.00428 * 0.43}, CLOSE);
    }

    @Test
    void aHeatPumpsCopFollowsItsTemperatures() {
        assertThat(efficiencies("heat", "electricity", "50, 50", "type: heat_pump, temperature: {values: [35, 5]}"))
                .containsExactly(new double[] {5.23, 3.28}, CLOSE);
        // Evaporating at 5 and condensing at 50 °C: 1084.5 kW of heat for 323.1 kW. At 2 and 30 °C: 1005.6 for 206.1.
        assertThat(efficiencies("heat", "electricity", "50", "type: heat_pump, source: ground, ground_c: 10")[0])
                .isCloseTo(1084.5 / 323.1, within(2e-3));
        assertThat(efficiencies(
                        "cooling",
                        "electricity",
                        "50",
                        "type: heat_pump, source: ground, ground_c: 15, reversible: true")[0])
                .isCloseTo(1005.6 / 206.1, within(2e-3));
    }

    @Test
    void aStartCostsMoreTheColderTheUnitIs() {
        String park = GRIDS + """
                  load: {type: load, bus: heat, demand: {values: [50, 0, 50, 0, 0, 0, 50]}}
                  dump: {type: vent, bus: heat, max_kw: %d}
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 50, min_kw: 50, start_cost: 1, cold_start: {extra_cost: 12, cooling_time: 2h}}
                """;
        assertThat(cli.dispatch(cli.hourly(7, park.formatted(0))).at("cost.starts"))
                .isCloseTo(3 + 12 * (3 - Math.exp(-0.5) - Math.exp(-1.5)), CLOSE);
        // An hour of idling costs 5, and the start after an hour 5.72; three hours cost 15, and the start after them
        // 10.32.
        assertThat(cli.dispatch(cli.hourly(7, park.formatted(50))).flows("boiler", "heat"))
                .containsExactly(50, 50, 50, 0, 0, 0, 50);
    }

    @Test
    void aBatteryCyclesOnlyAsDeepAsThePriceSpreadPaysFor() {
        Path park = cli.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.22, 0.1]}}}
                  load: {type: load, bus: electricity, demand: 200}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, initial_soc: 1, wear: {replacement_cost_per_kwh: 100, cycles: 1000, exponent: 2}}
                """);
        for (Cli.Result result : List.of(cli.dispatch(park), cli.simulate(park))) {
            assertThat(result.levels("battery")).containsExactly(new double[] {100, 40, 100}, CLOSE);
            assertThat(result.at("cost.operation")).isCloseTo(100 * 100 * 0.6 * 0.6 / 1000, CLOSE);
        }
    }

    @Test
    void pollutantsArePricedAndCounted() {
        Cli.Result result = cli.dispatch(cli.hourly(1, "pollutant_prices: {nox: 100, so2: 0}\n" + GRIDS + """
                  load: {type: load, bus: electricity, demand: 30}
                  cell: {type: fuel_cell, capacity_kw: 20, emissions_kg_per_kwh: {nox: 0.001, so2: 0.5}}
                  dirty: {type: gas_turbine, capacity_kw: 20, emissions_kg_per_kwh: {nox: 0.01}}
                """));
        assertThat(result.at("energy_kwh.dirty.electricity")).isZero();
        assertThat(List.of(result.at("cost.pollutants"), result.at("emissions_kg.nox"), result.at("emissions_kg.so2")))
                .containsExactly(2.0, 0.02, 10.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "rules"})
    void aLineCarriesPowerEitherWayUpToItsLimitAndLosesSome(String strategy) {
        Cli.Result result = cli.simulate(
                cli.hourly(2, "buses: {hall: {carrier: electricity}}\n" + GRIDS + """
                  cable: {type: line, from: electricity, to: hall, capacity_kw: 50, loss: 0.1}
                  load: {type: load, bus: hall, demand: {values: [60, 0]}}
                  sun: {type: source, bus: hall, capacity_kw: 20, availability: {values: [0, 1]}, curtailable: false}
                """), "--strategy", strategy);
        assertThat(result.flows("grid", "electricity")).containsExactly(new double[] {50, -18}, CLOSE);
        assertThat(result.at("unserved_kwh.hall")).isCloseTo(15, CLOSE);
        assertThat(result.out()).contains("cable is at capacity_kw");
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid: gas, kwh_per_year: 120, used: 20", "co2_kg_per_year: 24, used: 4"})
    void aYearlyQuotaIsCarriedFromWindowToWindowAndBeginsAgainWithTheYear(String quota) {
        Path park = cli.write("park.yaml", """
                {format: 1, timezone: UTC, step: 1h, start: 2024-12-31T18:00, end: 2025-01-01T02:00, devices: {
                  gas: {type: grid, bus: gas, import: {price: 0.1, co2_kg: 0.2}},
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 100},
                  backup: {type: source, bus: heat, capacity_kw: 100, cost_per_kwh: 1},
                  load: {type: load, bus: heat, demand: {daily: [50], forecast: {daily: [52]}}},
                  cap: {type: quota, %s}}}
                """.formatted(quota));
        for (Cli.Result result : List.of(cli.dispatch(park), cli.simulate(park, "--horizon", "2h"))) {
            // The load in the year's last step is 2 kW below its forecast, which may leave that much of the quota
            // unused.
            assertThat(Arrays.stream(result.flows("gas", "gas")).limit(6).sum()).isBetween(98 - 1e-5, 100 + 1e-5);
            assertThat(result.flows("gas", "gas")).endsWith(50, 50);
            assertThat(result.at("cost.quota")).isZero();
        }
    }

    @Test
    void aKnownOutageIsPreparedForAndASurpriseIsNot() {
        String park = GRIDS + """
                  boiler: {type: boiler, capacity_kw: 100, min_kw: 10, must_run: true, ramp_kw_per_h: 200,
                           outages: [{from: 2025-01-01T01:00, to: 2025-01-01T03:00, known: %s}]}
                  tank: {type: thermal_store, capacity_kwh: 200, initial_soc: 0, c_rate: 1}
                  load: {type: load, bus: heat, demand: 30}
                """;
        Cli.Result known = cli.simulate(cli.hourly(4, park.formatted(true)));
        assertThat(known.at("unserved_kwh.heat")).isZero();
        assertThat(Arrays.copyOfRange(known.flows("boiler", "heat"), 1, 4))
                .containsExactly(new double[] {0, 0, 30}, CLOSE);
        Cli.Result surprised = cli.simulate(cli.hourly(4, park.formatted(false)));
        assertThat(surprised.flows("load", "heat")).containsExactly(new double[] {-30, 0, 0, -30}, CLOSE);
        assertThat(surprised.out()).contains("boiler is derated or out of service");
        assertThat(cli.simulate(folder, "--forecast", "perfect").at("unserved_kwh.heat"))
                .isZero();
    }

    @Test
    void theBalancerCoversWhatADeviceFallsShortOfItsModel() {
        Path park = cli.hourly(2, GRIDS + """
                  boiler: {type: boiler, efficiency: 1, capacity_kw: 100, derating: {values: [1, 0.5]}, actual: {capacity_kw: 60, efficiency: 0.8}}
                  heater: {type: electric_heater, capacity_kw: 100}
                  load: {type: load, bus: heat, demand: 80}
                """);
        Cli.Result result = cli.simulate(park);
        assertThat(result.flows("boiler", "gas")).containsExactly(new double[] {-75, -37.5}, CLOSE);
        assertThat(result.flows("heater", "heat")).containsExactly(new double[] {20, 50}, CLOSE);
        assertThat(cli.dispatch(park).flows("boiler", "gas")).containsExactly(new double[] {-80, -50}, CLOSE);
    }

    @Test
    void everyNamedDeviceRunsOnItsDefaultsWhichCheckPrintsAndTheDocsList() {
        StringBuilder park = new StringBuilder(
                "latitude: 34\nlongitude: 120\nweather: " + Cli.PROJECT.resolve("examples/weather.csv")
                        + "\nbuses: {exhaust: {carrier: heat}}\n" + GRIDS
                        + "  waste: {type: source, bus: exhaust, capacity_kw: 5}\n  cold: {type: load, bus: cooling, demand: 9}\n");
        Catalogue.entries().forEach((type, defaults) -> {
            assertThat(Cli.read(Cli.PROJECT.resolve("docs/devices.md")))
                    .contains("| `" + type + "` | `" + Catalogue.written(defaults) + "` |");
            park.append("  my_" + type + ": {type: " + type
                    + (defaults.containsKey("one_way") ? ", from: exhaust, to: heat" : "")
                    + (defaults.get("type").equals("storage") ? ", capacity_kwh: 10}\n" : ", capacity_kw: 10}\n"));
        });
        assertThat(cli.simulate(cli.hourly(6, park.toString())).at("cost.unserved"))
                .isZero();
        assertThat(cli.run("check", folder.toString()).out())
                .contains(
                        "my_boiler (boiler): input: gas, output: heat, efficiency: 0.92\n",
                        "my_pv (pv): bus: electricity, tilt_deg: 30");
    }

    @Test
    void aDeviceTypeFromJavaIsUsedLikeAnyOther() {
        assertThat(cli.dispatch(Cli.PROJECT.resolve("examples/solar-collector")).flows("roof", "heat"))
                .containsExactly(new double[] {0, 0, 48, 48, 96, 96, 0, 0}, CLOSE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"twenty-lines", "wang-2022", "song-2020", "zheng-2023", "liu-2022"})
    void theExamplesSimulate(String name) {
        Cli.Result result = cli.simulate(Cli.PROJECT.resolve("examples/" + name));
        assertThat(result.err()).isEmpty();
        assertThat(result.at("cost.unserved")).isZero();
        assertThat(result.at("saving")).isPositive();
        result.assertEveryBusBalances();
    }

    @Test
    void aMinimumRunTimeDoesNotKeepAUnitFromStartingBeforeAnOutage() {
        Cli.Result result = cli.dispatch(cli.hourly(4, GRIDS + """
                  boiler: {type: boiler, capacity_kw: 100, min_kw: 10, min_up: 6h, outages: [{from: 2025-01-01T02:00, to: 2025-01-01T03:00}]}
                  load: {type: load, bus: heat, demand: 30}
                """));
        assertThat(result.flows("boiler", "heat")).containsExactly(new double[] {30, 30, 0, 30}, CLOSE);
    }
}
