package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.series.SeriesBook;
import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.connectors.yaml.Section;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the devices of a park file. */
final class DeviceReader {
    private static final List<String> TYPES = List.of("grid", "load", "source", "vent", "converter", "storage");
    private static final String EXTERNAL = "external";

    /** Inverters draw a little at night, and cold panels give a little more than their rating. */
    private static final Range AVAILABILITY = new Range(-0.05, true, 1.5, "a share of capacity_kw, from 0 to about 1");

    private final Set<String> external = new HashSet<>();
    private final Buses buses;
    private final SeriesBook series;
    private final int stepSeconds;
    private final boolean sizesNeeded;

    DeviceReader(Buses buses, SeriesBook series, int stepSeconds, boolean sizesNeeded) {
        this.buses = buses;
        this.series = series;
        this.stepSeconds = stepSeconds;
        this.sizesNeeded = sizesNeeded;
    }

    Optional<Device> read(String name, Item item) {
        if (name.equals(Park.SPILLED) || name.equals(Park.UNSERVED) || name.isBlank()) {
            item.error("the name \"" + name
                    + "\" is taken by flows.csv, or says nothing. Call the device something else.");
        }
        Section device = item.section();
        if (device.get("type").filter(type -> type.is(EXTERNAL)).isEmpty()) {
            return basic(
                    name,
                    device,
                    Stream.concat(TYPES.stream(), Stream.of(EXTERNAL)).toList());
        }
        external.add(name);
        Optional<Item> model =
                device.require("model", "{type: storage, ...}, the device that the dispatcher takes it for");
        device.finish();
        if (model.isEmpty()) {
            buses.wiringIsUnknown();
        }
        return model.flatMap(given -> basic(name, given.section(), TYPES));
    }

    /** Whether another program plays a device that has been read. */
    boolean isExternal(Device device) {
        return external.contains(device.name());
    }

    private Optional<Device> basic(String name, Section device, List<String> types) {
        Optional<String> type =
                device.require("type", "one of " + String.join(", ", TYPES)).flatMap(given -> given.oneOf(types));
        if (type.isEmpty()) {
            device.entries();
            device.finish();
            buses.wiringIsUnknown();
            return Optional.empty();
        }
        Device read = switch (type.get()) {
            case "grid" -> grid(name, device);
            case "load" -> load(name, device);
            case "source" -> source(name, device);
            case "vent" ->
                new Vent(
                        name,
                        bus(device),
                        value(device, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED),
                        price(device, "cost_per_kwh"));
            case "storage" ->
                new StorageReader(device, series, new Sizing(device, sizesNeeded)).read(name, bus(device));
            default -> new ConverterReader(device, buses, series, new Sizing(device, sizesNeeded)).read(name);
        };
        device.finish();
        return Optional.of(read);
    }

    private int bus(Section device) {
        return buses.of(device.require("bus", "electricity, or another bus"));
    }

    private Value value(Section section, String key, Range range, Value otherwise) {
        return section.get(key).map(item -> series.value(item, range)).orElse(otherwise);
    }

    private Value price(Section section, String key) {
        return section.get(key).map(item -> series.rate(item, Range.ANY)).orElse(Value.ZERO);
    }

    private Grid grid(String name, Section device) {
        int bus = bus(device);
        double billingUnit = device.number("billing_unit_kwh", Range.POSITIVE, 1);
        Optional<Section> imports = device.get("import").map(Item::section);
        Optional<Section> exports = device.get("export").map(Item::section);
        if (imports.isEmpty() && exports.isEmpty()) {
            device.require("import", "{price: 0.25}, or export, or both");
            buses.wiringIsUnknown();
        }
        Grid.DemandCharge charge = imports.flatMap(this::demandCharge).orElse(null);
        return new Grid(name, bus, side(imports, billingUnit), side(exports, billingUnit), charge);
    }

    private Grid.Side side(Optional<Section> given, double billingUnit) {
        return given.map(section -> {
                    Grid.Side side = new Grid.Side(
                            value(section, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED),
                            price(section, "price"),
                            price(section, "co2_kg"),
                            billingUnit);
                    section.finish();
                    return side;
                })
                .orElse(Grid.Side.CLOSED);
    }

    private Optional<Grid.DemandCharge> demandCharge(Section imports) {
        long interval = Math.max(stepSeconds, imports.seconds("demand_interval", stepSeconds));
        if (interval % stepSeconds != 0 || interval > Durations.DAY) {
            imports.error(
                    "demand_interval",
                    "import.demand_interval must be a whole number of steps, and at most 1d. Change it, or the step.");
        }
        return imports.get("demand_charge_per_kw")
                .map(rate -> new Grid.DemandCharge(series.rate(rate, Range.NOT_NEGATIVE), (int) interval));
    }

    private Load load(String name, Section device) {
        int bus = bus(device);
        Value demand = required(device, "demand", "a number of kW, or a series", Range.ANY);
        return device.get("interruptible")
                .map(Item::section)
                .map(section -> {
                    Load load = new Load(
                            name,
                            bus,
                            demand,
                            required(section, "max_kw", "100", Range.NOT_NEGATIVE),
                            section.require("price", "0.5")
                                    .map(item -> series.rate(item, Range.NOT_NEGATIVE))
                                    .orElse(Value.ZERO));
                    section.finish();
                    return load;
                })
                .orElseGet(() -> new Load(name, bus, demand, Value.ZERO, Value.ZERO));
    }

    private Value required(Section section, String key, String example, Range range) {
        return section.require(key, example)
                .map(item -> series.value(item, range))
                .orElse(Value.of(Double.NaN));
    }

    private Source source(String name, Section device) {
        int bus = bus(device);
        Sizing sizing = new Sizing(device, sizesNeeded);
        double capacity = sizing.capacity("capacity_kw");
        // With a capacity of 1 kW, a series in kW serves as the availability.
        Range range = capacity == 1 ? Range.ANY : AVAILABILITY;
        return new Source(
                name,
                bus,
                capacity * sizing.units(),
                value(device, "availability", range, Value.ONE),
                device.flag("curtailable", true),
                price(device, "cost_per_kwh"),
                device.number("co2_kg_per_kwh", Range.ANY, 0));
    }
}
