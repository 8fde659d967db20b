package io.parktwin.internal.connectors.mqtt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.events.ReadingFormat;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Park;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The twin's own topics: readings and forecasts by name, another controller's set-points, and the twin's status and alarms. */
final class MqttGateway implements Gateway {
    private static final long PUBLISH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final TwinAccess twin;
    private final Park park;
    private final JsonInputs inputs;
    private final String prefix;
    private final Map<String, List<Integer>> setPointTopics;
    private final MqttLink link;
    private long published;

    MqttGateway(MqttLink.Client client, TwinAccess twin) {
        this.twin = twin;
        this.park = twin.study().park();
        this.inputs = new JsonInputs(twin);
        this.prefix = client.broker().prefix();
        List<Point> points = twin.points();
        this.setPointTopics = IntStream.range(0, points.size())
                .filter(p -> points.get(p).kind() == Point.Kind.SET_POINT)
                .boxed()
                .collect(Collectors.groupingBy(p -> topic("set", points.get(p).target())));
        Set<String> topics = Stream.concat(
                        setPointTopics.keySet().stream(), Stream.of(prefix + "/readings", prefix + "/forecasts"))
                .collect(Collectors.toSet());
        this.link = new MqttLink(
                client,
                presence("offline"),
                new MqttLink.Subscription(topics, this::receive, reason -> twin.reject("mqtt", reason)),
                this::connected);
        link.start();
    }

    /** A name must not add a level to a topic, or a wildcard. */
    private String topic(String kind, int device) {
        return prefix + "/" + kind + "/" + park.devices().get(device).name().replaceAll("[/+#\\p{Cc}]", "_");
    }

    private MqttLink.Message presence(String word) {
        return new MqttLink.Message(prefix + "/status", word, true);
    }

    private void connected() {
        link.publish(presence("online"));
    }

    private CompletableFuture<?> receive(String topic, byte[] payload, boolean retained) {
        return JsonInputs.fromBroker(twin, "mqtt", topic, () -> {
            List<Integer> setPoints = setPointTopics.get(topic);
            if (setPoints != null) {
                ReadingFormat format = ReadingFormat.bareNumber(park.timeline().zone());
                return twin.accept(setPoints.stream()
                        .flatMap(point -> format.read(point, JsonValue.of(payload), retained, twin.millis()).stream())
                        .toList());
            } else if (topic.equals(prefix + "/forecasts")) {
                return inputs.forecast(JsonValue.of(payload));
            }
            return topic.equals(prefix + "/readings") && !retained
                    ? inputs.readings(JsonValue.of(payload))
                    : CompletableFuture.completedFuture(true);
        });
    }

    /** Only another controller needs the devices' meters. */
    @Override
    public void show(Status status) {
        if (!setPointTopics.isEmpty() && System.nanoTime() - published > PUBLISH_NANOS) {
            published = System.nanoTime();
            IntStream.range(0, park.devices().size())
                    .forEach(d -> link.publish(new MqttLink.Message(topic("meters", d), meter(status, d), false)));
        }
    }

    private String meter(Status latest, int device) {

        ObjectNode kw = Json.object();
        int[] ports = park.devices().get(device).ports();
        IntStream.range(0, ports.length)
                .forEach(port -> kw.put(
                        park.buses().get(ports[port]).name(),
                        Json.finite(latest.now().entries().get(device).flow().kw()[port])));
        return Json.object()
                .put("time", Instant.ofEpochMilli(latest.millis()).toString())
                .putPOJO("kw", kw)
                .put("level_kwh", Json.finite(latest.levelKwh()[device]))
                .toString();
    }

    @Override
    public void announce(Alarm alarm) {
        link.publish(new MqttLink.Message(prefix + "/alarms", AlarmJson.announcement(alarm, park), false));
    }

    @Override
    public Map<String, String> troubles() {
        return Map.of("MQTT", link.trouble());
    }

    @Override
    public void close() {
        link.publish(presence("offline"));
        link.close();
    }
}
