package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Sizable;
import io.parktwin.internal.core.text.Decimals;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Reads how large a device is: its capacity, its units, and the {@code invest} that may stand in for them. */
final class Sizing {
    static final int MOST_UNITS = 1000;

    /**
     * How a kind of device grows with its capacity.
     *
     * @param follows the figures that grow with it
     * @param smallest the capacity below which it cannot run
     * @param alwaysBuilt whether it runs from the start, so that a plan cannot size it down to nothing
     * @param ownCapacity the largest of its modes, if they have capacities of their own
     */
    record Growth(Set<Investment.Follows> follows, double smallest, boolean alwaysBuilt, OptionalDouble ownCapacity) {
        /** A device whose charge and discharge power grow with its capacity, except for those in {@code fixed}. */
        static Growth allBut(Set<Investment.Follows> fixed) {
            Set<Investment.Follows> follows = EnumSet.of(Investment.Follows.CHARGE, Investment.Follows.DISCHARGE);
            follows.removeAll(fixed);
            return new Growth(follows, 0, false, OptionalDouble.empty());
        }
    }

    private final Section device;
    private final Purpose purpose;
    private final int units;
    private Investment.Kind kind = Investment.Kind.NOT_COSTED;
    private String capacityKey = "capacity_kw";
    private double capacity = Double.NaN;
    private double least;
    private double most;
    private Investment.Cost cost = Investment.Cost.NONE;
    private Optional<Section> power = Optional.empty();

    /** Only a store can have its power sized apart. */
    Sizing(Section device, Purpose purpose, boolean isStore) {
        this.device = device;
        this.purpose = purpose;
        this.units = device.valueOr("units", item -> item.count(0, MOST_UNITS), 1);
        device.get("invest").map(Item::section).ifPresent(invest -> readInvest(invest, isStore));
    }

    private void readInvest(Section invest, boolean isStore) {
        kind = Investment.Kind.ONLY_COSTED;
        cost = new Investment.Cost(
                invest.require("cost", "1500")
                        .map(item -> item.number(Range.NOT_NEGATIVE))
                        .orElse(0.0),
                invest.require("life_years", "15")
                        .map(item -> item.number(Range.POSITIVE))
                        .orElse(1.0),
                invest.number("fixed_om", Range.SHARE, 0),
                invest.number("fixed_cost", Range.NOT_NEGATIVE, 0),
                invest.number("grant", Range.SHARE, 0),
                invest.flag("sunk", false));
        power = isStore ? invest.get("power").map(Item::section) : Optional.empty();
        if (power.isPresent() && invest.has("units")) {
            invest.error(
                    "power",
                    "whole units have the power that the device gives. Remove power, or write size in place of units.");
        }
        invest.get("units")
                .map(Item::section)
                .ifPresent(count -> readBounds(Investment.Kind.UNITS, count, item -> item.count(0, MOST_UNITS)));
        invest.get("size")
                .map(Item::section)
                .ifPresent(size -> readBounds(Investment.Kind.SIZE, size, item -> item.number(Range.NOT_NEGATIVE)));
        if (invest.has("size") && invest.has("units")) {
            invest.error(
                    "units", "invest has both size and units. Keep size for any capacity, or units for a whole count.");
        }
        invest.finish();
    }

    private void readBounds(Investment.Kind open, Section bounds, ToDoubleFunction<Item> number) {
        kind = open;
        double[] both = bounds(bounds, number);
        least = both[0];
        most = both[1];
        bounds.finish();
    }

    /** Reads {@code min} and {@code max}. */
    static double[] bounds(Section bounds, ToDoubleFunction<Item> number) {
        double least = bounds.get("min").map(number::applyAsDouble).orElse(0.0);
        double most = bounds.require("max", "the most that may be built")
                .map(number::applyAsDouble)
                .orElse(Double.NaN);
        if (least > most) {
            bounds.error(
                    "min",
                    bounds.self().key() + ".min " + Decimals.brief(least) + " is above max " + Decimals.brief(most)
                            + ". Swap them?");
        }
        return new double[] {least, most};
    }

    boolean sizesPower() {
        return power.isPresent();
    }

