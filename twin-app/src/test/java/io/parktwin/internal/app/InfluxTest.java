package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.connectors.influx.Exporter;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.FeedServer;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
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

    @Test
    void pointsBeyondTheRetentionAreCountedAndPassedOver() {
        influx.query("", "CREATE DATABASE brief WITH DURATION 2d SHARD DURATION 1h");
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Path park = cli.write(
                "park.yaml",
                "format: 1\ntimezone: UTC\nstep: 1h\nstart: " + today.minusDays(5) + "\nend: " + today.plusDays(1)
                        + "\ndevices:\n  grid: {type: grid, bus: electricity, import: {price: 1}}\n  works: {type: load, bus: electricity, demand: 5}\n");
        Cli.Result result = cli.simulate(park, "--influx", influx.url("brief"));
        assertThat(result.err()).containsOnlyOnce("keeps no points as old as");
        assertThat(result.metric("parktwin_influx_expired_points_total")).isGreaterThan(3 * 24);
        assertThat(result.folder().resolve(Exporter.REJECTED)).doesNotExist();
        assertThat(influx.value(
                        "brief",
                        "SELECT count(total) FROM cost WHERE time >= '" + today.minusDays(1)
                                + "' AND time < now() + 2d"))
                .isEqualTo(48);
        assertThat(influx.value("brief", "SELECT max(steps) FROM run WHERE time < now() + 2d"))
                .isEqualTo(6 * 24);
    }

    /** InfluxDB 3 takes a second to answer a write, and its Core refuses a query over more than three days. */
    @Test
    void aWeekIsWrittenInFewRequestsAndALongPeriodIsReadInWindows() {
        try (FeedServer mock = new FeedServer()) {
            mock.behaviour = request -> {
                Matcher span = Pattern.compile("time >= (-?\\d+)s AND time <= (\\d+)s")
                        .matcher(URLDecoder.decode(request, StandardCharsets.UTF_8));
                if (!span.find()) {
                    return request.startsWith("/write")
                            ? new FeedServer.Reply(204, "", "")
                            : FeedServer.Reply.of("{\"results\": [{}]}");
                }
                long from = Long.parseLong(span.group(1));
                long to = Long.parseLong(span.group(2));
                List<List<Long>> rows = LongStream.iterate(
                                (from + 3599) / 3600 * 3600, second -> second <= to, second -> second + 3600)
                        .mapToObj(second -> List.of(second, 7L))
                        .toList();
                return to - from > 72 * 3600
                        ? new FeedServer.Reply(
                                400, "{\"error\": \"Query would exceed file limit of 432 parquet files\"}", "")
                        : FeedServer.Reply.of("{\"results\": [{"
                                + (rows.isEmpty()
                                        ? ""
                                        : "\"series\": [{\"columns\": [\"time\", \"value\"], \"values\": " + rows
                                                + "}]")
                                + "}]}");
            };
            Path park = cli.hourly(
                    168,
                    "devices:\n  grid: {type: grid, bus: electricity, import: {price: 1}}\n  works: {type: load, bus: electricity, demand: {influx: \""
                            + mock.url() + "/db\", measurement: power}}\n");
            Cli.Result result = cli.simulate(park);
            assertThat(result.at("cost.total")).isCloseTo(168 * 7, CLOSE);
            assertThat(cli.run("export", result.folder().toString(), "--influx", mock.url() + "/db")
                            .status())
                    .isZero();
            assertThat(mock.requests)
                    .filteredOn(request -> request.startsWith("/write"))
                    .hasSizeBetween(3, 5);
            mock.close();
            assertThat(cli.simulate(park).status())
                    .as("an outage is no bad input")
                    .isEqualTo(1);
        }
    }

    @Test
    void aTwinOnTheWallClockRunsWhileInfluxIsDownAndSendsAllOnceItIsBack() {
        influx.close();
        Path park = cli.write(
                "park.yaml",
                "format: 1\ntimezone: UTC\nstep: 1s\ndispatch: {strategy: rules}\ndevices:\n  grid: {type: grid, bus: electricity, import: {price: 1}}\n  works: {type: load, bus: electricity, demand: 5}\n");
        try (Served twin = new Served(
                folder, park, "--from", "now", "--influx", influx.url("late").replace("//", "//twin:right-horse@"))) {
            try {
                twin.child.await(
                        "the warning",
                        () -> twin.child.output().contains("will be sent when it is back")
                                && Child.committedSteps(twin.run) >= 2);
            } finally {
                influx.start();
            }
            twin.child.await(
                    "its first steps",
                    () -> influx.post("query?db=late&q=SELECT+count(total)+FROM+cost", "")
                            .matches("(?s).*Z\",([2-9]|\\d\\d)].*"));
        }
    }
}
