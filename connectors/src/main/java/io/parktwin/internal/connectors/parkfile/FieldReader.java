package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.modbus.Register;
import io.parktwin.internal.connectors.mqtt.MqttLink;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads {@code meters}, {@code outputs} and {@code live}. */
final class FieldReader {
    private static final long USUAL_RETENTION_SECONDS = 400L * Durations.DAY;

    private final Section root;
    private final List<DeviceReader.Read> read;
    private final Context context;
    private final Path folder;
    private final List<Register> written = new ArrayList<>();

    FieldReader(Section root, List<DeviceReader.Read> read, Context context, Path folder) {
        this.root = root;
        this.read = read;
        this.context = context;
        this.folder = folder;
    }

    Field read() {
        Section live = root.sectionOrEmpty("live");
        Optional<MqttLink.Broker> broker = live.get("mqtt").map(Item::section).map(this::broker);
        MeterReader meters = new MeterReader(
                context, read.stream().map(DeviceReader.Read::model).toList(), folder);
        List<Field.Input> inputs = new ArrayList<>();
        root.sectionOrEmpty("meters")
                .entries()
                .forEach((name, item) -> meters.read(name, item.asOwner(name)).ifPresent(input -> {
                    inputs.add(input);
                    needsBroker(input.topic(), broker, item.asOwner(name));
                }));
        List<Field.Output> outputs = new ArrayList<>();
        root.sectionOrEmpty("outputs")
                .entries()
                .forEach((name, item) -> output(name, item.asOwner(name), inputs)
                        .ifPresent(output -> {
                            outputs.add(output);
                            needsBroker(output.topic(), broker, item.asOwner(name));
                        }));
        long retention = live.seconds("retention", USUAL_RETENTION_SECONDS);
        if (retention < 2L * Durations.DAY) {
            live.error(
                    "retention",
                    "live.retention is less than the two days that a restart looks back. Write 2d or more.");
        }
        Field field = new Field(
                inputs,
                outputs,
                broker,
                live.get("kafka").map(Item::section).map(this::stream),
                live.get("modbus_server")
                        .flatMap(item -> item.isNumber()
                                ? Optional.of(new Register.Server("127.0.0.1", item.count(1, 65_535)))
                                : MeterReader.server(item, 502)),
                live.get("webhook")
                        .flatMap(item ->
                                item.parsed(FieldReader::webAddress, "an address such as https://example.org/alarms")),
                retention,
                live.seconds("set_point_age", 3600));
        live.finish();
        return field;
    }

    private static void needsBroker(String topic, Optional<MqttLink.Broker> broker, Item where) {
        if (!topic.isEmpty() && broker.isEmpty()) {
            where.error("it uses MQTT, and the park names no broker. Add live: {mqtt: {broker: HOST:PORT}}.");
        }
    }

    private static Optional<URI> webAddress(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(uri -> uri.getHost() != null
                            && String.valueOf(uri.getScheme()).matches("https?"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private MqttLink.Broker broker(Section mqtt) {
        Optional<Path> authority = file(mqtt, "ca_file");
        boolean tls = mqtt.flag("tls", authority.isPresent());
        Register.Server server = mqtt.require("broker", "HOST:PORT")
                .flatMap(item -> MeterReader.server(item, tls ? 8883 : 1883))
                .orElse(new Register.Server("", 0));
        String prefix = MeterReader.topic(mqtt, "prefix");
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

    private Field.Stream stream(Section kafka) {
        Field.Stream stream = new Field.Stream(
                kafka.require("servers", "HOST:PORT").map(Item::text).orElse(""),
                kafka.require("topic", "readings").map(Item::text).orElse(""),
                file(kafka, "config"));
        kafka.finish();
        return stream;
    }

    private Optional<Path> file(Section section, String key) {
        return section.get(key)
                .flatMap(item -> item.parsed(
                        text -> Optional.of(text)
                                .filter(name -> name.indexOf('\0') < 0)
                                .map(name -> folder.resolve(name).toAbsolutePath())
                                .filter(Files::isRegularFile),
                        "the path of a file that exists, relative to the park file"));
    }

    private Optional<Field.Output> output(String name, Item item, List<Field.Input> inputs) {
        List<String> names = read.stream().map(one -> one.model().name()).toList();
        int d = names.indexOf(name);
        if (d < 0
                || context.online(name).isEmpty()
                || read.get(d).model() instanceof Grid
                || read.get(d).model() instanceof Vent) {
            item.error("outputs takes the names of sources, converters and stores, and this is none. "
                    + Suggestions.fix(name, names));
            return Optional.empty();
        } else if (inputs.stream()
                .map(Field.Input::point)
                .noneMatch(point -> point.kind() == Point.Kind.FLOW && point.target() == d)) {
            item.error("a real device needs a meter of its power. Add one with device: " + name + " under meters.");
        }
        Section output = item.section();
        Optional<Register> register = MeterReader.register(output);
        String topic = MeterReader.topic(output, "mqtt");
        if (register.isPresent() != topic.isEmpty()) {
            item.error("a set-point goes one way. Give it either modbus or mqtt.");
        } else if (register.filter(at -> at.area() == Register.Area.INPUT || at.scaleAddress() >= 0)
                .isPresent()) {
            item.error(
                    "a set-point is written to a holding register, with a fixed scale. Remove table and scale_register.");
        }
        Field.Output result = new Field.Output(
                d,
                context.online(name).orElseThrow().series(),
                register,
                topic,
                MeterReader.powerUnit(output),
                output.number("safe_kw", Range.ANY, 0),
                register.flatMap(at -> output.get("heartbeat_register")
                        .map(address -> at.at(MeterReader.address(address), Register.Coding.UINT16))),
                register.flatMap(at ->
                        output.get("safe_register").map(address -> at.at(MeterReader.address(address), at.coding()))));
        Device device = read.get(d).model();
        double lowest = device instanceof Storage store ? -store.charge().maxKw() : 0;
        if (result.safeKw() < lowest || result.safeKw() > device.ratedKw()) {
            output.error(
                    "safe_kw",
                    "safe_kw is beyond what " + name + " can do. Write one from " + Decimals.brief(lowest) + " to "
                            + Decimals.brief(device.ratedKw()) + ".");
        }
        register.ifPresent(at -> checkRegisters(output, result, at, lowest, device.ratedKw()));
        output.finish();
        return Optional.of(result);
    }

    /** A mistake here would send a device a value that nobody meant. */
    private void checkRegisters(
            Section output, Field.Output read, Register setPoint, double lowestKw, double highestKw) {
        for (double kw : new double[] {lowestKw, highestKw}) {
            if (!setPoint.coding().holds(kw / read.kwPerUnit())) {
                output.error(
                        "type",
                        "a set-point of " + Decimals.brief(kw)
                                + " kW does not fit this type in this unit. Choose a wider or a signed type, or another unit or scale.");
                break;
            }
        }
        Map.of("register", Optional.of(setPoint), "heartbeat_register", read.heartbeat(), "safe_register", read.safe())
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> entry.getValue().ifPresent(own -> {
                    written.stream()
                            .filter(own::overlaps)
                            .findFirst()
                            .ifPresent(other -> output.error(
                                    entry.getKey(),
                                    entry.getKey() + " shares a word with the "
                                            + other.coding().name().toLowerCase(Locale.ROOT) + " that is written at "
                                            + other.address() + ". Give each value registers of its own."));
                    written.add(own);
                }));
    }
}
