package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.problem.RunFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;

/** Reads a topic as a consumer group. An offset is committed only once what came before it is safe. */
final class InputTopic implements Gateway {
    private static final Duration POLL = Duration.ofMillis(200);

    private final String name;
    private final Cluster cluster;
    private final Thread thread;
    private volatile boolean closed;
    private volatile String trouble = "not connected yet";

    /** {@code name} is for the page. The handler's result completes once a record is stored. */
    InputTopic(
            String name, Cluster cluster, String topic, String group, Function<byte[], CompletableFuture<?>> handler) {
        this.name = name;
        this.cluster = cluster;
        this.thread = new Thread(
                () -> {
                    while (!closed) {
                        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(group)) {
                            follow(consumer, topic, handler);
                        } catch (KafkaException | RunFailure | CompletionException e) {
                            trouble = String.valueOf((e instanceof RunFailure ? e : cluster.failure(e)).getMessage());
                            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                        }
                    }
                },
                "kafka-readings");
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(
            KafkaConsumer<byte[], byte[]> consumer, String topic, Function<byte[], CompletableFuture<?>> handler) {
        consumer.subscribe(List.of(topic));
        while (!closed) {
            List<CompletableFuture<?>> safe = new ArrayList<>();
            consumer.poll(POLL)
                    .forEach(
                            record -> safe.add(handler.apply(Objects.requireNonNullElse(record.value(), new byte[0]))));
            consumer.assignment().forEach(partition -> consumer.position(partition, Duration.ofSeconds(5)));
            trouble = consumer.assignment().isEmpty()
                    ? "Kafka at " + cluster.address() + " has not handed over the topic " + topic
                    : "";
            if (!safe.isEmpty()) {
                safe.forEach(CompletableFuture::join);
                consumer.commitSync(Duration.ofSeconds(5));
            }
        }
    }

    @Override
    public Map<String, String> troubles() {
        return Map.of(name, trouble);
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(2000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
