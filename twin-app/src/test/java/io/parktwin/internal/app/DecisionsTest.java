package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.Works;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code simulate} saves on its default settings, and how it says so. */
class DecisionsTest extends CliTest {
    @ParameterizedTest
    @Tag("process")
    @ValueSource(
            strings = {
                "cheap-afternoon-raises-peak",
                "min-down-horizon",
                "one-off-spike",
                "quota-winter",
                "seasonal-store",
                "start-cost-horizon"
            })
    void theLoopSeesBeyondItsWindow(String name) throws IOException {
        Path park = Checkout.shared("faults/decisions/" + name);
        JsonNode expected = new ObjectMapper()
                .readTree(park.resolve("expected.json").toFile())
                .get(0);
        assertThat(cli.runInto("simulate", park, "--forecast", "perfect").at("cost.total"))
                .isLessThanOrEqualTo(expected.get("at_most").get("cost.total").asDouble());
    }

    /** The costs without a battery and at the optimum come from an independent LP. */
    @Test
    @Tag("process")
    void measuredSitesCaptureMostOfWhatTheirBatteriesCouldSave() {
        double[] shares = Map.of(
                        "steel-works",
                        List.of(103_189.0, 86_680.0),
                        "estate",
                        List.of(16_743.0, 12_087.0),
                        "campus",
                        List.of(44_477_716.0, 43_620_225.0))
                .entrySet()
                .stream()
                .mapToDouble(site -> {
                    Cli.Result result = cli.runInto("simulate", Checkout.shared("sites/" + site.getKey()));
                    double share = (site.getValue().get(0) - result.at("cost.total"))
                            / (site.getValue().get(0) - site.getValue().get(1));
                    assertThat(result.at("comparison.share_captured"))
                            .as(site.getKey())
                            .isCloseTo(share, within(0.005));
                    assertThat(share)
                            .as(site.getKey())
                            .isGreaterThan(0.5)
                            .isGreaterThan(result.at("comparison.baseline_share_captured"));
                    return share;
                })
                .toArray();
        assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.65);
    }

    /** The costs at the optimum and of charging at once come from an independent LP. */
    @Test
    @Tag("process")
    void aMeasuredCarParkHasItsOptimumAndTheLoopCapturesMostOfItWithTheCarsCharged() {
        Path park = Checkout.shared("sites/car-park");
        Cli.Result optimum = cli.runInto("dispatch", park);
        assertThat(new double[] {
                    optimum.at("cost.total"), optimum.at("energy_kwh.cars.electricity"), optimum.at("rules.cost.total")
                })
                .containsExactly(new double[] {4452.81, -21_414.84, 6808.50}, within(0.05));
        Cli.Result run = cli.runInto("simulate", park);
        assertThat((6808.50 - run.at("cost.total")) / (6808.50 - 4452.81)).isGreaterThan(0.85);
        assertThat(run.at("cost.total")).isLessThan(1.01 * run.at("comparison.baseline_costs.threshold"));
        assertThat(-run.at("energy_kwh.cars.electricity"))
                .isGreaterThan(0.99 * 21_414.84)
                .isCloseTo(21_414.84 - run.at("missed_kwh.cars"), within(0.05));
    }

    @Test
    void simulateAndEvaluateLeadWithTheSameComparison() {
        Works.writeData(cli, 1);
        Path park = Works.park(cli);
        double threshold = cli.runInto("simulate", park, "--to", "2025-04-01", "--strategy", "threshold")
                .at("cost.total");
        double optimum = cli.runInto("dispatch", park, "--to", "2025-04-01").at("cost.total");
        Path out = folder.resolve("run");
        assertThat(cli.run("simulate", park.toString(), "--to", "2025-04-01", "--out", out.toString())
                        .out())
                .containsSubsequence("against the threshold rule, the best simple baseline.", "It captures", "Cost");
        Cli.Result evaluated = cli.runInto("evaluate", out);
        JsonNode summary =
                JsonValue.of(Checkout.read(out.resolve("summary.json"))).node();
        JsonNode comparison = summary.get("comparison");
        assertThat(comparison.get("baseline").asText()).isEqualTo("threshold");
        assertThat(comparison.get("saving").asDouble())
                .isCloseTo(threshold - summary.at("/cost/total").asDouble(), within(10.0))
                .isLessThan(summary.get("saving").asDouble());
        assertThat(comparison.get("cost_in_hindsight").asDouble()).isCloseTo(optimum, within(1.0));
        assertThat(evaluated.at("comparison.saving"))
                .isCloseTo(comparison.get("saving").asDouble(), within(20.0));
        assertThat(evaluated.at("comparison.share_captured"))
                .isCloseTo(comparison.get("share_captured").asDouble(), within(0.01));
        assertThat(evaluated.json().at("/causes/controller").asDouble())
                .as("the replay repeats the run")
                .isCloseTo(0, within(0.01));
    }

    @Test
    void loadThatABaselineShedsIsNotCountedAsASaving() {
        Cli.Result result = cli.runInto("simulate", cli.hourly(6, """
   devices:
     gas: {type: grid, bus: gas, import: {price: 0.1}}
     dump: {type: vent, bus: heat}
     load: {type: load, bus: heat, demand: {values: [0, 0, 0, 90, 90, 90]}}
     boiler: {type: converter, input: gas, outputs: {heat: 1}, capacity_kw: 100, ramp_kw_per_h: 30, initial: {kw: 0}}
   """));
        assertThat(result.at("saving")).isGreaterThan(100);
        assertThat(result.at("comparison.saving")).isCloseTo(-18, within(1e-6));
        assertThat(result.json().at("/comparison/share_captured").isNull()).isTrue();
    }
}
