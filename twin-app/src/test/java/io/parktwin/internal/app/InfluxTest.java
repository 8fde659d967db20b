package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("process")
class InfluxTest extends CliTest {
    private static final Path STARTER = Cli.PROJECT.resolve("examples/starter");
    private static Influxd influx;

    @BeforeAll
    static void startServer(@TempDir Path data) throws IOException {
        influx = new Influxd(data);
    }

    @AfterAll
    static void stopServer() {
        influx.close();
    }

    @BeforeEach
    void logIn() {
        cli.environment.putAll(Influxd.LOGIN);
    }

    private static void assertSumsEqualTheLedgers(String database, JsonNode summary) {
        Map<String, Double> expected = new HashMap<>();
        summary.get("energy_kwh")
                .properties()
                .forEach(device -> device.getValue()
                        .properties()
                        .forEach(bus -> expected.put(
                                device.getKey() + " on " + bus.getKey(),
                                bus.getValue().asDouble())));
        JsonNode sums = influx.query(database, "SELECT sum(kwh) FROM flow GROUP BY device, bus");
        assertThat(sums)
                .hasSameSizeAs(expected.keySet())
                .allSatisfy(series -> assertThat(series.at("/values/0/1").asDouble())
                        .isCloseTo(
                                expected.get(series.at("/tags/device").asText() + " on "
                                        + series.at("/tags/bus").asText()),
                                CLOSE));
        summary.get("cost")
                .properties()
                .forEach(kind -> assertThat(influx.value(database, "SELECT sum(" + kind.getKey() + ") FROM cost"))
                        .isCloseTo(kind.getValue().asDouble(), CLOSE));
        assertThat(influx.value(database, "SELECT count(total) FROM cost"))
                .isEqualTo(summary.get("steps").asDouble());
    }

    @Test
    void anOutageStallsNothingAndEveryPointArrivesAfterIt() {
        Path out = folder.resolve("out");
        try (Child twin = Cli.start(
                folder,
                "simulate",
                Cli.PROJECT.resolve("examples/industrial-park"),
                "--to",
                "2025-03-01",
                "--horizon",
                "6h",
                "--influx",
                influx.url("outage").replace("//", "//twin:right-horse@"),
                "--out",
                out)) {
            twin.await(
                    "the first points",
                    () -> influx.post("query?db=outage&q=SELECT+count(total)+FROM+cost", "")
                            .contains("values"));
            influx.close();
            try {
                twin.await(
                        "the end of the run, with InfluxDB down",
                        () -> Files.exists(out.resolve("summary.json"))
                                && twin.output().contains("will be sent when it is back"));
            } finally {
                influx.start();
            }
            assertThat(twin.exitStatus()).as(twin.output()).isZero();
            assertThat(twin.output()).doesNotContain("horse");
        }
        assertSumsEqualTheLedgers(
                "outage", JsonValue.of(Cli.read(out.resolve("summary.json"))).node());
        assertThat(influx.value("outage", "SELECT count(kw) FROM schedule WHERE device = 'grid'"))
                .isEqualTo(59 * 24 * 6 - 15);
        assertThat(new Cli.Result(0, "", "", out).metric("parktwin_influx_backlog_steps"))
                .isZero();
    }

