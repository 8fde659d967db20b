package io.parktwin.internal.connectors.mqtt;

import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.text.Decimals;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a real device's set-point. A connection has one will, so each device has a connection, whose will is its safe value.
 * The latest set-point is sent again after each reconnection, since the broker may have sent the will in between.
 */
final class MqttOutput implements SetPointSink {
    /** A broker that does not answer is noticed sooner. This only bounds the wait behind a long run of slow answers. */
    private static final Duration LONGEST_FLUSH = Duration.ofSeconds(10);

    private final String topic;
    private final OutputRange range;
    private final MqttLink link;
    private @Nullable Double latest;
    private boolean unsent;

    /** Whether a set-point is on its way, or the first connection is still being made. */
    private boolean busy = true;

    private volatile String failure = "";

    MqttOutput(MqttLink.Client client, String topic, OutputRange range) {
        this.topic = topic;
        this.range = range;
        this.link = new MqttLink(client, message(range.safeKw()), MqttLink.Subscription.NONE, this::sendLatest);
        var unused = link.start().firstAttempt().thenRun(() -> finished(""));
    }

    private MqttLink.Message message(double kw) {
        return new MqttLink.Message(
                topic,
                Decimals.append(new StringBuilder(), kw / range.kwPerUnit(), 3).toString(),
                false);
    }

    @Override
    public synchronized void write(double kw) {
        latest = kw;
        sendLatest();
    }

    private synchronized void sendLatest() {
        unsent = busy;
        if (!busy && latest != null) {
            busy = true;
            var unused = link.deliver(message(latest)).thenAccept(this::finished);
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
        return own.isEmpty() ? link.trouble() : own;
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
        link.close();
    }
}
