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

/** {@code evaluate} on runs' folders. */
class EvaluateCommandTest extends CliTest {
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
    void aDayOfARunCostsWhatItDoesInTheWhole() {
        Path run = simulate(SmallSite.park(cli), "--to", "2025-02-02").folder();
        Cli.Result day = evaluate(run, "--from", "2025-01-31", "--to", "2025-02-01");
        assertThat(day.at("steps")).isEqualTo(24);
        assertThat(day.at("cost.realized")).isEqualTo(evaluate(run).at("days.1.realized"));
    }

    @Test
    void aParkFileIsJudgedByItsMeters() {
        Cli.Result result = evaluate(cli.hourly(1, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.2}}
                  halls: {type: load, bus: heat, demand: 90}
                  boiler: {type: boiler, efficiency: 0.9, capacity_kw: 100, measured: {gas: 100}}
                """));
        assertThat(result.at("cost.realized")).isCloseTo(20, CLOSE);
        assertThat(result.at("indicators.efficiency")).isCloseTo(0.9, CLOSE);
        assertThat(result.at("coupling.heat.gas")).isCloseTo(0.9, CLOSE);
        assertThat(result.at("conversion_loss_kwh.boiler")).isCloseTo(10, CLOSE);
    }
}
