package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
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
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one way that a converter runs. A key that a mode does not give is taken from the converter. */
final class ModeReader {
    /** Gas-fired heat pumps reach about 2, and chillers in cold weather about 20. More is probably a percentage. */
    private static final Range FROM_GAS = new Range(0, true, 3, "kW out per kW of gas, from 0 to 3");

    private static final Range FROM_OTHER = new Range(0, true, 25, "kW out per kW in, from 0 to 25");

    private record CurvePoint(double load, Map<String, Item> outputs, Item item) {}

    private final String name;
    private final Section mode;
    private final Section device;
    private final Buses buses;
    private final SeriesRegistry series;
    private final int input;
    private final double capacity;
    private Optional<ModeDesign.Smooth> smooth = Optional.empty();
    private final List<CurvePoint> curve = new ArrayList<>();
    private final Map<String, Integer> outputBuses = new LinkedHashMap<>();
    private final Map<Integer, Value> auxiliary = new LinkedHashMap<>();
    private final int rated;
    private final OptionalDouble minKw;
    private final Value cost;
    private final double co2;

    ModeReader(String name, Section mode, Section device, Context context, Sizing sizing, boolean fine) {
        this.name = name;
        this.mode = mode;
        this.device = device;
        this.buses = context.buses();
        this.series = context.series();
        input = buses.of(get("input").or(() -> mode.require("input", "gas, or another bus")));
        get("capacity_kw");
        capacity = !name.isEmpty() && mode.has("capacity_kw")
                ? mode.number("capacity_kw", Range.NOT_NEGATIVE, Double.NaN)
                : sizing.capacity("capacity_kw");
        minKw = get("min_kw").stream()
                .mapToDouble(item -> item.number(Range.NOT_NEGATIVE))
                .findFirst();
        readCurve(fine);
        entries(get("auxiliary"))
                .forEach((bus, item) -> auxiliary.put(buses.named(bus, item), series.value(item, FROM_OTHER)));
        rated = ratedBus();

        double maxKw = curve.get(curve.size() - 1).load() * capacity;
        if (minKw.orElse(0) > maxKw) {
            get("min_kw")
                    .ifPresent(item -> item.error(item.key() + " " + Decimals.brief(minKw.orElse(0))
                            + " is above the capacity of " + Decimals.brief(maxKw)
                            + " kW. Both are for one unit; lower the one or raise the other."));
        }
        cost = valueOr("cost_per_kwh", item -> series.rate(item, Range.ANY), Value.ZERO);
        co2 = valueOr("co2_kg_per_kwh", item -> item.number(Range.ANY), 0.0);
    }

    private Optional<Item> get(String key) {
        Optional<Item> shared = device.get(key);
        return mode.get(key).or(() -> shared);
    }

    /** A mode's own key overrides the converter's, so it counts for the fingerprint even at the default value. */
    private <T> T valueOr(String key, Function<Item, T> reader, T otherwise) {
        return !name.isEmpty() && mode.has(key)
                ? get(key).map(reader).orElse(otherwise)
                : device.valueOr(key, reader, otherwise);
    }

    private static Map<String, Item> entries(Optional<Item> item) {
        return item.map(given -> given.section().entries()).orElse(Map.of());
    }

    private void readSmooth(Item given, boolean fine) {
        double lowest = ModeDesign.lowestLoad(minKw, capacity);
        int segments = get("curve_segments").map(item -> item.count(1, 20)).orElse(3);
        smooth = LoadCurve.read(given).map(read -> new ModeDesign.Smooth(read, segments, fine));
        smooth.map(ModeDesign.Smooth::curve).ifPresent(read -> {
            if (!Arrays.stream(LoadCurve.loads(lowest, segments, true))
                    .allMatch(load -> read.factor(load) > 0.01 && read.factor(load) < 10)) {
                given.error(
                        "curve gives no usable efficiency at some load. Raise min_kw, or correct its coefficients, which start with the constant.");
            }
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
            curve.add(new CurvePoint(load, own, item));
            point.finish();
        }
        get("curve")
                .ifPresent(item -> partLoad.ifPresentOrElse(
                        points -> item.error("curve and part_load both say how it runs at part load. Keep one."),
                        () -> readSmooth(item, fine)));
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
    ModeDesign on(List<Integer> ports) {
        Range any = buses.used().get(input).carrier().equals("gas") ? FROM_GAS : FROM_OTHER;
        Range aboveZero = new Range(0, false, any.high(), any.rule().replace("from 0 to", "above 0 and at most"));
        Map<Item, Value> read = new HashMap<>();
        List<ModeDesign.LoadPoint> points = new ArrayList<>();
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
            points.add(new ModeDesign.LoadPoint(point.load(), outputs));
        }
        return new ModeDesign(
                name,
                ports.indexOf(input),
                ports.indexOf(rated),
                outputBuses.values().stream().findFirst().map(ports::indexOf).orElse(-1),
                !name.isEmpty() && mode.has("capacity_kw") ? OptionalDouble.of(capacity) : OptionalDouble.empty(),
                minKw,
                points,
                smooth,
                ports.stream()
                        .map(bus -> auxiliary.getOrDefault(bus, Value.ZERO))
                        .toList(),
                cost,
                co2);
    }
}
