package io.parktwin.internal.connectors.mqtt;

import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.events.ReadingFormat;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.field.PointSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Listens to the topics of some meters. */
final class MqttMeters implements PointSource {
    /** A meter's topic, and where its messages have the reading. */
    record Subscribed(int point, String topic, ReadingFormat format) {}

    private final Map<String, List<Subscribed>> byTopic;
    private final Receiver receiver;
    private final MqttLink link;

    MqttMeters(MqttLink.Client client, List<Subscribed> meters, Receiver receiver) {
        this.byTopic = meters.stream().collect(Collectors.groupingBy(Subscribed::topic));
        this.receiver = receiver;
        this.link = new MqttLink(
                        client,
                        null,
                        new MqttLink.Subscription(
                                byTopic.keySet(), this::receive, reason -> receiver.reject("mqtt", reason)),
                        () -> {})
                .start();
    }

    private CompletableFuture<?> receive(String topic, byte[] payload, boolean retained) {
        return JsonInputs.fromBroker(receiver, "mqtt", topic, () -> {
            JsonValue json = JsonValue.of(payload);
            return receiver.accept(byTopic.getOrDefault(topic, List.of()).stream()
                    .flatMap(meter -> meter.format().read(meter.point(), json, retained, receiver.millis()).stream())
                    .toList());
        });
    }

    @Override
    public String trouble(int point) {
        return link.trouble();
    }

    @Override
    public void close() {
        link.close();
    }
}
