package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.SmallSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The searches of the papers, in one process and on Kafka. */
class SearchTest extends CliTest {
    private Cli.Result plan(Path park, String... flags) {
        return cli.runInto("plan", park, flags);
    }

    /** {@code -Dseeds=5} tries more. */
    @ParameterizedTest
    @CsvSource({"park-year, ga-pso, 6461606.5, 0.5", "wang-sizing, ga, 101032150.77, 1"})
    void aSearchLandsNearTheExactOptimum(String name, String method, double optimum, double percent) {
        for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
            Cli.Result result =
                    plan(Checkout.shared("cases/" + name), "--method", method, "--seed", String.valueOf(seed));
            assertThat(result.at("cost.total")).isBetween(optimum * (1 - 1e-6), optimum * (1 + percent / 100));
            assertThat(result.at("gap")).isCloseTo(1 - optimum / result.at("cost.total"), within(2e-4));
        }
    }

    private Path park(String planning) {
        SmallSite.writeData(cli, 20, 7);
        return cli.write(
                "park.yaml",
                Cli.read(SmallSite.park(
                                cli,
                                "learned",
                                "learned",
                                ", invest: {units: {max: 3}, cost: 700, life_years: 15}",
                                "planning: " + planning))
                        .replace(
                                "capacity_kwh: 200}",
                                "capacity_kwh: 200, invest: {size: {max: 900}, cost: 900, life_years: 10}}")
                        .replace(
                                "availability: sun}",
                                "availability: sun, invest: {size: {max: 600}, cost: 3000, life_years: 20}}"));
    }

    @Test
    void theFrontHoldsNoDominatedDesignAndIsScreened() {
        Cli.Result result = plan(park("{search: {population: 20, rounds: 6}}"), "--method", "two-stage");
        List<JsonNode> front = result.json().get("front").valueStream().toList();
        assertThat(front).hasSizeGreaterThan(10);
        for (JsonNode one : front) {
            assertThat(front)
                    .noneMatch(other -> !other.equals(one)
                            && other.get("capital").asDouble()
                                    <= one.get("capital").asDouble()
                            && other.at("/cost/running").asDouble()
                                    <= one.at("/cost/running").asDouble()
                            && other.get("renewable_share").asDouble()
                                    >= one.get("renewable_share").asDouble());
        }
        assertThat(result.json().get("screened"))
                .hasSameSizeAs(front)
                .anyMatch(one -> one.get("sizes").equals(result.json().get("sizes")));
    }

    @Test
    void aSwarmBelowDoesNoBetterThanTheMilpOverScenarios() {
        Path park = park("{days: {scenarios: 1, samples: 30}, search: {population: 4, rounds: 1}, budget: 900000}");
        Cli.Result swarm = plan(park, "--method", "ga", "--below", "pso");
        Cli.Result milp = plan(park, "--method", "ga");
        assertThat(swarm.at("cost.total") / milp.at("cost.total")).isBetween(0.999, 1.3);
        assertThat(milp.at("capital")).isLessThanOrEqualTo(900_000);
    }

    private static String essence(String summary) {
        return summary.substring(summary.indexOf("\"method\""), summary.indexOf("\"out\""));
    }

    @Test
    void oneSeedGivesOnePlanOnAnyThreadsAfterAStopAndOnWorkersOfWhichOneIsKilled() throws IOException {
        Path park = park("{days: {typical: 2}, search: {population: 12, rounds: 40}}");
        Cli.Result one = plan(park, "--method", "ga-pso", "--seed", "3", "--threads", "1");
        assertThat(essence(plan(park, "--method", "ga-pso", "--seed", "3", "--threads", "2")
                        .out()))
                .isEqualTo(essence(one.out()));

        Path stopped = folder.resolve("stopped");
        try (Child search = Cli.start(folder, "plan", park, "--method", "ga-pso", "--seed", "3", "--out", stopped)) {
            search.await("some scores", () -> scores(stopped) > 20);
            search.process.destroy();
            search.exitStatus();
            assertThat(search.output()).contains("--resume --out " + stopped);
        }
        Files.writeString(stopped.resolve("scores.jsonl"), "\n{\"design\":[1,", StandardOpenOption.APPEND);
        assertThat(cli.run(
                                "plan",
                                park.toString(),
                                "--method",
                                "ga-pso",
                                "--seed",
                                "4",
                                "--resume",
                                "--out",
                                stopped.toString())
                        .err())
                .contains("other flags");
        assertThat(essence(cli.run(
                                "plan",
                                park.toString(),
                                "--method",
                                "ga-pso",
                                "--seed",
                                "3",
                                "--resume",
                                "--json",
                                "--out",
                                stopped.toString())
                        .out()))
                .isEqualTo(essence(one.out()));
        assertThat(scores(stopped)).isEqualTo(scores(one.folder()) + 1);

        Path spread = folder.resolve("spread");
        try (EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("broker"), 0, Map.of());
                Child first = Cli.start(folder, "node", park, "--kafka", broker.address());
                Child second = Cli.start(folder, "node", park, "--kafka", broker.address());
                Child search = Cli.start(
                        folder,
                        "plan",
                        park,
                        "--method",
                        "ga-pso",
                        "--seed",
                        "3",
                        "--out",
                        spread,
                        "--kafka",
                        broker.address(),
                        "--host",
                        "none")) {
            search.await(
                    "both workers and some scores",
                    () -> first.output().contains("Joined")
                            && second.output().contains("Joined")
                            && scores(spread) > 60);
            first.close();
            assertThat(scores(spread)).isLessThan(scores(one.folder()));
            assertThat(search.exitStatus()).as(search.output()).isZero();
            assertThat(second.exitStatus()).as(second.output()).isZero();
        }
        assertThat(essence(Cli.read(spread.resolve("summary.json")))).isEqualTo(essence(one.out()));
    }

    private static long scores(Path run) {
        return Files.exists(run.resolve("scores.jsonl"))
                ? Cli.read(run.resolve("scores.jsonl")).lines().count()
                : 0;
    }
}
