package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.files.testing.SmallSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EvaluateTest extends CliTest {
    @BeforeEach
    void writeData() {
        SmallSite.writeData(cli, 36, 1);
    }

    private Cli.Result simulate(Path park, String... flags) {
        return cli.simulate(
                park,
                Stream.concat(Stream.of("--from", "2025-01-30"), Stream.of(flags))
                        .toArray(String[]::new));
    }

    /** Every evaluation has to add up, as a whole and on each day. */
    private Cli.Result evaluate(Path source, String... flags) {
        Cli.Result result = cli.runInto("evaluate", source, flags);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(sum(result.json().get("causes"))).isCloseTo(gap(result), CLOSE);
        for (JsonNode day : result.json().get("days")) {
            assertThat(sum(day.get("causes")))
                    .isCloseTo(
                            day.get("realized").asDouble() - day.get("perfect").asDouble(), CLOSE);
        }
        return result;
    }

    private static double sum(JsonNode values) {
        return values.valueStream().mapToDouble(JsonNode::asDouble).sum();
    }

    private static double gap(Cli.Result result) {
        return result.at("cost.realized") - result.at("cost.perfect");
    }

    @Test
    void aRunIsReplayedExactlyFromItsFolderAlone() throws IOException {
        Path park = SmallSite.park(cli);
        Cli.Result run = simulate(park);
        Cli.Result backtest = cli.run("forecast", park.toString(), "--from", "2025-01-30", "--json");
        Files.delete(park);
        Files.delete(folder.resolve("site.csv"));
        Cli.Result result = evaluate(run.folder());

        assertThat(result.at("cost.realized")).isCloseTo(run.at("cost.total"), CLOSE);
        assertThat(result.at("cost_split.realized.emission")).isCloseTo(run.at("cost.carbon"), CLOSE);
        assertThat(result.at("cost_split.planned.emission")).isCloseTo(run.at("cost.carbon"), withinPercentage(15));
        assertThat(result.json().get("causes").fieldNames())
                .toIterable()
                .containsExactly("power", "warmth", "sun", "horizon");
        assertThat(result.json().get("days"))
                .hasSize(7)
                .allMatch(day ->
                        day.get("realized").asDouble() >= day.get("perfect").asDouble() - 1e-6);
        assertThat(sum(result.json().get("cost_by_network"))).isCloseTo(run.at("cost.total"), CLOSE);
        for (String figure : List.of("mae", "rmse", "mape", "bias", "skill", "coverage", "by_lead.23.mae")) {
            assertThat(result.at("forecasts.power." + figure))
                    .as(figure)
                    .isCloseTo(backtest.at("forecasts.power.learned." + figure), within(2e-3));
        }
    }

    @Test
    void aSpoiledForecastGetsTheBlame() {
        Path park = SmallSite.park(cli, "{file: site.csv, column: spoiled}", "perfect", "", "");
        cli.write(
                "park.yaml",
                Cli.read(park)
                        .replace(
                                "power, forecast: perfect",
                                "power, forecast: {file: site.csv, column: power, scale: 1.001}"));
        Cli.Result result = evaluate(simulate(park).folder());
        assertThat(result.at("causes.power")).isCloseTo(0, within(0.05 * gap(result)));
        assertThat(gap(result)).isGreaterThan(5);
        assertThat(result.at("causes.warmth")).isGreaterThan(0.9 * gap(result));
    }

    @Test
    void anOutageGetsTheBlameOnItsDay() {
        Cli.Result run = simulate(
                SmallSite.park(
                        cli,
                        "perfect",
                        "perfect",
                        ", outages: [{from: 2025-02-02T16:00, to: 2025-02-03T02:00, known: false}]",
                        ""),
                "--horizon",
                "48h");
        Cli.Result result = evaluate(run.folder());
        assertThat(result.at("causes.outages")).isGreaterThan(5).isGreaterThan(0.9 * gap(result));
        assertThat(result.at("days.0.causes.outages")).isCloseTo(0, CLOSE);

        Cli.Result day = evaluate(run.folder(), "--from", "2025-02-02", "--to", "2025-02-03");
        assertThat(day.at("steps")).isEqualTo(24);
        assertThat(day.at("cost.realized")).isEqualTo(result.at("days.3.realized"));
        assertThat(day.at("causes.outages")).isGreaterThan(0.9 * gap(day));
        assertThat(day.at("cost.planned")).isLessThan(day.at("cost.realized") - 5);
    }

    @Test
    void aDeviceThatStraysGetsTheBlame() {
        Cli.Result result = evaluate(simulate(SmallSite.park(cli, "perfect", "perfect", ", actual: {cop: 2.4}", ""))
                .folder());
        assertThat(result.at("causes.devices")).isGreaterThan(50).isGreaterThan(0.95 * gap(result));
    }

    @Test
    void aShortHorizonAndTheRulesGetTheBlame() {
        Path park = SmallSite.park(cli);
        Cli.Result myopic = evaluate(
                simulate(park, "--forecast", "perfect", "--horizon", "2h").folder());
        assertThat(myopic.at("causes.horizon")).isGreaterThan(50).isCloseTo(gap(myopic), CLOSE);
        assertThat(myopic.at("forecasts.power.mae")).isZero();
        Cli.Result rules = evaluate(simulate(park, "--strategy", "rules").folder());
        assertThat(rules.at("causes.rules")).isGreaterThan(0.9 * gap(rules));
    }

    @Test
    void theOptimumHasNoGapAndIsThePerfectCostOfOtherRuns() {
        Path park = SmallSite.park(cli);
        Cli.Result optimum = cli.dispatch(park, "--from", "2025-01-30");
        Cli.Result both = evaluate(
                optimum.folder(),
                simulate(park, "--forecast", "perfect", "--every", "6h")
                        .folder()
                        .toString());
        for (String cost : List.of("cost.planned", "cost.realized", "cost.perfect", "runs.1.cost.perfect")) {
            assertThat(both.at(cost)).as(cost).isCloseTo(optimum.at("cost.total"), withinPercentage(0.001));
        }
    }

    @Test
    void aParkThatWeNeverRanIsJudgedByItsMeters() {
        cli.write("meters.csv", "time,load,fuel,meter\n2025-01-01 00:00,90,100,10\n2025-01-01 01:00,90,50,26\n");
        Cli.Result result = evaluate(cli.hourly(2, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3, co2_kg: 0.5}, measured: {electricity: {file: meters.csv, column: meter}}}
                  gas: {type: grid, bus: gas, import: {price: 0.2}}
                  pv: {type: source, bus: electricity, capacity_kw: 10, availability: {values: [1, 0]}}
                  works: {type: load, bus: electricity, demand: {values: [20, 10]}}
                  halls: {type: load, bus: heat, demand: {file: meters.csv, column: load, forecast: {values: [80, 80]}}}
                  boiler: {type: boiler, efficiency: 0.9, capacity_kw: 100, measured: {gas: {file: meters.csv, column: fuel}}}
                  pump: {type: heat_pump, cop: 3, capacity_kw: 100, measured: {heat: {values: [0, 45]}}}
                """));
        assertThat(result.at("cost.realized")).isCloseTo(0.2 * 150 + 0.3 * 36, CLOSE);
        assertThat(result.at("cost.perfect")).isCloseTo(0.3 * (20 + 60), CLOSE);
        assertThat(result.at("cost.planned")).isCloseTo(0.3 * (20 + 160 / 3.0), CLOSE);
        assertThat(result.at("causes.operation")).isCloseTo(gap(result), CLOSE);
        assertThat(result.json().get("forecasts")).hasSize(1);
        assertThat(result.at("indicators.unexplained_kwh")).isCloseTo(1, CLOSE);
        assertThat(result.at("indicators.efficiency")).isCloseTo(210 / (150 + 2.6 * 36), CLOSE);
        assertThat(result.at("indicators.grid_integration")).isCloseTo(36 / 30.0, CLOSE);
        assertThat(result.at("indicators.renewable_index")).isCloseTo(10 / 30.0, CLOSE);
        assertThat(result.at("indicators.renewable_share")).isCloseTo((26 + 30) / (2.6 * 30 + 180), CLOSE);
        assertThat(result.at("indicators.import_fluctuation_kw")).isCloseTo(16 / Math.sqrt(2), CLOSE);
        assertThat(result.at("indicators.convertibility")).isCloseTo(200 / 110.0, CLOSE);
        assertThat(result.at("coupling.heat.gas")).isCloseTo(0.9, CLOSE);
        assertThat(result.at("conversion_loss_kwh.boiler")).isCloseTo(15, CLOSE);
    }

    @Test
    void mistakesAreNamed() {
        Path park = SmallSite.park(cli);
        Path run = simulate(park, "--to", "2025-01-31").folder();
        assertThat(cli.runInto("evaluate", park).err()).contains("park.yaml:16: boiler: measured is missing");
        assertThat(cli.runInto("evaluate", folder.resolve("nothing")).err()).contains("holds no run");
        assertThat(cli.runInto("evaluate", run, "--from", "2025-03-01").err())
                .contains("covers 2025-01-30 00:00 to 2025-01-31 00:00");
        assertThat(cli.run("evaluate", run.toString(), "--out", run.toString(), "--overwrite")
                        .status())
                .isEqualTo(2);
        assertThat(run.resolve("run.sqlite")).exists();
    }

    @Test
    void theLatestIssuedForecastCountsAndNoneBeforeItIsOut() {
        cli.write("said.csv", """
                for,made,kw
                2025-01-01 00:00,2024-12-31 12:00,11
                2025-01-01 01:00,2024-12-31 12:00,12
                2025-01-01 02:00,2024-12-31 12:00,13
                2025-01-01 01:00,2025-01-01 00:30,22
                2025-01-01 02:00,2025-01-01 00:30,23
                """);
        Cli.Result run = cli.simulate(cli.hourly(4, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 1}}
                  load: {type: load, bus: electricity, demand: {values: [5, 6, 7, 8], forecast: {file: said.csv, column: kw, time_column: for, issued_column: made}}}
                """));
        assertThat(run.query("SELECT expected FROM forecasts ORDER BY issued_step"))
                .as(run.err())
                .containsExactly("[11.0,12.0,13.0,5.0]", "[22.0,23.0,5.0]", "[23.0,6.0]", "[7.0]");
    }

    @Test
    void unitsInDifferentModesAreBothCounted() {
        Cli.Result result = evaluate(cli.hourly(1, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 1}}
     halls: {type: load, bus: heat, demand: 30}
     racks: {type: load, bus: cooling, demand: 40}
     pumps: {type: heat_pump, reversible: true, cop: 3, cooling_cop: 4, capacity_kw: 50, units: 2, measured: {heat: 30, cooling: 40}}
   """));
        assertThat(result.at("cost.realized")).isCloseTo(20, CLOSE);
        assertThat(result.at("indicators.unexplained_kwh")).isCloseTo(0, CLOSE);
    }

    @Test
    void aQuotaIsCarriedOverLikeAStore() {
        Path run = cli.simulate(cli.hourly(96, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.3}}
     gas: {type: grid, bus: gas, import: {price: 0.05}}
     cap: {type: quota, grid: gas, kwh_per_year: 4000}
     halls: {type: load, bus: heat, demand: {schedule: [{days: wed-thu, value: 20}, {value: 100}]}}
     boiler: {type: boiler, efficiency: 1, capacity_kw: 200}
     heater: {type: electric_heater, efficiency: 1, capacity_kw: 200}
   """)).folder();
        for (Cli.Result result : List.of(evaluate(run), evaluate(run, "--to", "2025-01-02"))) {
            assertThat(result.json().get("days"))
                    .allMatch(day -> Math.abs(day.get("realized").asDouble()
                                    - day.get("perfect").asDouble())
                            < 1e-4);
        }
    }
}
