package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Sizable;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a storage. Its units act as one, so their figures are added up. */
final class StorageReader {
    private static final Range LOSS = new Range(0, true, Math.nextDown(1.0), "a share from 0 to below 1");

    private static final int WEAR_LAYERS = 5;

    /**
     * The figures of charging or discharging. The power is that of one unit if it is given in kW, and else a C-rate.
     */
    private record Direction(double power, boolean inKw, double efficiency, Value costPerKwh) {
        Store.Direction at(double totalKwh, int units) {
            return new Store.Direction(power * (inKw ? units : totalKwh), efficiency, costPerKwh);
        }
    }

    private final DeviceEntry entry;
    private final Section device;

    private StorageReader(DeviceEntry entry) {
        this.entry = entry;
        this.device = entry.keys();
    }

    static BasicDevice read(DeviceEntry entry) {
        Sizing sizing = new Sizing(entry.keys(), entry.context().purpose(), true);
        sizing.capacity("capacity_kwh");
        Set<Investment.Follows> fixed = EnumSet.noneOf(Investment.Follows.class);
        if (entry.keys().has("charge_kw") || sizing.sizesPower()) {
            fixed.add(Investment.Follows.CHARGE);
        }
        if (entry.keys().has("discharge_kw") || sizing.sizesPower()) {
            fixed.add(Investment.Follows.DISCHARGE);
        }
        Sizable sizable = sizing.sizable(new StorageReader(entry).design(entry.name(), entry.bus(), entry.usable()));
        return BasicDevice.of(
                sizable,
                index -> Stream.concat(
                                sizing.investment(index, Sizing.Growth.allBut(fixed)).stream(),
                                sizing.powerInvestment(index, sizable.standing().ratedKw()).stream())
                        .toList(),
                false);
    }

    private Sizable.Design design(String name, int bus, Value usable) {
        double min = device.number("min_soc", Range.SHARE, 0);
        double max = device.number("max_soc", Range.SHARE, 1);
        if (min > max) {
            device.error(
                    "min_soc",
                    "min_soc " + Decimals.brief(min) + " is above max_soc " + Decimals.brief(max) + ". Swap them?");
        }
        String limits = "min_soc " + Decimals.brief(min) + " to max_soc " + Decimals.brief(max);
        boolean cyclic =
                device.get("initial_soc").filter(item -> item.is("cyclic")).isPresent();
        double initial = cyclic ? (min + max) / 2 : share("initial_soc", "cyclic", 0.5);
        if (min <= max && (initial < min || initial > max)) {
            device.get("initial_soc")
                    .orElse(device.self())
                    .warning("initial_soc " + Decimals.brief(initial) + " is outside " + limits
                            + ". The store starts there, and is brought back within them.");
        }
        Optional<Item> last = device.get("final_soc");
        Store.Ending ending = cyclic ? Store.Ending.EXACTLY : Store.Ending.AT_LEAST;
        double target = Math.max(min, Math.min(max, initial));
        if (last.isPresent() && cyclic) {
            last.get().error("a cyclic store ends where it starts. Remove final_soc, or give initial_soc a share.");
        } else if (last.isPresent() && last.get().is("free")) {
            ending = Store.Ending.FREE;
        } else if (last.isPresent()) {
            ending = Store.Ending.EXACTLY;
            target = share("final_soc", "free", target);
            if (min <= max && (target < min || target > max)) {
                last.get()
                        .error("final_soc " + Decimals.brief(target) + " is outside " + limits
                                + ". Move it within them, or write free.");
            }
        }
        if (Stream.of("c_rate", "charge_kw", "discharge_kw").allMatch(device::isGiven)) {
            device.get("c_rate");
            device.error("c_rate", "c_rate has no effect beside charge_kw and discharge_kw. Remove it, or them.");
        }
        Direction charge = direction("charge");
        Direction discharge = direction("discharge");
        double loss = device.number("loss_per_h", LOSS, 0);
        List<Double> wear = device.get("wear").map(item -> wear(item.section())).orElse(List.of());
        Store.Ending rule = ending;
        double finalShare = target;
        return (unitKwh, units) -> {
            double kwh = unitKwh * units;
            return new Storage(
                    name,
                    bus,
                    kwh,
                    min * kwh,
                    max * kwh,
                    charge.at(kwh, units),
                    discharge.at(kwh, units),
                    loss,
                    initial * kwh,
                    cyclic,
                    rule,
                    finalShare * kwh,
                    usable,
                    wear);
        };
    }

    /** A store that lasts {@code cycles} full cycles lasts {@code cycles / depth^exponent} shallower ones. */
    private static List<Double> wear(Section wear) {
        double replacement = wear.require("replacement_cost_per_kwh", "300")
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElse(0.0);
        double cycles = wear.require("cycles", "4000, its life at full depth")
                .map(item -> item.number(new Range(1, true, Range.LARGEST, "1 or more")))
                .orElse(1.0);
        double exponent = wear.number("exponent", new Range(1, true, 4, "from 1 to 4"), 1.5);
        wear.finish();
        return IntStream.range(0, WEAR_LAYERS)
                .mapToObj(layer -> replacement
                        / cycles
                        * WEAR_LAYERS
                        * (StrictMath.pow((layer + 1.0) / WEAR_LAYERS, exponent)
                                - StrictMath.pow((double) layer / WEAR_LAYERS, exponent)))
                .toList();
    }

    private double share(String key, String word, double otherwise) {
        Optional<Item> item = device.get(key);
        if (item.isPresent() && !item.get().isNumber()) {
            item.get().expected("a share such as 0.5, or " + word);
            return Double.NaN;
        }
        return device.number(key, Range.SHARE, otherwise);
    }

    private Direction direction(String name) {
        Optional<Item> kw = device.get(name + "_kw");
        return new Direction(
                kw.map(item -> item.number(Range.NOT_NEGATIVE))
                        .orElseGet(() -> device.number("c_rate", Range.NOT_NEGATIVE, 1)),
                kw.isPresent(),
                device.number(name + "_efficiency", Range.EFFICIENCY, 1),
                entry.price(device, name + "_cost_per_kwh"));
    }
}
