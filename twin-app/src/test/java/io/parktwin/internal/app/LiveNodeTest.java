package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.core.testing.Child;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A live twin on Kafka, whose real battery is hosted by a node in another process. */
@Tag("process")
class LiveNodeTest extends CliTest {
    private static final int SAFE_WATTS = -1000;

    private final BenchBattery bench = new BenchBattery();
    private final String kafka = "127.0.0.1:" + Child.freePort();

    private Served twin(Path park, String host) {
        return new Served(
                folder,
                park,
                "--speed",
                "300",
                "--control",
                "--kafka",
                kafka.replace("127.0.0.1", "embedded"),
                "--host",
                host,
                "--run",
                "bench");
    }

    private Child node(Path park, String host) {
        return Cli.start(folder, "node", park, "--kafka", kafka, "--host", host);
    }

    private static boolean isBusy(JsonNode state) {
        return BenchBattery.follows(state, 1) || BenchBattery.follows(state, -1);
    }

    @Test
    void killingEitherProcessLeavesTheBatterySafeAndTheRunGoesOn() {
        Path park = bench.park(cli);
        try (Child battery = bench.start(folder);
                Served first = twin(park, "none");
                Child doomed = node(park, "all")) {
            first.await("a battery that follows the node's dispatcher", LiveNodeTest::isBusy);
            doomed.close();
            battery.await("its own watchdog", () -> bench.register(folder, "-r", "0", "-t", "4:float", "-B") == 0);
            int step = first.await("/meters/0/note", "the node that hosts it is silent")
                    .get("step")
                    .asInt();
            first.await("steps without any node", state -> state.get("step").asInt() > step + 1);

            try (Child node = node(park, "all")) {
                first.await("the battery on another node", LiveNodeTest::isBusy);
                first.close();
                node.await("the safe value", () -> bench.setPointWatts(folder) == SAFE_WATTS);
                assertThat(node.output()).contains("The twin is silent, so battery goes to its safe value.");

                try (Served second = twin(park, "dispatcher")) {
                    int resumed = second.await("the battery after the restart", LiveNodeTest::isBusy)
                            .get("step")
                            .asInt();
                    assertThat(resumed).isGreaterThan(step);
                    assertThatAPlainConsumerSeesTheFlows(second, resumed);
                    second.stop();
                    node.await("the safe value", () -> bench.setPointWatts(folder) == SAFE_WATTS);
                    assertThat(node.process.isAlive()).isTrue();
                    Cli.Result replay = cli.runInto("replay", second.run);
                    assertThat(replay.json().get("status").asText())
                            .as(replay.err())
                            .isEqualTo("same");
                }
            }
        }
    }

    private void assertThatAPlainConsumerSeesTheFlows(Served twin, int upToStep) {
        NavigableMap<Integer, Double> batteryKw = new TreeMap<>();
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition("parktwin.v1.bench.flows", 0)));
            twin.child.await("the flows", () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> {
                    JsonNode settled = Served.parse(record.value());
                    batteryKw.put(
                            settled.get("step").asInt(),
                            settled.at("/kw/battery/electricity").asDouble());
                });
                return batteryKw.containsKey(upToStep);
            });
            for (String topic : List.of("flows", "orders", "readings", "requests", "replies", "dispatch", "run")) {
                consumer.assign(List.of(new TopicPartition("parktwin.v1.bench." + topic, 0)));
                consumer.seekToBeginning(consumer.assignment());
                assertThat(consumer.poll(Duration.ofSeconds(30)))
                        .as(topic)
                        .isNotEmpty()
                        .allSatisfy(record -> EventSchema.assertAccepts(record.value()));
            }
        }
        assertThat(batteryKw.headMap(upToStep, true).values())
                .containsExactlyElementsOf(Cli.query(
                                twin.run,
                                "SELECT kw FROM events WHERE device = 2 AND step <= " + upToStep + " ORDER BY step")
                        .stream()
                        .map(kw -> Served.parse(kw).get(0).asDouble())
                        .toList());
    }
}
