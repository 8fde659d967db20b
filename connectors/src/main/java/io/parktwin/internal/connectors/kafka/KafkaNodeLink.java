package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.events.FieldEvents;
import io.parktwin.internal.core.field.HostReport;
import io.parktwin.internal.core.field.NodeLink;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.live.Reading;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A live twin's end of the topics {@code orders} and {@code readings}. */
public final class KafkaNodeLink implements NodeLink, AutoCloseable {
    /** A node stops reading a few seconds after it loses the twin, so what a crash can have missed is within this many events. */
    private static final int EVENTS_TO_RECOVER = 5000;

    private static final long FAREWELL_SECONDS = 3;

    private final RunTopics topics;
    private final RunLog log;
    private final FieldEvents events;
    private final long recoverFromMillis;
    private final Map<Integer, Order> waiting = new TreeMap<>();
    private final ExecutorService sender = Executors.newSingleThreadExecutor(task -> {
        Thread daemon = new Thread(task, "kafka-orders");
        daemon.setDaemon(true);
        return daemon;
    });
    private long latestMillis;

    /** Of the readings that were sent to an earlier process, it takes those from {@code recoverFromMillis} on. */
    public KafkaNodeLink(RunTopics topics, RunLog log, FieldEvents events, long recoverFromMillis) {
        this.topics = topics;
        this.log = log;
        this.events = events;
        this.recoverFromMillis = recoverFromMillis;
    }

    @Override
    public synchronized void send(List<Order> orders, long millis) {
        boolean idle = waiting.isEmpty();
        orders.forEach(order -> waiting.put(order.device(), order));
        latestMillis = millis;
        if (idle && !waiting.isEmpty()) {
            sender.execute(this::sendWaiting);
        }
    }

    /** One event at a time is under way, so that old set-points cannot pile up during an outage and reach a device after it. */
    private void sendWaiting() {
        String json;
        synchronized (this) {
            json = events.orders(waiting.values(), latestMillis, log.ownEpoch());
            waiting.clear();
        }
        topics.deliver(Topic.ORDERS, json).join();
    }

    @Override
    public void listen(Consumer<HostReport> reports, PointSource.Receiver readings) {
        topics.follow(Topic.READINGS, EVENTS_TO_RECOVER, (json, offset) -> {
            boolean current = Envelope.epoch(json) == log.ownEpoch();
            switch (Envelope.type(json)) {
                case FieldEvents.REPORT -> {
                    if (current) {
                        reports.accept(events.report(json));
                    }
                }
                case FieldEvents.READINGS -> {
                    List<Reading> taken = events.readings(json).stream()
                            .filter(reading -> current || reading.millis() >= recoverFromMillis)
                            .toList();
                    if (!taken.isEmpty()) {
                        var unused = readings.accept(taken);
                    }
                }
                default -> throw json.get("type").isNot("a type of event of this topic");
            }
        });
    }

    /** Waits a little for the last orders, which leave the devices at their safe values. */
    @Override
    public void close() {
        sender.shutdown();
        try {
            sender.awaitTermination(FAREWELL_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