    /** What a plan may choose for a store's power. It takes that of all units as the park has them. */
    Optional<Investment> powerInvestment(int index, double standingKw) {
        return power.map(keys -> {
            double[] bounds = bounds(keys, item -> item.number(Range.NOT_NEGATIVE));
            Investment.Cost own = new Investment.Cost(
                    keys.require("cost", "200, for each kW")
                            .map(item -> item.number(Range.NOT_NEGATIVE))
                            .orElse(0.0),
                    keys.number("life_years", Range.POSITIVE, cost.lifeYears()),
                    cost.fixedOm(),
                    0,
                    cost.grant(),
                    cost.sunk());
            keys.finish();
            double standing = device.has(capacityKey) && units > 0 ? standingKw / units : 0;
            return keepingSunk(new Investment(
                    index,
                    Investment.Figure.POWER,
                    Investment.Kind.SIZE,
                    bounds[0],
                    bounds[1],
                    standing,
                    0,
                    units,
                    own,
                    Set.of()));
        });
    }

    /** What has been paid for stays. */
    private static Investment keepingSunk(Investment one) {
        return new Investment(
                one.device(),
                one.figure(),
                one.kind(),
                Math.max(one.least(), one.paidFor()),
                Math.max(one.most(), one.paidFor()),
                one.standing(),
                one.smallest(),
                one.sizeOfOne(),
                one.cost(),
                one.follows());
    }

    /** What {@link #capacity} has read; NaN if it has not been asked. */
    double standingCapacity() {
        return capacity;
    }

    Sizable sizable(Sizable.Design design) {
        return new Sizable(design, capacity, units, device.isOverridden(capacityKey), device.isOverridden("units"));
    }

    /** Reads the capacity of one unit. */
    double capacity(String key) {
        capacityKey = key;
        capacity = readCapacity(key);
        return capacity;
    }

    private double readCapacity(String key) {
        if (kind != Investment.Kind.SIZE || device.get(key).isPresent()) {
            return device.require(key, "500")
                    .map(item -> item.number(Range.NOT_NEGATIVE))
                    .orElse(Double.NaN);
        }
        if (purpose == Purpose.CHECK) {
            device.self().warning(key + " is left to planning. Add it to dispatch or simulate the park.");
        } else if (purpose != Purpose.PLAN) {
            device.self()
                    .error(key + " is missing: invest.size is only a range to plan within. Add " + key
                            + " to run the park.");
        }
        return most;
    }

    /** What a plan may choose for the device, given its index in the park. */
    List<Investment> investment(int index, Growth growth) {
        Optional<Investment> asGiven = asGiven(index, growth);
        if (asGiven.filter(one -> one.paidFor() > one.most()).isPresent()) {
            device.get("invest")
                    .orElseThrow()
                    .warning(
                            "max is below the size that is sunk, so nothing can be added. It counts the whole size: raise it.");
        }
        return asGiven.map(Sizing::keepingSunk).stream().toList();
    }

    private Optional<Investment> asGiven(int index, Growth growth) {
        if (growth.ownCapacity().isPresent() && kind == Investment.Kind.SIZE) {
            device.error(
                    "invest",
                    "invest.size cannot size a converter whose modes have capacities of their own. Remove those, or write invest.units.");
        } else if (growth.ownCapacity().isPresent() && kind == Investment.Kind.NOT_COSTED) {
            return Optional.empty();
        }
        double given = device.get(capacityKey)
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElse(growth.ownCapacity().orElse(0));
        if (kind == Investment.Kind.UNITS) {
            return Optional.of(new Investment(
                    index,
                    Investment.Figure.CAPACITY,
                    kind,
                    least,
                    most,
                    units,
                    0,
                    given,
                    cost,
                    EnumSet.of(
                            Investment.Follows.CHARGE,
                            Investment.Follows.DISCHARGE,
                            Investment.Follows.MINIMUM_AND_RAMP)));
        }
        Set<Investment.Follows> follows = growth.follows();
        double smallest = growth.smallest();
        if (kind != Investment.Kind.SIZE) {
            return Optional.of(new Investment(
                    index, Investment.Figure.CAPACITY, kind, given, given, given, smallest, units, cost, follows));
        }
        double lowest = growth.alwaysBuilt() ? Math.max(least, smallest) : least;
        if (lowest > least && purpose != Purpose.RUN) {
            device.get("invest")
                    .orElseThrow()
                    .warning("a unit that must run, or has initial.kw, is sized from " + Decimals.brief(lowest)
                            + " kW up. For the choice not to build it, write invest.units.");
        }
        if (smallest > most) {
            device.error(
                    "invest",
                    "invest.size.max " + Decimals.brief(most) + " is below the " + Decimals.brief(smallest)
                            + " kW that min_kw or initial.kw needs. Raise it to that, or more.");
        }
        return Optional.of(new Investment(
                index, Investment.Figure.CAPACITY, kind, lowest, most, given, smallest, units, cost, follows));
    }
}
