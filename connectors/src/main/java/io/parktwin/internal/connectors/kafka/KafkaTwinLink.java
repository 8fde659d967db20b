package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.events.FieldEvents;
import io.parktwin.internal.core.field.HostReport;
import io.parktwin.internal.core.field.TwinLink;
import io.parktwin.internal.core.live.Reading;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A node's end of the topics {@code orders} and {@code readings}. It serves one process of the twin, which it knows by its epoch. */
public final class KafkaTwinLink implements TwinLink, AutoCloseable {
    /** While Kafka is down, this many events wait. Later ones are refused, and MQTT then sends them again. */
    private static final int MOST_WAITING = 10_000;

    private final RunTopics topics;
    private final FieldEvents events;
    private final long epoch;
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicBoolean reporting = new AtomicBoolean();
    private final ExecutorService sender = Executors.newSingleThreadExecutor(task -> {
        Thread daemon = new Thread(task, "kafka-readings");
        daemon.setDaemon(true);
        return daemon;
    });
    private @Nullable Poller orders;

    public KafkaTwinLink(RunTopics topics, FieldEvents events, long epoch) {
        this.topics = topics;
        this.events = events;
        this.epoch = epoch;
    }

    @Override
    public void listen(OrderListener listener) {
        orders = topics.follow(Topic.ORDERS, 0, (json, offset) -> {
            if (Envelope.epoch(json) == epoch) {
                listener.accept(events.orders(json), json.get("time_ms").whole(Long.MIN_VALUE, Long.MAX_VALUE));
            }
        });
    }

    /** A report is left out while the one before is still under way. */
    @Override
    public void send(HostReport report) {
        if (!reporting.getAndSet(true)) {
            var unused = send(events.report(report, epoch)).thenRun(() -> reporting.set(false));
        }
    }

    @Override
    public CompletableFuture<Boolean> send(List<Reading> readings) {
        return send(events.readings(readings, epoch));
    }

    private CompletableFuture<Boolean> send(String json) {
        if (sender.isShutdown() || waiting.get() >= MOST_WAITING) {
            return CompletableFuture.completedFuture(false);
        }
        waiting.incrementAndGet();
        return CompletableFuture.completedFuture(json)
                .thenComposeAsync(text -> topics.deliver(Topic.READINGS, text), sender)
                .exceptionally(failure -> false)
                .whenComplete((stored, failure) -> waiting.decrementAndGet());
    }

    @Override
    public void close() {
        Optional.ofNullable(orders).ifPresent(topics::unfollow);
        sender.shutdown();
    }
}
