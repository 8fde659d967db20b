package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.text.Decimals;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads how large a device is: its capacity, its units, and the {@code invest} that may stand in for them. */
final class Sizing {
    static final int MOST_UNITS = 1000;

    private final Section device;
    private final Purpose purpose;
    private final int units;
    private Investment.Kind kind = Investment.Kind.NOT_COSTED;
    private double least;
    private double most;
    private double cost;
    private double lifeYears = 1;
    private double fixedOm;

    Sizing(Section device, Purpose purpose) {
        this.device = device;
        this.purpose = purpose;
        this.units = device.get("units").map(item -> item.count(0, MOST_UNITS)).orElse(1);
        device.get("invest").map(Item::section).ifPresent(this::readInvest);
    }

    private void readInvest(Section invest) {
        kind = Investment.Kind.ONLY_COSTED;
        cost = invest.require("cost", "1500")
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElse(0.0);
        lifeYears = invest.require("life_years", "15")
                .map(item -> item.number(Range.POSITIVE))
                .orElse(1.0);
        fixedOm = invest.number("fixed_om", Range.SHARE, 0);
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
        least = bounds.get("min").map(number::applyAsDouble).orElse(0.0);
        most = bounds.require("max", "the most that may be built")
                .map(number::applyAsDouble)
                .orElse(Double.NaN);
        if (least > most) {
            bounds.error(
                    "min",
                    bounds.self().key() + ".min " + Decimals.brief(least) + " is above max " + Decimals.brief(most)
                            + ". Swap them?");
        }
        bounds.finish();
    }

    int units() {
        return units;
    }

    /** The capacity of one unit. */
    double capacity(String key) {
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

    /** The key that holds a device's capacity. */
    static String capacityKey(Device device) {
        return device instanceof Storage ? "capacity_kwh" : "capacity_kw";
    }

    /** What can be chosen for the source, converter or store that was read with this, if it is one. */
    Optional<Investment> investment(int index, Device read) {
        boolean ownCapacities = device.get("modes").stream()
                .flatMap(modes -> modes.section().entries().values().stream())
                .anyMatch(mode -> mode.isSection() && mode.section().has("capacity_kw"));
        if (ownCapacities && kind == Investment.Kind.SIZE) {
            device.error(
                    "invest",
                    "invest.size cannot size a converter whose modes have capacities of their own. Remove those, or write invest.units.");
        } else if (ownCapacities && kind == Investment.Kind.NOT_COSTED) {
            return Optional.empty();
        }
        double given = device.get(capacityKey(read))
                .map(item -> item.number(Range.NOT_NEGATIVE))
                .orElse(
                        ownCapacities && read instanceof Converter converter
                                ? converter.modes().stream()
                                        .mapToDouble(Converter.Mode::maxKw)
                                        .max()
                                        .orElse(0)
                                : 0.0);
        if (kind == Investment.Kind.UNITS) {
            return Optional.of(new Investment(
                    index,
                    kind,
                    least,
                    most,
                    units,
                    0,
                    given,
                    cost,
                    lifeYears,
                    fixedOm,
                    EnumSet.of(
                            Investment.Follows.CHARGE,
                            Investment.Follows.DISCHARGE,
                            Investment.Follows.MINIMUM_AND_RAMP)));
        }
        Set<Investment.Follows> follows = EnumSet.noneOf(Investment.Follows.class);
        Map.of("charge_kw", Investment.Follows.CHARGE, "discharge_kw", Investment.Follows.DISCHARGE)
                .forEach((key, figure) -> {
                    if (!device.has(key)) {
                        follows.add(figure);
                    }
                });
        double smallest = 0;
        double lowest = least;
        if (read instanceof Converter converter) {
            if (converter.modes().stream()
                    .anyMatch(mode ->
                            mode.points().size() > 2 || mode.points().get(0).ratedKw() > 0)) {
                follows.add(Investment.Follows.CURVE);
            }
            smallest = Stream.concat(
                            Stream.of(device),
                            device.get("modes").stream()
                                    .flatMap(modes -> modes.section().entries().values().stream())
                                    .map(Item::section))
                    .mapToDouble(section -> section.number("min_kw", Range.NOT_NEGATIVE, 0))
                    .reduce(0, Math::max);
            smallest = converter.initial().kw() > smallest ? converter.initial().kw() : smallest;
            lowest = converter.commitment().mustRun() || converter.initial().kw() > 0
                    ? Math.max(least, smallest)
                    : least;
            if (kind == Investment.Kind.SIZE && lowest > least && purpose != Purpose.RUN && device.has("invest")) {
                device.get("invest")
                        .orElseThrow()
                        .warning("a unit that must run, or has initial.kw, is sized from " + Decimals.brief(lowest)
                                + " kW up. For the choice not to build it, write invest.units.");
            }
        }
        if (kind != Investment.Kind.SIZE) {
            return Optional.of(new Investment(
                    index, kind, given, given, given, smallest, units, cost, lifeYears, fixedOm, follows));
        } else if (smallest > most) {
            device.error(
                    "invest",
                    "invest.size.max " + Decimals.brief(most) + " is below the " + Decimals.brief(smallest)
                            + " kW that min_kw or initial.kw needs. Raise it to that, or more.");
        }
        return Optional.of(
                new Investment(index, kind, lowest, most, given, smallest, units, cost, lifeYears, fixedOm, follows));
    }

    /** The keys of a device that make a choice. */
    static Map<String, String> keys(Investment investment, Device device, double choice) {
        if (investment.kind() == Investment.Kind.UNITS) {
            return Map.of("units", String.valueOf(Math.round(choice)));
        }
        boolean built = choice > 0 && choice >= investment.smallest();
        String capacity = BigDecimal.valueOf(built ? choice : Math.max(investment.most(), investment.smallest()))
                .stripTrailingZeros()
                .toPlainString();
        return built ? Map.of(capacityKey(device), capacity) : Map.of(capacityKey(device), capacity, "units", "0");
    }
}
