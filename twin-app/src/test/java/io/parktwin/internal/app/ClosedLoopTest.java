package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forecasts, the reasons to solve again, and the balancer. */
class ClosedLoopTest extends CliTest {
    private static final String GRID = "devices:\n  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    private static String forecast(Cli.Result result, int step) {
        return result.query("SELECT expected FROM forecasts WHERE issued_step = " + step)
                .get(0);
    }

    @Test
    void withNoPastTheForecastIsTheCurrentReadingAndThenTheLatest() {
        cli.write("load.csv", "kw\n10\n20\n30\n");
        Cli.Result result = cli.simulate(
                cli.hourly(
                        3,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {file: load.csv, column: kw, time_column: none}}"));
        assertThat(result.query("SELECT expected FROM forecasts"))
                .containsExactly("[10.0,10.0,10.0]", "[10.0,10.0]", "[20.0]");
        assertThat(result.flows("grid", "electricity")).containsExactly(10, 20, 30);
    }

    @ParameterizedTest
    @CsvSource({"24, 0", "168, 0", "24, 1"})
    void theSeasonalForecastRepeatsTheBetterOfDayAndWeek(int season, int growth) {
        IntFunction<Integer> load = hour -> 100 + hour % season + growth * (hour / 24);
        cli.write(
                "load.csv",
                IntStream.range(0, 21 * 24 + 2)
                        .mapToObj(hour -> LocalDateTime.of(2024, 12, 11, 0, 0).plusHours(hour) + "," + load.apply(hour))
                        .collect(Collectors.joining("\n", "time,kw\n", "\n")));
        Cli.Result result = cli.simulate(
                cli.hourly(
                        2,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {file: load.csv, column: kw, forecast: seasonal}}"));
        assertThat(forecast(result, 0))
                .isEqualTo("[" + load.apply(21 * 24 - season) + ".0," + load.apply(21 * 24 + 1 - season) + ".0]");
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
    void aChangedForecastMakesItSolveBeforeTheInterval() {
        Cli.Result result = cli.simulate(
                cli.hourly(
                        8,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {values: [10, 10, 10.1, 50, 50, 50, 50, 50], forecast: persistence}}"),
                "--every",
                "6h");
        assertThat(result.query("SELECT issued_step || ' ' || reason FROM schedules"))
                .containsExactly("0 start", "4 forecast_changed", "6 interval");
    }

    @Test
    void aStoreCoversWhatTheGridCannotAndItsStrayingMakesItSolveAgain() {
        Cli.Result result = cli.simulate(cli.hourly(5, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.2, max_kw: 30}}
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_efficiency: 0.9}
                  load: {type: load, bus: electricity, demand: {values: [10, 25, 50, 10, 10], forecast: {daily: [10]}}}
                """), "--every", "5h");
        assertThat(result.flows("battery", "electricity")).startsWith(0, 0, 20);
        assertThat(result.at("unserved_kwh.electricity")).isZero();
        assertThat(result.query("SELECT issued_step || ' ' || reason FROM schedules"))
                .containsExactly("0 start", "3 state_strayed");
    }

    @Test
    void theErrorIsCoveredByTheCheapestDevicesAndAUnitStartsOnlyToAvoidAShortfall() {
        Cli.Result result = cli.simulate(cli.hourly(3, """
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
        Cli.Result result = cli.simulate(cli.write("park.yaml", """
                {format: 1, timezone: UTC, step: %s, start: 2025-01-01T09:00, end: 2025-01-01T15:00, devices: {
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.4]}}},
                  load: {type: load, bus: electricity, demand: 100},
                  battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_efficiency: 0.8}}}
                """.formatted(step)), "--every", every);
        assertThat(result.err()).isEmpty();
        assertThat(result.at("cost.total")).isCloseTo((300 + 50 / 0.8) * 0.1 + 250 * 0.4, within(0.01));
    }

    @Test
    void twoRunsGiveIdenticalFlows() {
        Path park = Cli.PROJECT.resolve("examples/industrial-park");
        assertThat(cli.simulate(park, "--to", "2025-01-20").folder().resolve("flows.csv"))
                .hasSameBinaryContentAs(
                        cli.simulate(park, "--to", "2025-01-20").folder().resolve("flows.csv"));
    }
}
