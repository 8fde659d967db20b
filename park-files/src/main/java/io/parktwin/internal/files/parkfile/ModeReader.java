package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one way that a converter runs. A key that a mode does not give is taken from the converter. */
final class ModeReader {
    /** Gas-fired heat pumps reach about 2, and chillers in cold weather about 20. More is a percentage. */
    private static final Range FROM_GAS = new Range(0, true, 3, "kW out per kW of gas, from 0 to 3");

    private static final Range FROM_OTHER = new Range(0, true, 25, "kW out per kW in, from 0 to 25");

    /** The factor is a smooth curve's efficiency there, as a share of that at full load. */
    private record CurvePoint(double load, Map<String, Item> outputs, Item item, double factor) {}

    private final String name;
    private final Section mode;
    private final Section device;
    private final Buses buses;
    private final SeriesRegistry series;
    private final int input;
    private final double capacity;
    private final boolean curved;
    private final List<CurvePoint> curve = new ArrayList<>();
    private final Map<String, Integer> outputBuses = new LinkedHashMap<>();
    private final Map<Integer, Value> auxiliary = new LinkedHashMap<>();
    private final int rated;
    private final double minKw;
    private final Value cost;
    private final double co2;

    ModeReader(String name, Section mode, Section device, Context context, Sizing sizing, boolean fine) {
        this.name = name;
        this.mode = mode;
        this.device = device;
        this.buses = context.buses();
        this.series = context.series();
        input = buses.of(get("input").or(() -> mode.require("input", "gas, or another bus")));
        capacity = get("capacity_kw")
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElseGet(() -> sizing.capacity("capacity_kw"));
        curved = get("curve").isPresent();
        readCurve(fine);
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

    private void sample(Item given, Map<String, Item> outputs, boolean fine) {
        double lowest = get("min_kw")
                .map(item -> item.number(Range.NOT_NEGATIVE) / capacity)
                .filter(share -> share <= 1)
                .orElse(LoadCurve.USUAL_MINIMUM);
        int segments = get("curve_segments").map(item -> item.count(1, 20)).orElse(3);
        LoadCurve.read(given).ifPresent(smooth -> {
            if (!Arrays.stream(LoadCurve.loads(lowest, segments, true))
                    .allMatch(load -> smooth.factor(load) > 0.01 && smooth.factor(load) < 10)) {
                given.error(
                        "curve gives no usable efficiency at some load. Raise min_kw, or correct its coefficients, which start with the constant.");
            }
            Arrays.stream(LoadCurve.loads(lowest, segments, fine))
                    .forEach(load -> curve.add(new CurvePoint(load, outputs, given, smooth.factor(load))));
        });
    }

    private void readCurve(boolean fine) {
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
            curve.add(new CurvePoint(load, own, item, 1));
            point.finish();
        }
        get("curve")
                .ifPresent(smooth -> partLoad.ifPresentOrElse(
                        points -> smooth.error("curve and part_load both say how it runs at part load. Keep one."),
                        () -> sample(smooth, outputs, fine)));
        if (curve.isEmpty()) {
            List.of(0.0, 1.0).forEach(load -> curve.add(new CurvePoint(load, outputs, mode.self(), 1)));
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
            points.add(new Converter.Point(point.load() * capacity, atPartLoad(outputs, ports, point.factor())));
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
                co2,
                curved);
    }

    /** The first output follows the curve. What an engine then fails to turn into it goes to its other outputs. */
    private List<Value> atPartLoad(List<Value> outputs, List<Integer> ports, double factor) {
        if (factor == 1 || outputBuses.isEmpty()) {
            return outputs;
        }
        int first = ports.indexOf(outputBuses.values().iterator().next());
        double full = outputs.get(first).varies() ? 1 : outputs.get(first).constant();
        double others = full < 1 ? Math.max(0, 1 - full * factor) / (1 - full) : factor;
        return IntStream.range(0, outputs.size())
                .mapToObj(port -> outputs.get(port).times(Value.of(port == first ? factor : others)))
                .toList();
    }
}