    @Test
    void namesComeBackUnchangedAndASeriesIsReadAsFromAFile() {
        Cli.Result run = cli.dispatch(cli.hourly(3, """
                buses: {"蒸汽, 8 bar": {carrier: heat}}
                devices:
                  "it's \\"the\\" grid, a=b": {type: grid, bus: "蒸汽, 8 bar", import: {price: 1}}
                  一号 锅炉: {type: load, bus: "蒸汽, 8 bar", demand: {values: [1, 2.5, 4]}}
                """));
        for (int again = 0; again < 2; again++) {
            assertThat(cli.run("export", run.folder().toString(), "--influx", influx.url("names"))
                            .out())
                    .startsWith("Sent 3 steps");
        }
        assertSumsEqualTheLedgers("names", run.json());
        String park =
                "devices: {grid: {type: grid, bus: gas, import: {}}, load: {type: load, bus: gas, demand: {influx: '"
                        + influx.url("names") + "', measurement: flow, field: kw%s}}}";
        assertThat(cli.dispatch(cli.hourly(3, park.formatted(", tags: {device: \"it's \\\"the\\\" grid, a=b\"}")))
                        .flows("grid", "gas"))
                .containsExactly(1, 2.5, 4);
        assertThat(cli.check(cli.hourly(3, park.formatted(""))).err())
                .contains("park.yaml:6:", "2 series of flow fit", "tags: {device:");
    }

    @Test
    void forecastsAreFoundByTheirIssueTimeAndTheDashboardsQueriesAllAnswer() {
        Cli.Result run = cli.simulate(STARTER, "--influx", influx.url("board"), "--run", "week");
        long issued = OffsetDateTime.parse("2025-04-14T05:00+02:00").toEpochSecond();
        assertThat(influx.query("board", "SELECT value FROM forecast WHERE source = 'power' AND issued = " + issued)
                        .at("/0/values")
                        .valueStream()
                        .mapToDouble(row -> row.get(1).asDouble())
                        .toArray())
                .containsExactly(JsonValue.of(run.query(
                                        "SELECT expected FROM forecasts JOIN series USING (series) WHERE name = 'power' AND issued_step = 5")
                                .get(0))
                        .numbers());
        assertThat(influx.value("board", "SELECT count(kwh) FROM level WHERE device = 'tank'"))
                .isEqualTo(169);
        List<String> queries = JsonValue.of(Cli.read(Cli.PROJECT.resolve("deploy/grafana/dashboard.json")))
                .node()
                .findValuesAsText("query")
                .stream()
                .filter(query -> query.startsWith("S"))
                .toList();
        assertThat(queries)
                .hasSize(14)
                .allSatisfy(query -> assertThat(influx.query(
                                        "board",
                                        query.replace(
                                                        "$timeFilter",
                                                        "time >= '2025-04-14T00:00:00Z' AND time <= '2025-04-20T00:00:00Z'")
                                                .replace("$__interval", "3h")
                                                .replace("$run", "week")
                                                .replace("$bus", "heat")
                                                .replace("$source", "power")
                                                .replace("$slot", "3"))
                                .at("/0/values/0/1")
                                .isValueNode())
                        .as(query)
                        .isTrue());
    }

    @Test
    void pointsOfAConflictingTypeAreSetAsideAndTheRestGoOn() {
        influx.query("", "CREATE DATABASE conflict");
        influx.post(
                "write?db=conflict&precision=s",
                "level kwh=\"text\" "
                        + OffsetDateTime.parse("2025-04-15T00:00Z").toEpochSecond());
        Cli.Result run = cli.simulate(STARTER, "--strategy", "rules", "--influx", influx.url("conflict"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("Points of level are set aside");
        assertThat(run.folder().resolve("influx-rejected.lp")).content().startsWith("level,");
        assertSumsEqualTheLedgers("conflict", run.json());
    }

    @Test
    void aWrongAddressOrPasswordGivesAClearErrorWithNoSecretInIt() {
        Map<String, String> errors = Map.of(
                influx.url("x").replace("//", "//twin:wrong-horse@"),
                "refuses the login",
                "http://twin:wrong-horse@127.0.0.1:" + Child.freePort(),
                "does not answer",
                "twin:wrong horse@127.0.0.1",
                "should look like");
        errors.forEach((url, expected) -> {
            Cli.Result result = cli.simulate(STARTER, "--influx", url);
            assertThat(result.status()).isPositive();
            assertThat(result.err()).contains(expected).doesNotContain("horse").hasLineCount(1);
            assertThat(result.folder()).doesNotExist();
        });
    }
}
