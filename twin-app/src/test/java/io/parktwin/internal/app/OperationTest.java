package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.FeedServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A twin on the wall clock, as a site runs it: with feeds, overrides, edits, restarts and backups. */
@Tag("process")
class OperationTest extends CliTest {
    private static final String SITE = """
    format: 1
    timezone: UTC
    step: 1s
    dispatch: {horizon: 2min, every: 10s}
    devices:
      grid: {type: grid, bus: electricity, import: {price: 0.2}}
      works: {type: load, bus: electricity, demand: {daily: [360]}}
      battery: {type: battery, capacity_kwh: 1000, charge_kw: 100, discharge_kw: 100}
    meters: {site: {device: works, max_age: 0.5s}}
    """;

    private static void awaitMoreSteps(Served twin, int more) {
        twin.child.awaitSteps(twin.run, Child.committedSteps(twin.run) + more);
    }

    private static JsonNode device(JsonNode state, String name) {
        return state.get("devices")
                .valueStream()
                .filter(device -> device.get("name").asText().equals(name))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    @Test
    void aFeedThatFailsInAnyWayNeverStallsTheCycleAndItsTokenIsKeptNowhere() throws IOException {
        try (FeedServer server = new FeedServer()) {
            server.behaviour = request -> null;
            Path park = cli.write(
                    "park.yaml",
                    SITE.replace("step: 1s", "step: 5s")
                            .replaceFirst("meters.*", "")
                            .replace(
                                    "price: 0.2",
                                    "price: {feed: json, per: MWh, times: unix_seconds, values: price, markup: 0.1, token: sesame-4242, every: 1s, timeout: 1s, url: \""
                                            + server.url() + "/?start={from_s}&end={to_s}&key={token}\"}"));
            try (Served twin = new Served(folder, park)) {
                Map<String, FeedServer.Reply> failures = new LinkedHashMap<>();
                failures.put("has not answered", null);
                failures.put("no values for now", FeedServer.Reply.of(""));
                failures.put("cannot be read", FeedServer.Reply.of("{\"error\": \"no such key sesame-4242\"}"));
                failures.put("too many requests", new FeedServer.Reply(429, "", "1"));
                failures.forEach((words, reply) -> {
                    server.behaviour = request -> reply;
                    twin.await(
                            words,
                            state -> state.at("/links/0/trouble").asText().contains(words));
                    assertThat(twin.send("healthz", null).statusCode()).isEqualTo(200);
                    if (reply == null) {
                        twin.awaitAlarm("data_running_out", true);
                    }
                    server.behaviour =
                            request -> FeedServer.hourlyPrices(request, Long.MAX_VALUE, hour -> 50 + words.length());
                    twin.await(
                            "the price",
                            state -> device(state, "grid")
                                    .get("why")
                                    .asText()
                                    .endsWith(" at 0." + (150 + words.length())));
                });
                twin.awaitAlarm("data_running_out", false);
                server.close();
                twin.await(
                        "the outage",
                        state -> state.at("/links/0/trouble").asText().contains("cannot be reached"));
                awaitMoreSteps(twin, 1);
                twin.stop();
                assertThat(server.requests).allMatch(request -> request.endsWith("key=sesame-4242"));
                assertThat(cli.runInto("replay", twin.run).status()).isZero();
                try (Stream<Path> files = Files.walk(folder)) {
                    assertThat(files.filter(file -> Files.isRegularFile(file) && !file.equals(park)))
                            .anyMatch(file -> file.toString().contains("live/feeds/json-"))
                            .allSatisfy(file -> assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)
                                            .contains("sesame"))
                                    .as(file.toString())
                                    .isFalse());
                }
            }
        }
    }

    @Test
    void overridesAlarmsAndTheLogOutlastACrashAndEvaluateCoversBothSidesOfIt() {
        Path park = cli.write("park.yaml", SITE.replace("price: 0.2", "price: {daily: [0.2]}"));
        String order =
                "{\"device\": \"battery\", \"kw\": -36, \"for\": \"1h\", \"by\": \"night shift\", \"reason\": \"a test\"}";
        int id;
        try (Served twin = new Served(folder, park)) {
            for (String route : List.of("overrides", "overrides/preview", "overrides/1/end")) {
                assertThat(twin.send("api/v1/" + route, order).statusCode()).isEqualTo(401);
                assertThat(twin.send("api/v1/" + route, order, "Authorization", "Bearer " + twin.token("read"))
                                .statusCode())
                        .isEqualTo(403);
            }
            Map.of("-36", "-360", "\"for\"", "\"till\"", "battery", "works", "1h", "400d")
                    .forEach((right, wrong) -> assertThat(twin.post("overrides", order.replace(right, wrong))
                                    .statusCode())
                            .as(wrong)
                            .isEqualTo(400));
            assertThat(Served.parse(twin.post("overrides/preview", order).body())
                            .get("cost")
                            .asDouble())
                    .isPositive();
            assertThat(twin.get("overrides").get("overrides")).isEmpty();
            assertThat(twin.post(
                                    "forecasts",
                                    "{\"series\": \"grid.import.price\", \"time\": \"" + Instant.now()
                                            + "\", \"seconds\": 86400, \"values\": [85]}")
                            .body())
                    .contains("its prices are about 85");
            id = Served.parse(twin.post("overrides", order).body()).get("id").asInt();
            twin.await("/devices/2/kw/electricity", -36);
            twin.post(
                    "alarms/" + twin.awaitAlarm("stale_feed", true).at("/alarms/0/id") + "/ack",
                    "{\"by\": \"night shift\"}");
            awaitMoreSteps(twin, 3);
            assertThat(cli.run(
                                    "backup",
                                    twin.run.toString(),
                                    folder.resolve("copy").toString())
                            .out())
                    .contains("Copied");
            assertThat(cli.run(
                                    "backup",
                                    twin.run.toString(),
                                    folder.resolve("copy").toString())
                            .err())
                    .contains("is there already");
        }
        assertThat(cli.runInto("replay", folder.resolve("copy")).at("steps")).isGreaterThanOrEqualTo(3);
        LockSupport.parkNanos(2_000_000_000L);
        try (Served twin = new Served(folder, park)) {
            awaitMoreSteps(twin, 3);
            JsonNode state = twin.await("/devices/2/kw/electricity", -36);
            assertThat(state.at("/devices/2/why").asText())
                    .matches("held at -36 kW until .*, by night shift \\(a test\\)");
            assertThat(state.get("alarms"))
                    .singleElement()
                    .matches(alarm -> alarm.get("active").asBoolean()
                            && alarm.get("acknowledged").asBoolean());
            assertThat(twin.post("overrides/" + id + "/end", "{\"by\": \"day shift\"}")
                            .statusCode())
                    .isEqualTo(200);
            twin.await(
                    "the end of it", now -> !now.at("/devices/2/why").asText().contains("held"));
            assertThat(twin.get("log")
                            .get("actions")
                            .valueStream()
                            .map(action -> action.get("by").asText() + " "
                                    + action.get("what").asText().replaceFirst("[ :].*", "")))
                    .containsExactly(
                            "day shift at 127.0.0.1 ended",
                            "night shift at 127.0.0.1 acknowledged",
                            "night shift at 127.0.0.1 set");
            awaitMoreSteps(twin, 1);
            assertThat(twin.get("bill").get("grids")).hasSize(1);
            assertThat(twin.get("bill?date=2001-01-01").get("grids")).isEmpty();
            twin.stop();
            assertThat(cli.runInto("replay", twin.run).status()).isZero();
            Cli.Result evaluation = cli.runInto("evaluate", twin.run);
            assertThat(evaluation.at("steps")).isEqualTo(Child.committedSteps(twin.run));
            assertThat(evaluation.at("cost.realized"))
                    .isCloseTo(
                            Double.parseDouble(Cli.query(twin.run, "SELECT sum(energy + operation) FROM events")
                                    .get(0)),
                            CLOSE);
            assertThat(evaluation.json().get("causes").fieldNames())
                    .toIterable()
                    .contains("overrides");
            assertThat(evaluation.json().get("gaps"))
                    .isNotEmpty()
                    .allMatch(gap -> gap.get("reason").asText().equals("the twin was down"));
            assertThat(cli.runInto("bill", twin.run).at("missing_steps")).isPositive();
        }
    }

    @Test
    void anEditIsCheckedAndTakenUpAndANewDeviceKeepsTheHistory() {
        Path park = cli.write("park.yaml", SITE);
        try (Served twin = new Served(folder, park)) {
            twin.post("overrides", "{\"device\": \"battery\", \"maintenance\": true, \"for\": \"1h\"}");
            awaitMoreSteps(twin, 3);
            String first =
                    "SELECT kw FROM flows WHERE step = (SELECT min(step) FROM flows) AND device IN ('grid', 'works') ORDER BY device";
            List<String> flows = Cli.query(twin.run, first);
            cli.write("park.yaml", SITE.replace("price: 0.2", "prize: 0.2"));
            assertThat(twin.awaitAlarm("park_file", true).get("alarms").toString())
                    .contains("park.yaml:6", "Did you mean price?");
            cli.write("park.yaml", SITE.replaceFirst("  battery.*", ""));
            twin.await("the refusal", state -> state.get("alarms").toString().contains("no longer has battery"));

            Path prices = cli.write("prices.csv", pricesFromYesterday(0.5));
            cli.write(
                    "park.yaml",
                    SITE.replace("price: 0.2", "price: {file: prices.csv, forecast: perfect}")
                            .replace("devices:", """
    devices:
      gas: {type: grid, bus: gas, import: {price: 0.05}}
      boiler: {type: boiler, capacity_kw: 100}
      halls: {type: load, bus: heat, demand: {daily: [46]}}"""));
            JsonNode state = twin.await(
                    "the new devices", now -> device(now, "gas").at("/kw/gas").asDouble() > 49);
            assertThat(device(state, "battery").get("why").asText()).startsWith("out of service");
            twin.awaitAlarm("park_file", false);
            awaitMoreSteps(twin, 2);
            assertThat(cli.runInto("replay", twin.run).status()).isZero();
            cli.write(prices.getFileName().toString(), pricesFromYesterday(0.75));
            twin.await(
                    "the changed file",
                    now -> device(now, "grid").path("why").asText().endsWith("at 0.75"));
            awaitMoreSteps(twin, 2);
            assertThat(Cli.query(twin.run, first)).isEqualTo(flows).hasSize(2);
            assertThat(twin.send("api/v1/history.csv", null)
                            .body()
                            .lines()
                            .limit(4)
                            .toList())
                    .satisfies(lines -> {
                        assertThat(lines.get(0))
                                .startsWith(
                                        "time,gas to gas (kW),boiler to gas (kW),boiler to heat (kW),halls to heat (kW),grid to electricity (kW)");
                        assertThat(lines.get(3)).contains(",0,0,0,0,360,-360,");
                    });
            twin.stop();
            assertThat(cli.runInto("bill", twin.run).at("cost.total"))
                    .as("each step keeps its price")
                    .isCloseTo(
                            Double.parseDouble(Cli.query(twin.run, "SELECT sum(energy) FROM events")
                                    .get(0)),
                            CLOSE);
            assertThat(cli.runInto("evaluate", twin.run)
                            .json()
                            .at("/gaps/0/reason")
                            .asText())
                    .contains("other devices");
            Path earlier = twin.run.resolve("earlier").toFile().listFiles()[0].toPath();
            assertThat(cli.runInto("replay", earlier).at("steps")).isGreaterThanOrEqualTo(3);
        }
    }

    private static String pricesFromYesterday(double price) {
        return IntStream.range(-1, 3)
                .mapToObj(day -> LocalDate.now(ZoneOffset.UTC).plusDays(day) + "T00:00," + price + "\n")
                .collect(Collectors.joining("", "time,price\n", ""));
    }

    /** The demo is what compose and Kubernetes start. */
    @Test
    void theDemoSiteIsControlledAndKeepsItsSetPointsThroughAnEdit() throws IOException {
        String port = String.valueOf(Child.freePort());
        Function<String, String> example = name ->
                Cli.read(Cli.PROJECT.resolve("examples/demo-site/" + name)).replace("5020", port);
        Path park = cli.write("park.yaml", example.apply("park.yaml"));
        try (Served plant = new Served(
                        Files.createDirectory(folder.resolve("plant")),
                        cli.write("plant.yaml", example.apply("plant.yaml")),
                        "--from",
                        "now",
                        "--controller",
                        "external");
                Served twin = new Served(folder, park, "--control")) {
            twin.post("overrides", "{\"device\": \"battery\", \"kw\": 17, \"for\": \"1h\"}");
            plant.await("/devices/1/kw/electricity", 17);
            int before = plant.journal("SELECT number FROM readings").size();
            cli.write("park.yaml", example.apply("park.yaml").replace("Demo site", "Renamed"));
            twin.await("/name", "Renamed");
            String sent =
                    "SELECT value FROM readings JOIN points USING (point) WHERE name = 'battery.set_point' AND number > "
                            + before;
            int sentSoFar = plant.journal(sent).size();
            plant.child.await(
                    "the new twin's set-points", () -> plant.journal(sent).size() > sentSoFar + 1);
            assertThat(plant.journal(sent)).containsOnly("17.0");
            assertThat(twin.get("state").get("meters"))
                    .hasSize(7)
                    .allMatch(meter -> meter.get("quality").asText().equals("good"));
            List<String> probe = List.of(
                    Cli.PROJECT.resolve("deploy/healthy").toString(),
                    String.valueOf(URI.create(twin.url).getPort()));
            assertThat(new Child(folder, probe).exitStatus()).isZero();
            twin.stop();
            assertThat(new Child(folder, probe).exitStatus()).isNotZero();
            plant.await("/devices/1/kw/electricity", 0);
        }
    }
}
