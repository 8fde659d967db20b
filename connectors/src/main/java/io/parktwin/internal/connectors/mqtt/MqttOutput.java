package io.parktwin.internal.connectors.mqtt;

import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.text.Decimals;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Publishes a real device's set-point. A connection has one will, so each device has a connection, whose will is its safe value. */
final class MqttOutput implements SetPointSink {
    private final String topic;
    private final OutputRange range;
    private final MqttLink link;

    MqttOutput(MqttLink.Client client, String topic, OutputRange range) {
        this.topic = topic;
        this.range = range;
        this.link = new MqttLink(
                        client,
                        message(range.safeKw()),
                        Set.of(),
                        (from, payload, retained) -> CompletableFuture.completedFuture(true),
                        () -> {})
                .start();
    }

    private MqttLink.Message message(double kw) {
        return new MqttLink.Message(
                topic,
                Decimals.append(new StringBuilder(), kw / range.kwPerUnit(), 3).toString(),
                false);
    }

    @Override
    public void write(double kw) {
        link.publish(message(kw));
    }

    @Override
    public String trouble() {
        return link.trouble();
    }

    @Override
    public boolean flush() {
        return link.trouble().isEmpty();
    }

    @Override
    public void close() {
        link.close();
    }
}
