package io.parktwin.internal.connectors.mqtt;

import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.text.Decimals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a real device's commands. The will of its connection is the safe value. A connection has only one will, so a second
 * connection holds that of the run topic. The latest command is sent again after each reconnection, since the broker may have
 * sent a will in between.
 */
final class MqttOutput implements SetPointSink {
    /** Where the parts of a command go. */
    record Topics(String setPoint, Optional<String> run, Optional<String> mode, OutputRange range) {}

    /** A broker that does not answer is noticed sooner. This only bounds the wait behind a long run of slow answers. */
    private static final Duration LONGEST_FLUSH = Duration.ofSeconds(10);

    private final Topics topics;

    /** The first one carries the commands. */
    private final List<MqttLink> links = new ArrayList<>();

    private @Nullable OutputCommand latest;
    private boolean unsent;

    /** Whether a command is on its way, or the first connections are still being made. */
    private boolean busy = true;

    private volatile String failure = "";

    MqttOutput(MqttLink.Client client, Topics topics) {
        this.topics = topics;
        OutputCommand safe = topics.range().safe();
        links.add(new MqttLink(client, setPoint(safe), MqttLink.Subscription.NONE, this::sendLatest));
        MqttLink.Client second = new MqttLink.Client(client.vertx(), client.broker(), client.id() + "-run");
        run(safe)
                .ifPresent(will -> links.add(new MqttLink(second, will, MqttLink.Subscription.NONE, this::sendLatest)));
        links.forEach(MqttLink::start);
        var unused = CompletableFuture.allOf(
                        links.stream().map(MqttLink::firstAttempt).toArray(CompletableFuture<?>[]::new))
                .thenRun(() -> finished(""));
    }

    private MqttLink.Message setPoint(OutputCommand command) {
        double value = command.kw() / topics.range().kwPerUnit();
        return new MqttLink.Message(
                topics.setPoint(),
                Decimals.append(new StringBuilder(), value, 3).toString(),
                false);
    }

    private Optional<MqttLink.Message> run(OutputCommand command) {
        return topics.run().map(topic -> new MqttLink.Message(topic, command.run() ? "1" : "0", false));
    }

    private Optional<MqttLink.Message> mode(OutputCommand command) {
        return topics.mode()
                .filter(topic -> command.mode().isPresent())
                .map(topic -> new MqttLink.Message(
                        topic, topics.range().modes().get(command.mode().getAsInt()), false));
    }

    private List<MqttLink.Message> messages(OutputCommand command) {
        Optional<MqttLink.Message> setPoint = Optional.of(setPoint(command));
        return (command.run() ? Stream.of(mode(command), setPoint, run(command)) : Stream.of(run(command), setPoint))
                .flatMap(Optional::stream)
                .toList();
    }

    /** MQTT keeps the order only within a topic, so each message waits until the one before it is acknowledged. */
    private CompletableFuture<String> deliver(List<MqttLink.Message> messages) {
        CompletableFuture<String> outcome = CompletableFuture.completedFuture("");
        for (MqttLink.Message message : messages) {
            outcome = outcome.thenCompose(reason ->
                    reason.isEmpty() ? links.get(0).deliver(message) : CompletableFuture.completedFuture(reason));
        }
        return outcome;
    }

    @Override
    public synchronized void write(OutputCommand command) {
        latest = command;
        sendLatest();
    }

    private synchronized void sendLatest() {
        unsent = busy;
        if (!busy && latest != null) {
            busy = true;
            var unused = deliver(messages(latest)).thenAccept(this::finished);
        }
    }

    private synchronized void finished(String reason) {
        failure = reason;
        busy = false;
        if (unsent) {
            sendLatest();
        }
        notifyAll();
    }

    /** A write that failed stays a trouble until one gets through, also once the connection is back. */
    @Override
    public String trouble() {
        String own = failure;
        return own.isEmpty()
                ? links.stream()
                        .map(MqttLink::trouble)
                        .filter(trouble -> !trouble.isEmpty())
                        .findFirst()
                        .orElse("")
                : own;
    }

    @Override
    public synchronized boolean flush() {
        long deadline = System.nanoTime() + LONGEST_FLUSH.toNanos();
        try {
            while (busy && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !busy && failure.isEmpty();
    }

    @Override
    public void close() {
        links.forEach(MqttLink::close);
    }
}
