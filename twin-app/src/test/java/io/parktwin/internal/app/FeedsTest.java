package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Readings over MQTT, Kafka and HTTP, on the wall clock. */
class FeedsTest extends CliTest {
    private Path park(String more) {
        return cli.write("park.yaml", """
                format: 1
                timezone: Asia/Kolkata
                step: 1s
                dispatch: {horizon: 1min, every: 10s}
                series:
                  power: {daily: [50]}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 0.3, max_kw: 500, demand_charge_per_kw: 10}}
                  gas: {type: grid, bus: gas, import: {price: 0.01}}
                  works: {type: load, bus: electricity, demand: power}
                  halls: {type: load, bus: heat, demand: 45}
                  boiler: {type: boiler, efficiency: 0.9, capacity_kw: 100, min_kw: 10}
                  battery: {type: battery, capacity_kwh: 10, c_rate: 0}
                """ + more);
    }

    @Test
    @Tag("process")
    void mqttWithTlsAndALoginFeedsTheTwinAndCarriesItsSetPointsAndAlarms() throws IOException {
        List<String> posted = new CopyOnWriteArrayList<>();
        HttpServer hook = HttpServer.create(new java.net.InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            posted.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(204, -1);
        });
        hook.start();
        try (Mosquitto broker = new Mosquitto(folder)) {
            broker.publish("site/power", "{\"data\": {\"w\": 999000}}", "-r");
            Path park = park("""
                    live:
                      mqtt: {broker: "localhost:%s", username: twin, password: secret, ca_file: cert.pem, prefix: plant}
                      webhook: http://127.0.0.1:%s/alarms
                    meters:
                      site: {series: power, mqtt: site/power, field: data.w, quality_field: ok, unit: W, max_age: 1h}
                      warmth: {device: boiler, mqtt: site/heat, max_age: 2s}
                      fuel: {device: boiler, bus: gas, max_age: 1h}
                    outputs:
                      boiler: {mqtt: site/boiler/set, unit: W, safe_kw: 12}
                    """.formatted(broker.tlsPort, hook.getAddress().getPort()));
            try (Served twin = new Served(folder, park, "--control")) {
                twin.await("/links/0/trouble", "");
                twin.awaitAlarm("coming_shortfall", true);
                assertThat(twin.get("state").at("/devices/2/kw/electricity").asDouble())
                        .as("the retained message is of unknown age")
                        .isEqualTo(-50);
                broker.publish("site/power", "not JSON");
                broker.publish("site/power", "{\"data\": {\"w\": \"72500\"}}");
                twin.await("/devices/0/kw/electricity", 72.5);
                twin.awaitAlarm("new_peak", false);
                broker.publish("site/power", "{\"data\": {\"w\": 1}, \"ok\": false}");
                assertThat(twin.await("/meters/0/note", "it has no value")
                                .at("/meters/0/value")
                                .asDouble())
                        .as("the last good value holds")
                        .isEqualTo(72.5);

                broker.close();
                twin.await(
                        "the loss",
                        state -> !state.at("/links/0/trouble").asText().isEmpty());
                broker.start();
                try (Child listener = broker.subscribe()) {
                    twin.await("/links/0/trouble", "");
                    broker.publish("plant/readings", "{\"point\": \"fuel\", \"value\": 50}");
                    twin.await("a boiler that neither follows nor is efficient", state -> {
                        broker.publish("site/heat", "30");
                        return Stream.of("not_following", "efficiency_drift")
                                .allMatch(state.get("alarms").toString()::contains);
                    });
                    assertThat(twin.get("state").at("/buses/2/unexplained_kw").asDouble())
                            .isEqualTo(-15);
                    listener.await(
                            "set-points and alarms",
                            () -> listener.output().contains("site/boiler/set 45000")
                                    && listener.output().contains("33 % less than its model"));
                    listener.await("the webhook", () -> posted.toString().contains("efficiency_drift"));
                    twin.close();
                    listener.await(
                            "the wills",
                            () -> listener.output().contains("plant/status offline")
                                    && listener.output()
                                            .lines()
                                            .filter(line -> line.startsWith("site/boiler/set"))
                                            .reduce((earlier, later) -> later)
                                            .orElseThrow()
                                            .endsWith(" 12000"));
                }
                assertThat(twin.child.output())
                        .contains("A message on site/power is left out: it is not JSON")
                        .doesNotContain("secret");
            }
        } finally {
            hook.stop(0);
        }
    }

    @Test
    @Tag("process")
    void afterKill9NoAcknowledgedReadingIsMissingAndTheTwinGoesOn() {
        Path park = park("meters: {site: {series: power}, level: {device: battery, level: true, max_age: 2s}}\n");
        AtomicInteger acknowledged = new AtomicInteger();
        try (Served twin = new Served(folder, park)) {
            twin.post("readings", "[{\"point\": \"site\", \"value\": 300}, {\"point\": \"level\", \"value\": 7.5}]");
            int step = twin.await("/devices/0/kw/electricity", 300).get("step").asInt();
            twin.await(
                    "the peak to be stored",
                    state -> Child.committedSteps(twin.run) > 2
                            && state.get("step").asInt() > step + 2);
            CompletableFuture<Void> sender = CompletableFuture.runAsync(() -> {
                while (twin.post(
                                        "readings",
                                        "{\"point\": \"site\", \"value\": 0.%s1}".formatted(acknowledged.get() + 1000))
                                .statusCode()
                        == 200) {
                    acknowledged.incrementAndGet();
                }
            });
            twin.child.await("many readings", () -> acknowledged.get() > 150);
            twin.close();
            sender.exceptionally(lost -> null).join();
            assertThat(twin.journal("SELECT value FROM readings WHERE value < 1").stream()
                            .map(Double::valueOf)
                            .toList())
                    .containsAll(IntStream.range(0, acknowledged.get())
                            .mapToObj(n -> Double.valueOf("0." + (n + 1000) + "1"))
                            .toList());
        }
        int before = Child.committedSteps(folder.resolve("live"));
        try (Served twin = new Served(folder, park)) {
            twin.await("more steps", state -> Child.committedSteps(twin.run) > before + 3);
            assertThat(twin.get("state").at("/devices/5/level_kwh").asDouble()).isEqualTo(7.5);
            assertThat(twin.get("state").at("/today/realized/cost").asDouble()).isPositive();
            twin.stop();
            List<String> last = Cli.query(
                    twin.run,
                    "SELECT coalesce(state ->> 'billed', state ->> '$.units[0].since_s' - step) FROM events WHERE device IN (0, 4) AND step = (SELECT max(step) FROM steps)");
            assertThat(last).containsExactly("3000.0", "1");
            assertThat(cli.runInto("replay", twin.run).json().get("status").asText())
                    .isEqualTo("same");
            assertThat(cli.runInto("evaluate", twin.run).err()).isEmpty();
        }
        cli.write("park.yaml", Cli.read(park).replace("halls", "offices"));
        assertThat(cli.run(
                                "serve",
                                park.toString(),
                                "--out",
                                folder.resolve("live").toString())
                        .err())
                .contains("no longer has halls");
    }

    @Test
    @Tag("process")
    void aKafkaTopicBringsReadingsAndPrices() {
        try (EmbeddedBroker broker =
                        new EmbeddedBroker(folder.resolve("broker"), 0, Map.of("auto.create.topics.enable", "true"));
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.address()),
                        new StringSerializer(),
                        new StringSerializer())) {
            producer.partitionsFor("field");
            Path park = park("live: {kafka: {servers: \"" + broker.address()
                    + "\", topic: field}}\nmeters: {site: {series: power}}\n");
            cli.write(
                    "park.yaml",
                    Cli.read(park)
                            .replace("price: 0.3", "price: {daily: [0.3]}")
                            .replace(", demand_charge_per_kw: 10", ""));
            try (Served twin = new Served(folder, park)) {
                String now = twin.await("/links/0/trouble", "").get("time").asText();
                for (String record : List.of(
                        "{}",
                        "{\"point\": \"site\", \"value\": 80}",
                        "{\"series\": \"grid.import.price\", \"time\": \"" + now
                                + "\", \"seconds\": 3600, \"values\": [0.7]}")) {
                    var unused = producer.send(new ProducerRecord<>("field", record));
                }
                twin.await("/devices/0/kw/electricity", 80);
                twin.await(
                        "the price to be billed",
                        state -> Cli.query(twin.run, "SELECT round(energy * 3600) FROM events WHERE device = 0")
                                .contains("56.0"));
            }
        }
    }

    @Test
    @Tag("process")
    void aRestartKeepsTheDaysPlanAndNeverBillsAStepThatWasLeftOut() throws SQLException {
        Path park = park("meters: {site: {series: power}}\n");
        try (Served twin = new Served(folder, park)) {
            twin.post("readings", "{\"point\": \"site\", \"value\": 400}");
            twin.await(
                    "steps off the plan",
                    state -> Child.committedSteps(twin.run) > 3
                            && state.at("/today/realized/cost").asDouble()
                                    > state.at("/today/planned/cost").asDouble() + 1000);
            twin.stop();
        }
        // As a twin leaves it that came back, settled the step that it had been in, and was killed in the present one.
        int before = Integer.parseInt(Cli.query(folder.resolve("live"), "SELECT max(step) + 1 FROM steps")
                .get(0));
        try (var journal =
                        java.sql.DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("live/readings.sqlite"));
                var change = journal.createStatement()) {
            assertThat(change.executeUpdate("UPDATE looks SET detail = '%s' WHERE kind = 'settle' AND step = %s"
                            .formatted(before + 1, before - 1)))
                    .isOne();
        }
        try (Served twin = new Served(folder, park)) {
            JsonNode today = twin.await("more steps", state -> Child.committedSteps(twin.run) > before + 2)
                    .get("today");
            assertThat(today.at("/realized/cost").asDouble())
                    .isGreaterThan(today.at("/planned/cost").asDouble() + 1000);
            twin.stop();
            assertThat(Cli.query(twin.run, "SELECT step FROM steps WHERE step = " + before))
                    .isEmpty();
            assertThat(cli.runInto("replay", twin.run).json().get("status").asText())
                    .isEqualTo("same");
        }
    }

    @Test
    void registersThatWouldGarbleASetPointAreRefused() {
        assertThat(cli.check(park("""
        meters:
          heat: {device: boiler, modbus: "127.0.0.1:1", register: 0, type: int16, every: 10s, max_age: 2s}
        outputs:
          boiler: {modbus: "127.0.0.1:1", register: 10, type: uint16, unit: W, heartbeat_register: 10}
        """)).err())
                .contains(
                        "would go stale between two polls",
                        "100 kW does not fit this type",
                        "shares a word with the uint16 that is written at 10");
    }

    @Test
    void mistakesInTheWiringAreNamed() {
        assertThat(cli.check(park("""
                meters:
                  a: {series: powr}
                  b: {device: boiler, unit: kWh}
                  c: {device: halls}
                  d: {device: grid, modbus: "plc:502", model: sdm63}
                  e: {device: grid, mqtt: "site/#"}
                  f: {device: grid, modbus: plc, register: 70000}
                outputs:
                  battery: {mqtt: site/battery, safe_kw: 5}
                  grid: {mqtt: x}
                """)).err())
                .contains(
                        "park.yaml:15: a: series \"powr\" is not known. Did you mean power?",
                        "b: kWh is an energy",
                        "c: the demand of halls is a plain number",
                        "Did you mean sdm630?",
                        "a topic without + or #",
                        "f: type is missing",
                        "an address from 0 to 65535",
                        "a real device needs a meter",
                        "names no broker",
                        "safe_kw is beyond",
                        "grid: outputs takes the names of sources");
    }

    @ParameterizedTest
    @CsvSource({
        "sdm630, power, 52, 0.001",
        "sdm630, exported, 74, -1",
        "janitza-b, imported, 19068, 0.001",
        "sunspec-meter, exported, 38, -0.001",
        "sunspec-meter-float, power, 28, 0.001",
        "sunspec-inverter, produced, 24, 0.001",
        "sunspec-storage, level, 8, 0.1"
    })
    void eachMeterModelGivesItsPoints(String model, String point, int address, double factor) {
        Field.Input input = new ParkFlags(Map.of("from", "2025-01-01"))
                .load(
                        park("meters: {m: {device: battery, modbus: \"127.0.0.1:%s\", model: %s, point: %s}}\n"
                                .formatted(Child.freePort(), model, point)),
                        Purpose.LIVE,
                        Map.of())
                .field()
                .inputs()
                .get(0);
        assertThat(input.protocol().orElseThrow().probe(0).orElseThrow().address())
                .contains("register " + address);
        assertThat(input.point().factor()).isCloseTo(factor, CLOSE);
    }
}
