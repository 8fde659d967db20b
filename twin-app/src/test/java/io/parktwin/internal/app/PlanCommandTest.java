package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.testing.SampleParks;
import io.parktwin.internal.files.testing.SmallSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What {@code plan} writes and says, and a search that is stopped or spread over workers. */
class PlanCommandTest extends CliTest {
    private static final String DAYS = "days: [{date: 2025-01-01, weight: 300}, {date: 2025-01-02, weight: 65}]";

    private Cli.Result plan(Path park, String... flags) {
        return cli.runInto("plan", park, flags);
    }

    private Path solar(String planning) {
        return cli.hourly(48, SampleParks.solarToSize(planning));
    }

    @Test
    void theSummaryNamesTheBoundThatASizeIsAt() {
        assertThat(plan(solar("{" + DAYS + "}")).json().at("/at_bound/pv").asText())
                .isEqualTo("min");
    }

    @Test
    void aTargetThatIsMetGivesTheSizesTheirReturnsAndAParkFile() {
        Cli.Result result = plan(solar("{" + DAYS + ", max_co2_kg: 406500}"));
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.at("sizes.pv")).isCloseTo(50, within(1e-3));
        assertThat(result.at("against_standing.npv")).isCloseTo(10 * 50 * (438 - 1200), within(1.0));
        assertThat(cli.dispatch(result.folder()).at("energy_kwh.pv.electricity"))
                .isCloseTo(24 * 50, within(0.1));
    }

    @Test
    void anImpossibleTargetIsBadInputAndLeavesNoFolder() {
        Cli.Result result = plan(solar("{" + DAYS + ", max_co2_kg: 1000}"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("planning.max_co2_kg is 1000, which cannot be met");
        assertThat(result.folder()).doesNotExist();
    }

    @Test
    void boundsThatCannotServeTheLoadAreNamed() {
        Path park = cli.hourly(2, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.1}}
                  load: {type: load, bus: heat, demand: 100}
                  boiler: {type: boiler, invest: {size: {max: 60}, cost: 100, life_years: 10}}
                """);
        Cli.Result result =
                cli.run("plan", park.toString(), "--out", folder.resolve("out").toString());
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out()).contains("on heat", "by up to 40.0 kW: boiler is at capacity_kw", "at max");
        assertThat(cli.run("plan", park.toString(), "--out", folder.toString()).err())
                .contains("did not write");
    }

    @Test
    void ownCandidatesAreReplayedOnARunsHistory() throws IOException {
        SmallSite.writeData(cli, 30, 6);
        Path park = SmallSite.park(
                cli,
                "learned",
                "learned",
                "",
                "planning: {candidates: [{}, {battery: 50, boiler: 0, pump: 60}, {pv: 0}]}");
        Cli.Result run = cli.simulate(park, "--from", "2025-01-26");
        Files.delete(folder.resolve("site.csv"));
        Path dearer = cli.write("dearer.yaml", Cli.read(park).replace("0.1, 0.1, 0.3, 0.2, 0.5, 0.2", "1, 1"));
        assertThat(plan(dearer, "--method", "replay", "--history", run.folder().toString())
                        .at("cost.total"))
                .isGreaterThan(2 * 73 * run.at("cost.total"));
        Cli.Result result =
                plan(park, "--method", "replay", "--history", run.folder().toString());
        assertThat(result.at("candidates.0.cost.total"))
                .isCloseTo(73 * run.at("cost.total"), within(1e-5))
                .isEqualTo(result.at("cost.total"));
        assertThat(result.at("candidates.1.unserved_kwh")).isPositive();
        assertThat(result.at("candidates.1.cost.total")).isGreaterThan(20 * result.at("candidates.1.unserved_kwh"));
    }

    private static String essence(String summary) {
        return summary.substring(summary.indexOf("\"method\""), summary.indexOf("\"out\""));
    }

    @Test
    @Tag("process")
    void oneSeedGivesOnePlanOnAnyThreadsAfterAStopAndOnWorkersOfWhichOneIsKilled() throws IOException {
        Path park = SmallSite.toSize(cli, "{days: {typical: 2}, search: {population: 12, rounds: 40}}");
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

    @Test
    void aLongPeriodWithUnitsThatSwitchIsCheckedADayAtATime() {
        Path park = cli.hourly(1095, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.3]}}}
                  gas: {type: grid, bus: gas, import: {price: 0.06}}
                  load: {type: load, bus: electricity, demand: 100}
                  engine: {type: converter, input: gas, outputs: {electricity: 0.4}, capacity_kw: 80, min_kw: 40, start_cost: 6,
                           invest: {size: {max: 80}, cost: 500, life_years: 15}}
                dispatch: {every: 12h}
                planning: {candidates: [{engine: 80}]}
                """);
        // 45 whole days and one to 15:00, on each of which the engine starts at noon.
        double cost = 46 * (12 * 10 + 6) + (45 * 12 + 3) * (80 * 0.15 + 20 * 0.3);
        assertThat(cli.runInto("plan", park, "--method", "replay").at("whole_period_running_cost"))
                .isCloseTo(8 * cost, within(0.01));
    }
}
