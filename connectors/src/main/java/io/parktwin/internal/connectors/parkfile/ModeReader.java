package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.series.SeriesBook;
import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.connectors.yaml.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one way that a converter runs. A key that a mode does not give is taken from the converter. */
final class ModeReader {
    /** Gas-fired heat pumps reach about 2, and chillers in cold weather about 20. More is a percentage. */
    private static final Range FROM_GAS = new Range(0, true, 3, "kW out per kW of gas, from 0 to 3");

    private static final Range FROM_OTHER = new Range(0, true, 25, "kW out per kW in, from 0 to 25");

    private record CurvePoint(double load, Map<String, Item> outputs, Item item) {}

    private final String name;
    private final Section mode;
    private final Section device;
    private final Buses buses;
    private final SeriesBook series;
    private final int input;
    private final double capacity;
    private final List<CurvePoint> curve = new ArrayList<>();
    private final Map<String, Integer> outputBuses = new LinkedHashMap<>();
    private final Map<Integer, Value> auxiliary = new LinkedHashMap<>();
    private final int rated;
    private final double minKw;
    private final Value cost;
    private final double co2;

    ModeReader(String name, Section mode, Section device, Buses buses, SeriesBook series, Sizing sizing) {
        this.name = name;
        this.mode = mode;
        this.device = device;
        this.buses = buses;
        this.series = series;
        input = buses.of(get("input").or(() -> mode.require("input", "gas, or another bus")));
        capacity = get("capacity_kw")
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElseGet(() -> sizing.capacity("capacity_kw"));
        readCurve();
        entries(get("auxiliary"))
                .forEach((bus, item) -> auxiliary.put(buses.named(bus, item), series.value(item, FROM_OTHER)));
        rated = ratedBus();
        minKw = Math.max(
                get("min_kw").map(item -> item.number(Range.NOT_NEGATIVE)).orElse(0.0),
                curve.get(0).load() * capacity);
        double maxKw = curve.get(curve.size() - 1).load() * capacity;
        if (minKw > maxKw) {
            get("min_kw")
                    .ifPresent(item -> item.error(item.key() + " " + Decimals.brief(minKw)
                            + " is above the capacity of " + Decimals.brief(maxKw)
                            + " kW. Both are for one unit; lower the one or raise the other."));
        }
        cost = get("cost_per_kwh").map(item -> series.rate(item, Range.ANY)).orElse(Value.ZERO);
        co2 = get("co2_kg_per_kwh").map(item -> item.number(Range.ANY)).orElse(0.0);
    }

    private Optional<Item> get(String key) {
        Optional<Item> shared = device.get(key);
        return mode.get(key).or(() -> shared);
    }

    private static Map<String, Item> entries(Optional<Item> item) {
        return item.map(given -> given.section().entries()).orElse(Map.of());
    }

    private void readCurve() {
        Optional<Item> given = get("outputs");
        Map<String, Item> outputs = entries(given);
        Optional<Item> partLoad = get("part_load");
        for (Item item : partLoad.map(Item::list).orElse(List.of())) {
            Section point = item.section();
            double load = point.require("load", "0.5")
                    .map(share -> share.number(Range.SHARE))
                    .orElse(Double.NaN);
            if (!curve.isEmpty() && load <= curve.get(curve.size() - 1).load()) {
                item.error("part_load: load " + Decimals.brief(load)
                        + " is not above the point before. Order the points by rising load.");
            }
            Map<String, Item> own = new LinkedHashMap<>(outputs);
            own.putAll(entries(point.require("outputs", "{heat: 0.9}")));
            curve.add(new CurvePoint(load, own, item));
            point.finish();
        }
        if (curve.isEmpty()) {
            List.of(0.0, 1.0).forEach(load -> curve.add(new CurvePoint(load, outputs, mode.self())));
        }
        curve.forEach(point ->
                point.outputs().forEach((bus, item) -> outputBuses.computeIfAbsent(bus, key -> outputBus(bus, item))));
        if (outputBuses.isEmpty()) {
            buses.wiringIsUnknown();
            if (given.isEmpty() && partLoad.isEmpty()) {
                mode.require("outputs", "{heat: 0.9}, the kW out per kW in");
            }
            given.filter(item -> item.isSection() || item.isBlank())
                    .ifPresent(item -> item.error(item.key() + " is empty. Write {heat: 0.9}, for example."));
        }
    }

    private int outputBus(String busName, Item item) {
        int bus = buses.named(busName, item);
        if (bus == input) {
            item.error(busName + " is both the input and an output. Declare a second bus under buses for one of them.");
        }
        return bus;
    }

    private int ratedBus() {
        Optional<Item> given = get("rated_on");
        int first = outputBuses.values().stream().findFirst().orElse(input);
        int bus = given.isPresent() ? buses.of(given) : first;
        if (bus != input && !outputBuses.containsValue(bus)) {
            given.ifPresent(item -> item.error(item.key() + " is neither the input nor an output"
                    + (name.isEmpty() ? "" : " of mode " + name) + ". Use one of: "
                    + buses.used().get(input).name() + ", " + String.join(", ", outputBuses.keySet()) + "."));
            return first;
        }
        return bus;
    }

    Stream<Integer> buses() {
        return Stream.of(Stream.of(input), outputBuses.values().stream(), auxiliary.keySet().stream())
                .flatMap(Function.identity());
    }

    /** The mode, on the ports of the whole converter. */
    Converter.Mode on(List<Integer> ports) {
        Range any = buses.used().get(input).carrier().equals("gas") ? FROM_GAS : FROM_OTHER;
        Range aboveZero = new Range(0, false, any.high(), any.rule().replace("from 0 to", "above 0 and at most"));
        Map<Item, Value> read = new HashMap<>();
        List<Converter.Point> points = new ArrayList<>();
        for (CurvePoint point : curve) {
            List<Value> outputs = new ArrayList<>(Collections.nCopies(ports.size(), Value.ZERO));
            outputBuses.forEach((busName, bus) -> {
                Item item = point.outputs().get(busName);
                if (item != null) {
                    outputs.set(
                            ports.indexOf(bus),
                            read.computeIfAbsent(item, key -> series.value(item, bus == rated ? aboveZero : any)));
                } else if (!point.outputs().isEmpty()) {
                    point.item()
                            .error("part_load: this point has no output " + busName
                                    + ", though another has. Give every point the same outputs.");
                }
            });
            points.add(new Converter.Point(point.load() * capacity, outputs));
        }
        if (points.size() == 1) {
            points.add(points.get(0));
        }
        return new Converter.Mode(
                name,
                ports.indexOf(input),
                ports.indexOf(rated),
                minKw,
                points,
                ports.stream()
                        .map(bus -> auxiliary.getOrDefault(bus, Value.ZERO))
                        .toList(),
                cost,
                co2);
    }
}
