package io.parktwin.internal.connectors.mqtt;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.events.ReadingFormat;
import io.parktwin.internal.connectors.keys.FileKeys;
import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.keys.Section;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** MQTT: meters with topics of their own, set-points as bare numbers, and the twin's own topics under a prefix. */
public final class MqttProtocol implements DeviceProtocol {
    /** A key of an output that names a topic. */
    private record TopicUse(String device, String key) {}

    private final Map<Integer, MqttMeters.Subscribed> meters = new HashMap<>();
    private final Map<Integer, MqttOutput.Topics> outputs = new HashMap<>();
    private final Map<String, TopicUse> published = new HashMap<>();
    private Optional<MqttLink.Broker> broker = Optional.empty();
    private ZoneId zone = ZoneOffset.UTC;
    private @Nullable Vertx vertx;

    @Override
    public String key() {
        return "mqtt";
    }

    @Override
    public void readSettings(Section live, String folder, ZoneId parkZone) {
        zone = parkZone;
        broker = live.get("mqtt").map(item -> broker(item.section(), folder));
    }

    private static MqttLink.Broker broker(Section mqtt, String folder) {
        Optional<Path> authority = FileKeys.existing(mqtt, "ca_file", folder);
        boolean tls = mqtt.flag("tls", authority.isPresent());
        Address server = mqtt.require("broker", "HOST:PORT")
                .map(item -> Address.read(item, tls ? 8883 : 1883))
                .orElse(Address.UNKNOWN);
        String prefix = topic(mqtt, "prefix");
        MqttLink.Broker broker = new MqttLink.Broker(
                server.host(),
                server.port(),
                mqtt.text("username", ""),
                mqtt.text("password", ""),
                tls,
                authority.map(Path::toString).orElse(""),
                prefix.isEmpty() ? "parktwin" : prefix);
        mqtt.finish();
        return broker;
    }

    private static String topic(Section section, String key) {
        return section.get(key)
                .flatMap(item -> item.parsed(
                        text -> Optional.of(text).filter(topic -> topic.matches("[^+#\\p{Cc}]{1,500}")),
                        "a topic without + or #"))
                .orElse("");
    }

    /** The topic of a meter or an output; empty if it does not use MQTT. */
    private String ownTopic(Section entry) {
        String topic = topic(entry, key());
        if (!topic.isEmpty() && broker.isEmpty()) {
            entry.self().error("it uses MQTT, and the park names no broker. Add live: {mqtt: {broker: HOST:PORT}}.");
        }
        return topic;
    }

    @Override
    public OptionalDouble readMeter(int point, Section meter) {
        String topic = ownTopic(meter);
        if (topic.isEmpty()) {
            return OptionalDouble.empty();
        }
        meters.put(
                point,
                new MqttMeters.Subscribed(
                        point,
                        topic,
                        new ReadingFormat(
                                meter.text("field", ""),
                                meter.text("time_field", ""),
                                meter.text("quality_field", ""),
                                zone)));
        return OptionalDouble.of(0);
    }

    @Override
    public Optional<Switches> readOutput(int channel, Section output, OutputRange range) {
        String topic = ownTopic(output);
        if (topic.isEmpty()) {
            return Optional.empty();
        }
        claim(output, key(), topic);
        outputs.put(
                channel,
                new MqttOutput.Topics(
                        topic, switchTopic(output, "run_topic"), switchTopic(output, "mode_topic"), range));
        return Optional.of(new Switches(output.get("run_topic"), output.get("mode_topic")));
    }

    private Optional<String> switchTopic(Section output, String key) {
        Optional<String> topic = Optional.of(topic(output, key)).filter(given -> !given.isEmpty());
        topic.ifPresent(given -> claim(output, key, given));
        return topic;
    }

    /** Two values on one topic would garble each other. For the set-points of two devices it is only a warning, as format 1 allows it. */
    private void claim(Section output, String key, String topic) {
        TopicUse own = new TopicUse(output.self().owner(), key);
        TopicUse other = published.putIfAbsent(topic, own);
        if (other != null) {
            String message = "the topic " + topic + " is also the " + other.key() + " of " + other.device()
                    + ". Give each value a topic of its own.";
            if (key.equals(key()) && other.key().equals(key) && !other.device().equals(own.device())) {
                output.self().warning(message);
            } else {
                output.error(key, message);
            }
        }
    }

    private synchronized MqttLink.Client client(String id) {
        if (vertx == null) {
            vertx = Vertx.vertx(new VertxOptions()
                    .setEventLoopPoolSize(1)
                    .setUseDaemonThread(true)
                    .setFileSystemOptions(new FileSystemOptions()
                            .setClassPathResolvingEnabled(false)
                            .setFileCachingEnabled(false)));
        }
        return new MqttLink.Client(vertx, broker.orElseThrow(), id);
    }

    @Override
    public PointSource openMeters(String client, List<Integer> points, PointSource.Receiver receiver) {
        return new MqttMeters(client(client), points.stream().map(meters::get).toList(), receiver);
    }

    @Override
    public SetPointSink openOutput(String client, int channel) {
        return new MqttOutput(client(client), requireNonNull(outputs.get(channel)));
    }

    @Override
    public Optional<Gateway> openGateway(String run, TwinAccess twin) {
        return broker.map(given -> new MqttGateway(client(run), twin));
    }

    @Override
    public synchronized void close() {
        if (vertx != null) {
            vertx.close().await();
            vertx = null;
        }
    }
}
