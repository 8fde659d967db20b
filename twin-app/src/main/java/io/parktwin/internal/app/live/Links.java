package io.parktwin.internal.app.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.Parsed;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.InputTopic;
import io.parktwin.internal.connectors.modbus.ModbusPlant;
import io.parktwin.internal.connectors.mqtt.MqttLink;
import io.parktwin.internal.connectors.parkfile.Field;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.problem.RunFailure;
import io.vertx.core.Vertx;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A live twin's connections to the field: its feeds, its real devices, the plant that it serves, and where alarms go. */
public final class Links implements AutoCloseable {
    private static final long PUBLISH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int WEBHOOK_TRIES = 3;

    private final LivePark live;
    private final Intake intake;
    private final Metrics metrics;
    private final String prefix;
    private final @Nullable ModbusPlant plant;
    private final ModbusField modbus;
    private final @Nullable MqttLink mqtt;
    private final @Nullable InputTopic kafka;
    private final @Nullable Actuators actuators;
    private final @Nullable HttpClient web;
    private final Map<String, List<Integer>> pointsByTopic = new HashMap<>();
    private volatile @Nullable Status status;
    private long published;

    Links(LivePark live, Intake intake, Journal journal, TwinClock clock, Vertx vertx, String run, Metrics metrics) {
        this.live = live;
        this.intake = intake;
        this.metrics = metrics;
        Field field = live.field();
        this.prefix = field.mqtt().map(MqttLink.Broker::prefix).orElse("");
        for (int p = 0; p < live.points().size(); p++) {
            String topic = p < field.inputs().size()
                    ? field.inputs().get(p).topic()
                    : topic("set", live.points().get(p).target());
            pointsByTopic.computeIfAbsent(topic, key -> new ArrayList<>()).add(p);
        }
        pointsByTopic.remove("");
        Optional<Cluster> cluster = field.kafka()
                .map(stream -> new Cluster(stream.servers(), stream.config().orElse(null)));
        this.plant = field.modbusServer()
                .map(address -> new ModbusPlant(address, new Served(clock)))
                .orElse(null);
        this.modbus = new ModbusField(field, intake);
        Set<String> topics = Stream.concat(
                        pointsByTopic.keySet().stream(), Stream.of(prefix + "/readings", prefix + "/forecasts"))
                .collect(Collectors.toSet());
        this.mqtt = field.mqtt()
                .map(broker -> new MqttLink(
                        vertx,
                        broker,
                        run,
                        presence("offline"),
                        topics,
                        this::receive,
                        () -> publish(presence("online"))))
                .orElse(null);
        this.kafka = field.kafka()
                .map(stream -> new InputTopic(
                        cluster.orElseThrow(),
                        stream.topic(),
                        "parktwin.v1." + run + ".readings",
                        record -> stored(intake.leniently("kafka", stream.topic(), () -> {
                            Parsed json = Parsed.of(record);
                            return json.get("series").isAbsent() ? intake.readings(json) : intake.forecast(json);
                        }))))
                .orElse(null);
        this.actuators = live.session().control() ? new Actuators(live, modbus, journal, clock, vertx, run) : null;
        this.web = field.webhook()
                .map(address -> HttpClient.newBuilder()
                        .connectTimeout(Duration.ofSeconds(5))
                        .build())
                .orElse(null);
        Optional.ofNullable(mqtt).ifPresent(MqttLink::start);
    }

    /** A name must not add a level to a topic, or a wildcard. */
    private String topic(String kind, int device) {
        return prefix + "/" + kind + "/"
                + live.park().devices().get(device).name().replaceAll("[/+#\\p{Cc}]", "_");
    }

    private MqttLink.Message presence(String word) {
        return new MqttLink.Message(prefix + "/status", word, true);
    }

    private CompletableFuture<?> receive(String topic, byte[] payload, boolean retained) {
        return stored(intake.leniently(
                "mqtt",
                topic,
                () -> pointsByTopic.containsKey(topic)
                        ? intake.own(pointsByTopic.getOrDefault(topic, List.of()), Parsed.of(payload), retained)
                        : topic.equals(prefix + "/forecasts")
                                ? intake.forecast(Parsed.of(payload))
                                : retained || !topic.equals(prefix + "/readings")
                                        ? CompletableFuture.completedFuture(true)
                                        : intake.readings(Parsed.of(payload))));
    }

