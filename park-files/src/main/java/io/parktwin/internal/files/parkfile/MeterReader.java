package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.files.series.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the entries of {@code meters}. */
final class MeterReader {

    private static final double USUAL_AGE_SECONDS = 60;

    /** Makes the point of a meter that reads power or counts energy. */
    private interface PointMaker {
        Point make(Point.Kind kind, int target, int port, Point.Plausible usual);
    }

    private final Context context;
    private final List<Device> devices;
    private final List<DeviceProtocol> protocols;

    MeterReader(Context context, List<Device> devices, List<DeviceProtocol> protocols) {
        this.context = context;
        this.devices = devices;
        this.protocols = protocols;
    }

    /** Reads one meter. {@code index} is its position among the park's measurement points. */
    Optional<Field.Input> read(int index, String name, Item item) {
        Section meter = item.section();
        Map<DeviceProtocol, Double> used = new LinkedHashMap<>();
        protocols.forEach(
                protocol -> protocol.readMeter(index, meter).ifPresent(seconds -> used.put(protocol, seconds)));
        List<String> keys = used.keySet().stream().map(Protocol::key).toList();
        if (keys.size() > 1) {
            meter.error(
                    keys.get(1),
                    "a meter has one source, and this has " + String.join(" and ", keys) + ". Remove one.");
        }
        double poll = used.values().stream().findFirst().orElse(0.0);
        double maxAge = meter.fractionalSeconds("max_age", poll > 0 ? Math.max(5, 3 * poll) : USUAL_AGE_SECONDS);
        if (maxAge <= poll) {
            meter.error("max_age", "its readings would go stale between two polls. Make max_age longer than every.");
        }
        Optional<Point> point = point(name, meter, maxAge);
        meter.finish();
        return point.map(found ->
                new Field.Input(found, reader(found), used.keySet().stream().findFirst(), poll));
    }

    /** The device whose actor reads a point: the one that it measures, or the first that follows its series. */
    private int reader(Point point) {
        return point.kind() != Point.Kind.SERIES
                ? point.target()
                : IntStream.range(0, devices.size())
                        .filter(d ->
                                DeviceFigures.series(List.of(devices.get(d))).contains(point.target()))
                        .findFirst()
                        .orElse(0);
    }

    /** The factor from a raw power value to kW, from the section's {@code unit}, {@code scale} and {@code sign}. */
    static double powerUnit(Section section) {
        Unit unit = unit(section);
        if (unit.energy()) {
            section.error("unit", unit.name() + " is an energy. Write a unit of power, such as W or kW.");
        }
        return unit.factor();
    }

    private static Unit unit(Section section) {
        return Unit.read(section)
                .times(section.number("scale", Range.POSITIVE, 1)
                        * section.get("sign")
                                .flatMap(item -> item.oneOf(List.of("1", "-1")))
                                .map(Double::valueOf)
                                .orElse(1.0));
    }

    private Optional<Point> point(String name, Section meter, double maxAge) {
        Unit unit = unit(meter);
        boolean counter = meter.flag("counter", false);
        boolean level = meter.flag("level", false);
        boolean temperature = meter.flag("temperature", false);
        double givenKw = level ? Double.NaN : meter.number("max_kw", Range.POSITIVE, Double.NaN);
        PointMaker power = (kind, target, port, usual) -> {
            Point.Plausible plausible = Double.isNaN(givenKw) ? usual : new Point.Plausible(givenKw, Double.NaN);
            return new Point(
                    name,
                    kind,
                    target,
                    port,
                    unit.factor(),
                    maxAge,
                    !counter ? Double.NaN : Double.isNaN(givenKw) ? PowerBounds.MOST_KW : givenKw,
                    plausible);
        };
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
                    .map(index -> power.make(Point.Kind.SERIES, index, 0, PowerBounds.ofSeries(devices, index)));
        }
        List<String> names = devices.stream()
                .filter(device -> device.ports().length > 0)
                .map(Device::name)
                .toList();
        return meter.get("device")
                .flatMap(item -> item.oneOf(names))
                .map(devices.stream().map(Device::name).toList()::indexOf)
                .flatMap(d -> {
                    Device device = devices.get(d);
                    Store store = device.asStore().orElse(null);
                    Demand load = device.asDemand().orElse(null);
                    if (temperature) {
                        if (device.asBuilding().isEmpty()) {
                            meter.error(
                                    "temperature",
                                    device.name()
                                            + " is no building. For the temperature outside, give the meter a series.");
                        }
                        return Optional.of(
                                new Point(name, Point.Kind.TEMPERATURE, d, 0, unit.factor(), maxAge, Double.NaN));
                    } else if (level && store != null) {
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
                    } else if (load != null && load.demandKw().varies()) {
                        context.series().metered(load.demandKw().series());
                        return Optional.of(power.make(
                                Point.Kind.SERIES, load.demandKw().series(), 0, PowerBounds.of(devices, device, 0)));
                    } else if (load != null) {
                        meter.error(
                                "device",
                                "the demand of " + device.name()
                                        + " is a plain number. Remove it, so that the meter gives it.");
                    }
                    List<String> buses = Arrays.stream(device.ports())
                            .mapToObj(port -> context.buses().used().get(port).name())
                            .toList();
                    int port = bus.flatMap(item -> item.oneOf(buses))
                            .map(buses::indexOf)
                            .orElse(device.ratedPort());
                    return Optional.of(power.make(Point.Kind.FLOW, d, port, PowerBounds.of(devices, device, port)));
                });
    }
}
