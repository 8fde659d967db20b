package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on a real broker, with plain clients beside them as other programs would be. */
@Tag("process")
class KafkaTest extends CliTest {
    private static final Path BATTERY = Cli.PROJECT.resolve("examples/external-battery");
    private static final String SMALL = """
            series: {power: {values: [10, 10, 10, 10, 40, 40], forecast: {daily: [10]}}}
            devices:
              grid: {type: grid, bus: electricity, import: {price: 0.2, max_kw: 25}}
              load: {type: load, bus: electricity, demand: power}
              battery: {type: storage, bus: electricity, capacity_kwh: 100, initial_soc: 0, charge_efficiency: 0.9}
            """;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void startBroker(@TempDir Path data) {
        broker = new EmbeddedBroker(data, 0, Map.of());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private Cli.Result simulate(Path park, String run, String... flags) {
        return cli.simulate(
                park,
                Stream.concat(Stream.of("--kafka", broker.address(), "--run", run), Stream.of(flags))
                        .toArray(String[]::new));
    }

    private static void publish(String run, String topic, String... events) {
        RunTopics.create(new Cluster(broker.address(), null), run, 3);
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address()), new StringSerializer(), new StringSerializer())) {
            Stream.of(events)
                    .forEach(event -> assertThat(
                                    producer.send(new ProducerRecord<>("parktwin.v1." + run + "." + topic, event)))
                            .succeedsWithin(Duration.ofMinutes(1)));
        }
    }

    private static List<ConsumerRecord<String, String>> records(String run, String topic) {
        String name = "parktwin.v1." + run + "." + topic;
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker.address(), "auto.offset.reset", "earliest", "fetch.max.wait.ms", 20),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(name).stream()
                    .map(info -> new TopicPartition(name, info.partition()))
                    .toList());
            long count = consumer.endOffsets(consumer.assignment()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            List<ConsumerRecord<String, String>> records = new ArrayList<>();
            while (records.size() < count) {
                consumer.poll(Duration.ofSeconds(1)).forEach(records::add);
            }
            return records;
        }
    }

    /** Holds a run's events against the published schema, and returns their types. */
    private static Set<String> validTypes(String run) {
        assertThat(EventSchema.accepts("{\"v\": 1, \"type\": \"tick\"}")).isFalse();
        return Stream.of("run", "requests", "dispatch", "external", "replies", "forecasts", "flows")
                .flatMap(topic -> records(run, topic).stream())
                .map(record -> {
                    EventSchema.assertAccepts(record.value());
                    return Served.parse(record.value()).get("type").asText();
                })
                .collect(Collectors.toSet());
    }

    @Test
    void demandThatMovesAndAReserveAreIdenticalOnKafka() {
        Path park = Cli.PROJECT.resolve("twin-app/src/test/resources/format-2/park.yaml");

        assertThat(simulate(park, "moves", "--to", "2025-03-30").folder().resolve("flows.csv"))
                .hasSameBinaryContentAs(
                        cli.simulate(park, "--to", "2025-03-30").folder().resolve("flows.csv"));
    }

    @Test
    void tenDaysAreIdenticalInProcessOnKafkaAndOnThreeProcesses() {
        Path park = Checkout.shared("cases/park-year");
        Path flows = cli.simulate(park, "--to", "2018-01-11").folder().resolve("flows.csv");
        try (Child devices = Cli.start(folder, "node", park, "--kafka", broker.address(), "--run", "three");
                Child dispatcher = Cli.start(
                        folder, "node", park, "--kafka", broker.address(), "--run", "three", "--host", "dispatcher")) {
            assertThat(simulate(park, "one", "--to", "2018-01-11").folder().resolve("flows.csv"))
                    .hasSameBinaryContentAs(flows);
            assertThat(simulate(park, "three", "--to", "2018-01-11", "--host", "none")
                            .folder()
                            .resolve("flows.csv"))
                    .hasSameBinaryContentAs(flows);
            assertThat(List.of(devices.exitStatus(), dispatcher.exitStatus())).containsOnly(0);
        }
    }

    @Test
    void runsThatShareAClusterDoNotSeeEachOther() {
        Path park = cli.hourly(6, SMALL);
        Path other = cli.write("other.yaml", Cli.read(park).replace("max_kw: 25", "max_kw: 50"));
        CompletableFuture<Cli.Result> second = CompletableFuture.supplyAsync(() -> cli.run(
                "simulate",
                other.toString(),
                "--kafka",
                broker.address(),
                "--json",
                "--out",
                folder.resolve("second").toString()));
        assertThat(simulate(park, "first").at("unserved_kwh.electricity")).isCloseTo(30, CLOSE);
        assertThat(second.join().at("unserved_kwh.electricity")).isZero();
        assertThat(simulate(other, "first").err()).contains("has another run named first");
        assertThat(simulate(other, "first", "--overwrite").at("unserved_kwh.electricity"))
                .isZero();
    }

    @Test
    void aPublishedForecastMakesTheDispatcherSolveAgainWhereverItIs() {
        String forecast = """
                {"v": 1, "type": "forecast", "series": "power", "issued": "2025-01-01T01:00:00Z", "time": "2025-01-01T04:00:00Z", "seconds": 1800, "values": [30, 50, 40, 40]}""";
        publish("told", "forecasts", forecast, forecast);
        Path park = cli.hourly(6, SMALL);
        CompletableFuture<Cli.Result> node = CompletableFuture.supplyAsync(() ->
                cli.run("node", park.toString(), "--kafka", broker.address(), "--run", "told", "--host", "dispatcher"));
        Cli.Result result = simulate(park, "told", "--every", "6h", "--host", "devices");
        assertThat(result.query("SELECT issued_step || ' ' || reason FROM schedules"))
                .containsExactly("0 start", "1 forecast_changed");
        assertThat(result.query("SELECT expected FROM forecasts WHERE issued_step = 1"))
                .containsExactly("[10.0,10.0,10.0,40.0,40.0]");
        assertThat(result.query("SELECT step FROM published")).containsExactly("1");
        assertThat(result.at("unserved_kwh.electricity")).isZero();
        assertThat(node.join().status()).isZero();
        assertThat(validTypes("told"))
                .contains(
                        "started",
                        "tick",
                        "offered",
                        "decide",
                        "decided",
                        "command",
                        "flowed",
                        "forecast",
                        "settled",
                        "finished");
    }

    @Test
    void aPlainKafkaClientActsAsADeviceAndMalformedEventsAreSetAside() {
        assertThat(cli.simulate(BATTERY).err()).contains("battery is of type external", "--kafka");
        Path out = folder.resolve("out");
        int port = Child.freePort();
        try (Child twin = Cli.start(
                folder,
                "simulate",
                BATTERY,
                "--kafka",
                broker.address(),
                "--run",
                "bench",
                "--out",
                out,
                "--metrics",
                port)) {
            twin.await(
                    "its warning", () -> twin.output().contains("got no answer in 10s from battery. Still waiting."));
            assertThat(simulate(BATTERY, "bench", "--overwrite").err()).contains("has a coordinator already");
            assertThat(cli.run("node", cli.hourly(6, SMALL).toString(), "--kafka", broker.address(), "--run", "bench")
                            .err())
                    .contains("is not the park of the run bench");
            String reply =
                    "{\"v\":1,\"type\":\"metered\",\"epoch\":0,\"step\":0,\"device\":\"battery\",\"kw\":{\"electricity\":1}}";
            String[] malformed = {
                "not json",
                null,
                reply.replace("\"v\":1", "\"v\":2"),
                reply.replace("battery", "works"),
                reply.replace("electricity", "heat"),
                reply.replace(":1}", ":1e999}"),
                reply.replace("\"step\":0", "\"step\":-1")
            };
            publish("bench", "replies", malformed);
            publish(
                    "bench",
                    "replies",
                    reply.replace("\"epoch\":0", "\"epoch\":9"),
                    reply.replace("\"step\":0", "\"step\":9"));
            twin.await(
                    "the count",
                    () -> Influxd.http(port, "/metrics")
                            .contains("parktwin_events_rejected_total{source=\"replies\"} 7.0"));
            try (Child ignored = new Child(folder, Child.java(folder, "example.Battery", broker.address(), "bench"))) {
                assertThat(twin.exitStatus()).as(twin.output()).isZero();
            }
            assertThat(records("bench", "rejected"))
                    .extracting(ConsumerRecord::value)
                    .containsExactly(malformed);
        }
        Cli.Result result = new Cli.Result(0, "", "", out);
        result.assertEveryBusBalances();
        double[] kw = result.flows("battery", "electricity");
        double[] levels = result.levels("battery");
        assertThat(Arrays.stream(kw).map(Math::abs).max().orElseThrow()).isEqualTo(80);
        IntStream.range(0, kw.length)
                .forEach(t -> assertThat(levels[t + 1]).isCloseTo(levels[t] - kw[t] * (kw[t] < 0 ? 0.9 : 1), CLOSE));
        assertThat(result.metric("parktwin_events_ignored_total")).isGreaterThanOrEqualTo(2);
        assertThat(result.metric("parktwin_step_seconds_count")).isEqualTo(48);
        assertThat(result.metric("parktwin_solve_seconds_count")).isGreaterThanOrEqualTo(48);
    }

    @Test
    void aSeriesIsReadFromATopicAsFromAFile() {
        Cli.Result source = simulate(cli.hourly(6, SMALL), "source");
        String park =
                "devices: {grid: {type: grid, bus: gas, import: {}}, load: {type: load, bus: gas, demand: {kafka: '"
                        + broker.address() + "', topic: parktwin.v1.source.%s, field: kw.grid.electricity}}}";
        assertThat(cli.dispatch(cli.hourly(6, park.formatted("flows"))).flows("grid", "gas"))
                .containsExactly(source.flows("grid", "electricity"));
        assertThat(cli.check(cli.hourly(6, park.formatted("flow"))).err())
                .contains("park.yaml:6:", "Did you mean parktwin.v1.source.flows?");
        assertThat(cli.check(cli.hourly(7, park.formatted("flows"))).err())
                .contains("covers 2025-01-01 00:00 to 2025-01-01 06:00");
    }

    @Test
    void aBrokerThatIsNotThereGivesAClearErrorAndNoFolder() {
        Cli.Result result = cli.simulate(cli.hourly(6, SMALL), "--kafka", "127.0.0.1:" + Child.freePort());
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("does not answer").hasLineCount(1);
        assertThat(result.folder()).doesNotExist();
    }

    @Test
    void saslAndTlsComeFromAClientPropertiesFileAndNoErrorShowsThePassword() {
        Path keys = folder.resolve("keys.p12");
        try (Child keytool = new Child(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        "store-secret"))) {
            assertThat(keytool.exitStatus()).isZero();
        }
        String login =
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"twin\" password=\"right-horse\"";
        try (EmbeddedBroker guarded = new EmbeddedBroker(
                folder.resolve("broker"),
                0,
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                        login + " user_twin=\"right-horse\";",
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        "store-secret",
                        "ssl.truststore.location",
                        keys.toString(),
                        "ssl.truststore.password",
                        "store-secret"))) {
            String right = "security.protocol=SASL_SSL\nsasl.mechanism=PLAIN\nssl.truststore.location=" + keys
                    + "\nssl.truststore.password=store-secret\nsasl.jaas.config=" + login + ";\n";
            Function<String, Cli.Result> with = properties -> cli.simulate(
                    cli.hourly(6, SMALL),
                    "--kafka",
                    guarded.address(),
                    "--kafka-config",
                    cli.write("client.properties", properties).toString());
            assertThat(with.apply(right).at("steps")).isEqualTo(6);
            assertThat(with.apply(right.replace("right-horse", "wrong-horse")).err())
                    .contains("Check the user name and password")
                    .doesNotContain("horse");
            assertThat(with.apply(right.replace("\"right-horse\"", "right horse"))
                            .err())
                    .startsWith("Kafka at")
                    .doesNotContain("horse");
            assertThat(with.apply(right.replaceAll("ssl.truststore.*\n", "")).err())
                    .contains("Check the ssl settings");
        }
    }
}
