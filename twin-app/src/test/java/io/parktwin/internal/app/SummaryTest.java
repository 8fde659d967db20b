package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.files.testing.ParkFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run's summary, files and exit status say. */
class SummaryTest extends CliTest {
    private static final String GRIDS = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 1}, export: {}}
              gas: {type: grid, bus: gas, import: {price: 0.1}}
            """;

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

    @Test
    void whereThereIsNothingToOptimiseThereIsNoSaving() {
        Cli.Result result = cli.dispatch(cli.hourly(24, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.2, demand_charge_per_kw: 15}}
                  load: {type: load, bus: electricity, demand: 50}
                  battery: {type: storage, bus: electricity, capacity_kwh: 200}
                """));
        assertThat(result.at("rules.cost.demand_charge")).isCloseTo(750, CLOSE);
        assertThat(result.at("saving_from_final_levels")).isCloseTo(100 * 0.2, CLOSE);
        assertThat(result.at("saving")).isCloseTo(0, CLOSE);
    }

    private static final String GRID = "devices:\n  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private static String forecast(Cli.Result result, int step) {
        return result.query("SELECT expected FROM forecasts WHERE issued_step = " + step)
                .get(0);
    }

    @Test
    void theUsersOwnForecastIsUsedUnlessPerfectOnesAreAskedFor() {
        cli.write("load.csv", "time,actual,expected\n2025-01-01 00:00,10,11\n2025-01-01 01:00,20,25\n");
        Path park = cli.hourly(2, """
                series:
                  power: {file: load.csv, column: actual, forecast: mine}
                  mine: {file: load.csv, column: expected}
                """ + GRID + "  load: {type: load, bus: electricity, demand: power}");
        assertThat(forecast(cli.simulate(park), 0)).isEqualTo("[11.0,25.0]");
        assertThat(cli.simulate(park, "--forecast", "perfect")
                        .query("SELECT kw FROM plans WHERE issued_step = 0 AND device = 0"))
                .containsExactly("[[10,20]]");
    }

    @Test
    void twoRunsGiveIdenticalFlows() {
        Path park = Cli.PROJECT.resolve("examples/industrial-park");
        assertThat(cli.simulate(park, "--to", "2025-01-20").folder().resolve("flows.csv"))
                .hasSameBinaryContentAs(
                        cli.simulate(park, "--to", "2025-01-20").folder().resolve("flows.csv"));
    }

    @ParameterizedTest
    @CsvSource({"2024-03-31, 2024-04-01, 23", "2024-10-27, 2024-10-28, 25"})
    void eachHourOfALocalDayHasItsOwnRows(String day, String next, int hours) {
        Path park = cli.write(
                "park.yaml",
                "{format: 1, timezone: Europe/Berlin, step: 1h, start: " + day + ", end: " + next
                        + ", devices: {grid: {type: grid, bus: gas, import: {}}, load: {type: load, bus: gas, demand: {daily: "
                        + IntStream.range(0, 24).boxed().toList() + "}}}}");
        double[] daily = ParkFolder.study(park).series().series().get(0).values();
        for (Cli.Result result : List.of(cli.simulate(park), cli.dispatch(park))) {
            assertThat(result.flows("grid", "gas")).containsExactly(daily);
            assertThat(result.rows("flows.csv").stream().map(row -> row[0]).distinct())
                    .hasSize(hours);
        }
    }
}
