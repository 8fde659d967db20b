package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.text.Words;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** One process's connection to the topics of a run: it sends, listens, and sets aside what is malformed. */
public final class RunTopics implements AutoCloseable {
    /** No more nodes than this can share a run's devices. */
    private static final int MOST_PARTITIONS = 16;

    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    /** Takes an event and its offset. It throws {@link MalformedJson} to have the event set aside. */
    interface Handler {
        void accept(JsonValue event, long offset);
    }

    private final Cluster cluster;
    private final String run;
    private final Monitor monitor;
    private final KafkaProducer<byte[], byte[]> producer;
    private final List<Poller> pollers = new CopyOnWriteArrayList<>();
    private final AtomicReference<RunFailure> failure = new AtomicReference<>();

    public RunTopics(Cluster cluster, String run, Monitor monitor) {
        this.cluster = cluster;
        this.run = run;
        this.monitor = monitor;
        this.producer = cluster.producer();
    }

    /** The names of the runs on a cluster. */
    public static List<String> runs(Cluster cluster) {
        Pattern name = Pattern.compile(Pattern.quote(Topic.PREFIX) + "([^.]+)\\.run");
        return cluster.topics().stream()
                .map(name::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(1))
                .sorted()
                .toList();
    }

    Cluster cluster() {
        return cluster;
    }

    String address() {
        return cluster.address();
    }

    public String run() {
        return run;
    }

    Monitor monitor() {
        return monitor;
    }

    /** Makes the topics that are not there yet. */
    public static void create(Cluster cluster, String run, int devices) {
        create(
                cluster,
                run,
                EnumSet.complementOf(EnumSet.of(Topic.CANDIDATES, Topic.SCORES, Topic.ORDERS, Topic.READINGS)),
                Math.min(devices, MOST_PARTITIONS));
    }

    /** Makes the topics that a live run has besides those. */
    public static void createForField(Cluster cluster, String run) {
        create(cluster, run, EnumSet.of(Topic.ORDERS, Topic.READINGS), 1);
    }

    public static void createForPlan(Cluster cluster, String run) {
        create(cluster, run, EnumSet.of(Topic.RUN, Topic.REJECTED, Topic.CANDIDATES, Topic.SCORES), MOST_PARTITIONS);
    }

    private static void create(Cluster cluster, String run, Set<Topic> topics, int shared) {
        Set<String> there = cluster.topics();
        var missing = topics.stream()
                .filter(topic -> !there.contains(topic.of(run)))
                .map(topic -> topic.described(run, topic == Topic.REQUESTS || topic == Topic.CANDIDATES ? shared : 1))
                .toList();
        if (!missing.isEmpty()) {
            cluster.ask(admin -> admin.createTopics(
                            missing, new CreateTopicsOptions().timeoutMs((int) TIMEOUT.toMillis()))
                    .all());
        }
    }

    int partitions(Topic topic) {
        try {
            return producer.partitionsFor(topic.of(run)).size();
        } catch (KafkaException e) {
            throw cluster.failure(e);
        }
    }

    /** Sends without waiting. An event that an outage swallows is not reported: what matters is sent again. */
    void send(Topic topic, int partition, @Nullable String key, String json) {
        send(new ProducerRecord<>(topic.of(run), partition, key == null ? null : utf8(key), utf8(json)));
    }

    private void send(ProducerRecord<byte[], byte[]> record) {
        var unused = producer.send(record, (sent, e) -> {
            if (e != null && !(e instanceof RetriableException)) {
                fail(cluster.failure(e));
            }
        });
    }

    /** Sends, and completes with whether the cluster has stored the event. It can block for a few seconds while the cluster is down. */
    CompletableFuture<Boolean> deliver(Topic topic, String json) {
        CompletableFuture<Boolean> stored = new CompletableFuture<>();
        var unused = producer.send(
                new ProducerRecord<>(topic.of(run), 0, null, utf8(json)), (sent, e) -> stored.complete(e == null));
        return stored;
    }

    /** Sends, and returns the event's offset once the cluster has it. */
    long append(Topic topic, String json) {
        try {
            return producer.send(new ProducerRecord<>(topic.of(run), 0, null, utf8(json)))
                    .get(TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                    .offset();
        } catch (ExecutionException e) {
            throw cluster.failure(e);
        } catch (TimeoutException e) {
            throw cluster.failure(new org.apache.kafka.common.errors.TimeoutException());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw cluster.failure(e);
        }
    }

    /** Hands over the last events of a topic of one partition before it returns, and later ones as they come. */
    Poller follow(Topic topic, long lastEvents, Handler handler) {
        KafkaConsumer<byte[], byte[]> consumer = caughtUp(topic, lastEvents, handler);
        Poller poller = poller(topic, consumer, handler);
        pollers.add(poller);
        return poller;
    }

    void unfollow(Poller poller) {
        pollers.remove(poller);
        poller.close();
    }

    void readLast(Topic topic, long lastEvents, Handler handler) {
        caughtUp(topic, lastEvents, handler).close();
    }

    private KafkaConsumer<byte[], byte[]> caughtUp(Topic topic, long lastEvents, Handler handler) {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(null);
        TopicPartition partition = new TopicPartition(topic.of(run), 0);
        try {
            consumer.assign(List.of(partition));
            consumer.seek(
                    partition,
                    Math.max(
                            0,
                            consumer.endOffsets(List.of(partition), TIMEOUT).getOrDefault(partition, 0L) - lastEvents));
            Poller.catchUp(consumer, record -> handle(topic, record, handler));
            return consumer;
        } catch (KafkaException e) {
            consumer.close();
            throw cluster.failure(e);
        }
    }

    /** Joins the topic's consumer group, and hands over the new events of the partitions that it is given. */
    Poller share(Topic topic, Handler handler) {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(topic.of(run));
        consumer.subscribe(List.of(topic.of(run)));
        Poller poller = poller(topic, consumer, handler);
        pollers.add(poller);
        return poller;
    }

    private Poller poller(Topic topic, KafkaConsumer<byte[], byte[]> consumer, Handler handler) {
        return new Poller(
                consumer,
                record -> handle(topic, record, handler),
                lag -> monitor.lag(Words.of(topic), lag),
                e -> fail(cluster.failure(e)));
    }

    private void handle(Topic topic, ConsumerRecord<byte[], byte[]> record, Handler handler) {
        try {
            handler.accept(Envelope.open(record.value()), record.offset());
        } catch (MalformedJson e) {
            String source = record.topic() + "-" + record.partition() + "@" + record.offset();
            ProducerRecord<byte[], byte[]> copy =
                    new ProducerRecord<>(Topic.REJECTED.of(run), utf8(source), record.value());
            copy.headers().add("reason", utf8(e.reason()));
            send(copy);
            monitor.rejected(Words.of(topic), "The event " + source + " is set aside: " + e.reason() + ".");
        }
    }

    void fail(RunFailure reason) {
        failure.compareAndSet(null, reason);
    }

    /**
     * Reports what has gone wrong on other threads.
     *
     * @throws RunFailure if the process cannot go on with this run
     */
    public void check() {
        RunFailure reason = failure.get();
        if (reason != null) {
            throw reason;
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        pollers.forEach(Poller::stop);
        pollers.forEach(Poller::close);
        producer.close(Duration.ofSeconds(2));
    }
}