    /** Fails for an input that was not taken, so that it is not acknowledged. */
    private static CompletableFuture<?> stored(CompletableFuture<Boolean> taken) {
        return taken.thenAccept(stored -> {
            if (!stored) {
                throw new RunFailure("The journal cannot keep up.");
            }
        });
    }

    private void publish(MqttLink.Message message) {
        Optional.ofNullable(mqtt).ifPresent(link -> link.publish(message));
    }

    /** Leaves the real devices at their safe values. */
    void release() {
        Optional.ofNullable(actuators).ifPresent(Actuators::makeSafe);
    }

    /** Sends out what follows from the park's latest status. */
    void follow(Status latest) {
        status = latest;
        Optional.ofNullable(actuators).ifPresent(real -> real.follow(latest));
        if (mqtt != null && live.session().external() && System.nanoTime() - published > PUBLISH_NANOS) {
            published = System.nanoTime();
            IntStream.range(0, latest.levelKwh().length)
                    .forEach(d -> publish(new MqttLink.Message(topic("meters", d), meter(latest, d), false)));
        }
    }

    private String meter(Status latest, int device) {
        Park park = live.park();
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

    /** Sends an alarm's change on MQTT and to the webhook. */
    void announce(String json) {
        publish(new MqttLink.Message(prefix + "/alarms", json, false));
        live.field()
                .webhook()
                .ifPresent(address -> post(
                        HttpRequest.newBuilder(address)
                                .timeout(Duration.ofSeconds(10))
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(json))
                                .build(),
                        1));
    }

    private void post(HttpRequest request, int attempt) {
        var unused = requireNonNull(web)
                .sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .whenCompleteAsync(
                        (response, failure) -> {
                            if ((failure != null || response.statusCode() >= 300) && attempt < WEBHOOK_TRIES) {
                                post(request, attempt + 1);
                            } else if (failure != null || response.statusCode() >= 300) {
                                metrics.warning("The webhook at "
                                        + request.uri().getHost() + " did not take an alarm: "
                                        + (failure != null ? "no answer." : "status " + response.statusCode() + "."));
                            }
                        },
                        CompletableFuture.delayedExecutor(attempt, TimeUnit.SECONDS));
    }

    /** By connection, why it is down; empty for one that is up. */
    public Map<String, String> troubles() {
        Map<String, String> troubles = new TreeMap<>();
        Optional.ofNullable(mqtt).ifPresent(link -> troubles.put("MQTT", link.trouble()));
        Optional.ofNullable(kafka).ifPresent(topic -> troubles.put("Kafka", topic.trouble()));
        Optional.ofNullable(actuators)
                .ifPresent(real ->
                        real.troubles().forEach((device, trouble) -> troubles.put("set-point of " + device, trouble)));
        return troubles;
    }

    /** Why a point is not being read; empty if nothing is known against it. */
    public String trouble(int point) {
        return mqtt != null && !live.field().inputs().get(point).topic().isEmpty()
                ? mqtt.trouble()
                : modbus.trouble(point);
    }

    private final class Served implements ModbusPlant.Plant {
        private final TwinClock clock;

        Served(TwinClock clock) {
            this.clock = clock;
        }

        @Override
        public long epochSecond() {
            return clock.millis() / 1000;
        }

        @Override
        public double @Nullable [] figures(int device) {
            Status latest = status;
            if (latest == null || device >= latest.levelKwh().length) {
                return null;
            }
            Flow flow = latest.now().entries().get(device).flow();
            return DoubleStream.concat(
                            DoubleStream.of(
                                    SetPoint.totalKw(flow.reached()),
                                    Double.isNaN(latest.levelKwh()[device]) ? 0 : latest.levelKwh()[device]),
                            Arrays.stream(flow.kw()))
                    .toArray();
        }

        @Override
        public boolean set(int device, double kw) {
            return Arrays.stream(live.pointsOf(Point.Kind.SET_POINT, device))
                    .anyMatch(point -> intake.value(point, kw).join());
        }
    }

    @Override
    public void close() {
        try (plant;
                modbus;
                mqtt;
                kafka;
                actuators) {
            publish(presence("offline"));
        }
    }
}
