package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.events.ReadingReader;
import io.parktwin.internal.connectors.modbus.Register;
import io.parktwin.internal.connectors.series.Unit;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.time.Durations;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the entries of {@code meters}. */
final class MeterReader {
    /** The meter models that come with Parktwin. Each is a file beside this class. */
    static final List<String> MODELS = List.of(
            "sdm630", "janitza-b", "sunspec-meter", "sunspec-meter-float", "sunspec-inverter", "sunspec-storage");

    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+])(?::(\\d{1,5}))?");
    private static final Range SECONDS = new Range(0.01, true, 1e7, "from 0.01s up");
    private static final double USUAL_AGE_SECONDS = 60;
    private static final double MOST_KW_OF_A_COUNTER = 1e6;

    private final Context context;
    private final List<Device> devices;
    private final Path folder;

    MeterReader(Context context, List<Device> devices, Path folder) {
        this.context = context;
        this.devices = devices;
        this.folder = folder;
    }

    Optional<Field.Input> read(String name, Item item) {
        Section meter = item.section();
        applyModel(meter);
        Optional<Register> register = register(meter);
        double poll = register.isPresent() ? seconds(meter, "every", 1) : 0;
        String topic = topic(meter, "mqtt");
        ReadingReader.Payload payload = topic.isEmpty()
                ? new ReadingReader.Payload("", "", "")
                : new ReadingReader.Payload(
                        meter.text("field", ""), meter.text("time_field", ""), meter.text("quality_field", ""));
        if (register.isPresent() && !topic.isEmpty()) {
            meter.error("mqtt", "a meter has one source, and this has modbus and mqtt. Remove one.");
        }
        double maxAge = seconds(meter, "max_age", register.isPresent() ? Math.max(5, 3 * poll) : USUAL_AGE_SECONDS);
        if (maxAge <= poll) {
            meter.error("max_age", "its readings would go stale between two polls. Make max_age longer than every.");
        }
        Optional<Point> point = point(name, meter, maxAge);
        meter.finish();
        return point.map(found -> new Field.Input(found, register, poll, topic, payload));
    }

    /** A duration that may be a fraction of a second. */
    static double seconds(Section section, String key, double otherwise) {
        return section.get(key)
                .flatMap(item -> item.parsed(
                        text -> (text.matches("\\d*\\.\\d+s")
                                        ? Optional.of(Double.valueOf(text.replace("s", "")))
                                        : Durations.parse(text).stream()
                                                .mapToObj(whole -> (double) whole)
                                                .findFirst())
                                .filter(SECONDS::holds),
                        "a duration such as 0.5s, 10s or 15min"))
                .orElse(otherwise);
    }

    static String topic(Section section, String key) {
        return section.get(key)
                .flatMap(item -> item.parsed(
                        text -> Optional.of(text).filter(topic -> topic.matches("[^+#\\p{Cc}]{1,500}")),
                        "a topic without + or #"))
                .orElse("");
    }

    static Optional<Register.Server> server(Item item, int usualPort) {
        return item.parsed(
                text -> Optional.of(ADDRESS.matcher(text))
                        .filter(Matcher::matches)
                        .map(parts -> new Register.Server(
                                parts.group(1).replaceAll("[\\[\\]]", ""),
                                parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2))))
                        .filter(server -> server.port() > 0 && server.port() < 0x10000),
                "HOST or HOST:PORT");
    }

    static Optional<Register> register(Section section) {
        return section.get("modbus")
                .map(item -> new Register(
                        server(item, 502).orElse(new Register.Server("", 0)),
                        section.get("unit_id").map(id -> id.count(0, 255)).orElse(1),
                        section.get("table")
                                .flatMap(word -> word.oneOf(Register.Area.class))
                                .orElse(Register.Area.HOLDING),
                        section.require("register", "its address, counted from 0")
                                .map(MeterReader::address)
                                .orElse(0),
                        section.require("type", "float32, int16, or another")
                                .flatMap(word -> word.oneOf(Register.Coding.class))
                                .orElse(Register.Coding.FLOAT32),
                        section.get("word_order")
                                .flatMap(word -> word.oneOf(Register.WordOrder.class))
                                .orElse(Register.WordOrder.BIG),
                        section.get("scale_register").map(MeterReader::address).orElse(-1),
                        section.get("sunspec")
                                .map(model -> model.count(1, 65_534))
                                .orElse(0)));
    }

    static int address(Item item) {
        return item.parsed(
                        text -> Optional.of(text)
                                .filter(digits -> digits.matches("\\d{1,5}|0x\\p{XDigit}{1,4}"))
                                .map(digits -> digits.startsWith("0x")
                                        ? Integer.parseInt(digits.substring(2), 16)
                                        : Integer.parseInt(digits))
                                .filter(address -> address < 0x10000),
                        "an address from 0 to 65535, or like 0x0034")
                .orElse(0);
    }

    /** The kW of one unit of a raw power, with its {@code scale} and {@code sign}. */
    static double powerUnit(Section section) {
        Unit unit = unit(section);
        if (unit.energy()) {
            section.error("unit", unit.name() + " is an energy. Write a unit of power, such as W or kW.");
        }
        return unit.factor();
    }

    private static Unit unit(Section section) {
        return section.get("unit")
                .flatMap(text -> text.parsed(Unit::named, "one of " + Unit.choices()))
                .orElse(Unit.AS_WRITTEN)
                .times(section.number("scale", Range.POSITIVE, 1)
                        * section.get("sign")
                                .flatMap(item -> item.oneOf(List.of("1", "-1")))
                                .map(Double::valueOf)
                                .orElse(1.0));
    }

    /** A model's file gives the keys that all its points share, and those of each point. They stand in for keys that the meter leaves out. */
    private void applyModel(Section meter) {
        Optional<Item> builtIn = meter.get("model");
        Optional<Item> own = meter.get("model_file");
        own.or(() -> builtIn)
                .ifPresent(item -> modelText(item, own.isPresent()).ifPresent(text -> {
                    Section model = item.parseFile(item.text(), text).section();
                    Map<String, Item> points = model.require("points", "{power: {register: 52}}")
                            .map(all -> all.section().entries())
                            .orElse(Map.of());
                    meter.byDefault(
                            "point", points.keySet().stream().findFirst().orElse(""));
                    meter.require("modbus", "HOST:PORT");
                    meter.get("point")
                            .flatMap(name -> name.oneOf(points.keySet()))
                            .map(points::get)
                            .ifPresent(point -> point.section().entries().forEach(meter::byDefault));
                    model.entries().forEach(meter::byDefault);
                    model.finish();
                }));
    }

    private Optional<String> modelText(Item item, boolean own) {
        try (InputStream in = own
                ? Files.newInputStream(folder.resolve(item.text()))
                : item.oneOf(MODELS)
                        .map(name -> MeterReader.class.getResourceAsStream("meters/" + name + ".yaml"))
                        .orElse(null)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8));
        } catch (IOException | InvalidPathException e) {
            item.error("cannot read " + item.text() + ". Paths are relative to the park file.");
            return Optional.empty();
        }
    }

    private Optional<Point> point(String name, Section meter, double maxAge) {
        Unit unit = unit(meter);
        boolean counter = meter.flag("counter", false);
        boolean level = meter.flag("level", false);
        double mostKw = counter ? meter.number("max_kw", Range.POSITIVE, MOST_KW_OF_A_COUNTER) : Double.NaN;
        if (unit.energy() && !counter && !level) {
            meter.error(
                    "unit",
                    unit.name()
                            + " is an energy. Add counter: true for a cumulative reading, or level: true for what a store holds.");
        } else if ((counter || level)
                && !unit.energy()
                && !unit.name().isEmpty()
                && !(level && unit.name().equals("%"))) {
            meter.error(
                    "unit",
                    "a counter or a level is an energy, and " + unit.name() + " is not one. Write a unit such as kWh.");
        }
        Optional<Item> series = meter.get("series");
        Optional<Item> bus = meter.get("bus");
        if (series.isPresent() == meter.get("device").isPresent()) {
            meter.self().error("a meter measures one thing. Give it either series or device.");
            return Optional.empty();
        } else if (series.isPresent()) {
            return context.series()
                    .metered(series.get())
                    .map(index -> new Point(name, Point.Kind.SERIES, index, 0, unit.factor(), maxAge, mostKw));
        }
        List<String> names = devices.stream()
                .filter(device -> !(device instanceof Quota))
                .map(Device::name)
                .toList();
        return meter.get("device")
                .flatMap(item -> item.oneOf(names))
                .map(devices.stream().map(Device::name).toList()::indexOf)
                .flatMap(d -> {
                    Device device = devices.get(d);
                    if (level && device instanceof Storage store) {
                        return Optional.of(new Point(
                                name,
                                Point.Kind.LEVEL,
                                d,
                                0,
                                unit.factor() * (unit.name().equals("%") ? store.capacityKwh() : 1),
                                maxAge,
                                store.capacityKwh()));
                    } else if (level) {
                        meter.error("level", device.name() + " is no store, and has no level. Remove level.");
                    } else if (device instanceof Load load && load.demandKw().varies()) {
                        context.series().metered(load.demandKw().series());
                        return Optional.of(new Point(
                                name, Point.Kind.SERIES, load.demandKw().series(), 0, unit.factor(), maxAge, mostKw));
                    } else if (device instanceof Load) {
                        meter.error(
                                "device",
                                "the demand of " + device.name()
                                        + " is a plain number. Write it as a series, such as {daily: [100]}, for the meter to replace.");
                    }
                    List<String> buses = Arrays.stream(device.ports())
                            .mapToObj(port -> context.buses().used().get(port).name())
                            .toList();
                    int port = bus.flatMap(item -> item.oneOf(buses))
                            .map(buses::indexOf)
                            .orElse(
                                    device instanceof Converter converter
                                            ? converter.modes().get(0).ratedPort()
                                            : 0);
                    return Optional.of(new Point(name, Point.Kind.FLOW, d, port, unit.factor(), maxAge, mostKw));
                });
    }
}
