package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the keys of one basic device. */
final class BasicReader {
    static final List<String> TYPES = List.of("grid", "load", "source", "vent", "converter", "storage", "quota");

    /** Inverters draw a little at night, and cold panels give a little more than their rating. */
    private static final Range AVAILABILITY = new Range(-0.05, true, 1.5, "a share of capacity_kw, from 0 to about 1");

    private final Context context;
    private final SeriesRegistry series;
    private final Section device;
    private final boolean actual;
    private @Nullable Sizing sizing;

    /** With {@code actual}, it reads the device as its actor behaves, and otherwise as the dispatcher models it. */
    BasicReader(Context context, Section device, boolean actual) {
        this.context = context;
        this.series = context.series();
        this.device = device;
        this.actual = actual;
    }

    Device read(String name, String type) {
        return switch (type) {
            case "grid" -> grid(name);
            case "load" -> load(name);
            case "source" -> source(name);
            case "vent" ->
                new Vent(
                        name,
                        bus(),
                        value(device, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED)
                                .times(context.usable(device)),
                        price(device, "cost_per_kwh"));
            case "storage" -> new StorageReader(device, series, sizing()).read(name, bus(), context.usable(device));
            case "quota" -> quota(name);
            default -> new ConverterReader(device, context, sizing(), actual).read(name);
        };
    }

    private Sizing sizing() {
        sizing = new Sizing(device, context.purpose());
        return sizing;
    }

    /** What can be chosen for the device that this has read, given its index. */
    Optional<Investment> investment(int index, Device read) {
        return Optional.ofNullable(sizing).flatMap(size -> size.investment(index, read));
    }

    private int bus() {
        return context.buses().of(device.require("bus", "electricity, or another bus"));
    }

    private Value value(Section section, String key, Range range, Value otherwise) {
        return section.get(key).map(item -> series.value(item, range)).orElse(otherwise);
    }

    private Value price(Section section, String key) {
        return section.get(key).map(item -> series.rate(item, Range.ANY)).orElse(Value.ZERO);
    }

    private Grid grid(String name) {
        int bus = bus();
        double billingUnit = device.number("billing_unit_kwh", Range.POSITIVE, 1);
        Optional<Section> imports = device.get("import").map(Item::section);
        Optional<Section> exports = device.get("export").map(Item::section);
        if (imports.isEmpty() && exports.isEmpty()) {
            device.require("import", "{price: 0.25}, or export, or both");
            context.buses().wiringIsUnknown();
        }
        List<TariffComponent> charge = imports.flatMap(this::demandCharge).stream()
                .<TariffComponent>map(one -> one)
                .toList();
        Pollution pollution = imports.map(section -> context.pollution(section, "emissions_kg", billingUnit))
                .orElse(Pollution.NONE);
        Value usable = context.usable(device);
        return new Grid(
                name,
                bus,
                side(imports, billingUnit, usable, pollution),
                side(exports, billingUnit, usable, Pollution.NONE),
                charge);
    }

    private Trader.Side side(Optional<Section> given, double billingUnit, Value usable, Pollution pollution) {
        return given.map(section -> {
                    Trader.Side side = new Trader.Side(
                            value(section, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED)
                                    .times(usable),
                            price(section, "price"),
                            price(section, "co2_kg"),
                            billingUnit,
                            pollution);
                    section.finish();
                    return side;
                })
                .orElse(Trader.Side.CLOSED);
    }

    private Optional<DemandCharge> demandCharge(Section imports) {
        int step = context.stepSeconds();
        long interval = Math.max(step, imports.seconds("demand_interval", step));
        if (interval % step != 0 || interval > Durations.DAY) {
            imports.error(
                    "demand_interval",
                    "import.demand_interval must be a whole number of steps, and at most 1d. Change it, or the step.");
        }
        return imports.get("demand_charge_per_kw")
                .map(rate -> new DemandCharge(series.rate(rate, Range.NOT_NEGATIVE), (int) interval));
    }

    private Load load(String name) {
        int bus = bus();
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

    private Source source(String name) {
        int bus = bus();
        Sizing sizing = sizing();
        double capacity = sizing.capacity("capacity_kw");
        // With a capacity of 1 kW, a series in kW serves as the availability.
        Range range = capacity == 1 ? Range.ANY : AVAILABILITY;
        return new Source(
                name,
                bus,
                capacity * sizing.units(),
                value(device, "availability", range, Value.ONE).times(context.usable(device)),
                device.flag("curtailable", true),
                price(device, "cost_per_kwh"),
                device.number("co2_kg_per_kwh", Range.ANY, 0),
                context.pollution(device, "emissions_kg_per_kwh", 1));
    }

    private Quota quota(String name) {
        String grid = device.text("grid", "");
        Optional<Item> limit = grid.isEmpty() && !device.has("kwh_per_year")
                ? device.require("co2_kg_per_year", "500000, or grid and kwh_per_year for a limit on a fuel")
                : device.require("kwh_per_year", "2000000");
        if (device.has("kwh_per_year")) {
            device.require("grid", "the name of the grid whose import counts");
        }
        return new Quota(
                name,
                grid,
                limit.map(item -> item.number(Range.NOT_NEGATIVE)).orElse(0.0),
                device.number("used", Range.ANY, 0),
                device.number("excess_price", Range.NOT_NEGATIVE, Double.NaN));
    }
}
