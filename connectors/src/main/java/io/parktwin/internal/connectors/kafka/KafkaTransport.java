package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.events.EventReader;
import io.parktwin.internal.connectors.events.EventWriter;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Transport;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Carries a step's events over Kafka. The processes that host devices form a consumer group, and so do those that offer
 * to be the dispatcher. No offsets are committed: a member starts at the end of its partitions, and the coordinator
 * sends again what is still open.
 */
public final class KafkaTransport implements Transport, AutoCloseable {
    private final Park park;
    private final RunTopics topics;
    private final RunLog log;
    private final String runId;
    private final EventWriter writer;
    private final EventReader reader;
    private final int partitions;
    private final Map<Integer, Consumer<Event.Request>> handlers = new ConcurrentHashMap<>();
    private final Map<Topic, Poller> groups = new EnumMap<>(Topic.class);

    public KafkaTransport(Study study, String runId, RunTopics topics, RunLog log) {
        this.park = study.park();
        this.runId = runId;
        this.topics = topics;
        this.log = log;
        this.writer = new EventWriter(study);
        this.reader = new EventReader(study);
        this.partitions = topics.partitions(Topic.REQUESTS);
    }

    @Override
    public void send(Event event) {
        String key = event.device() == Event.DISPATCHER
                ? null
                : park.devices().get(event.device()).name();
        if (event instanceof Event.Reply) {
            if (isCurrent()) {
                topics.send(Topic.REPLIES, 0, key, writer.write(event, log.epoch()));
            }
            return;
        }
        Topic topic = key == null ? Topic.DISPATCH : writer.isForExternal(event) ? Topic.EXTERNAL : Topic.REQUESTS;
        topics.send(
                topic,
                topic == Topic.REQUESTS ? event.device() % partitions : 0,
                key,
                writer.write(event, log.ownEpoch()));
    }

    /** False once another run has taken the name: its events are for another park. */
    private boolean isCurrent() {
        return log.latest()
                .map(claim -> claim.epoch() < log.ownEpoch()
                        || claim.announcement().runId().equals(runId))
                .orElse(true);
    }

    @Override
    public synchronized CompletableFuture<Void> onRequest(int device, Consumer<Event.Request> handler) {
        handlers.put(device, handler);
        groups.computeIfAbsent(
                device == Event.DISPATCHER ? Topic.DISPATCH : Topic.REQUESTS,
                topic -> topics.share(
                        topic,
                        (json, offset) -> deliver(
                                json,
                                Event.Request.class,
                                request -> handlers.getOrDefault(request.device(), unhosted -> {})
                                        .accept(request))));
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> onReply(Consumer<Event.Reply> handler) {
        topics.follow(Topic.REPLIES, 0, (json, offset) -> deliver(json, Event.Reply.class, handler));
        return CompletableFuture.completedFuture(null);
    }

    /** An event of any other epoch than the latest is from or for a coordinator that has been fenced out. */
    private <T extends Event> void deliver(JsonValue json, Class<T> kind, Consumer<T> handler) {
        if (Envelope.epoch(json) != log.epoch() || !isCurrent()) {
            topics.monitor().ignored();
            return;
        }
        Event event = reader.read(json);
        if (!kind.isInstance(event)) {
            throw json.get("type").isNot("a type of event of this topic");
        }
        handler.accept(kind.cast(event));
    }

    @Override
    public void check() {
        log.check();
        topics.check();
    }

    /** Leaves the consumer groups. */
    @Override
    public synchronized void close() {
        groups.values().forEach(Poller::stop);
        groups.values().forEach(topics::unfollow);
    }
}
