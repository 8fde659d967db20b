package io.parktwin.internal.connectors.parkfile;

import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.connectors.yaml.Section;
import io.parktwin.internal.core.text.Decimals;
import java.util.function.ToDoubleFunction;

/** Reads how large a device is: its capacity, its units, and the {@code invest} that may stand in for them. */
final class Sizing {
    private static final int MOST_UNITS = 1000;

    private final Section device;
    private final Purpose purpose;
    private final int units;
    private double largestSize = Double.NaN;
    private boolean sized;

    Sizing(Section device, Purpose purpose) {
        this.device = device;
        this.purpose = purpose;
        this.units = device.get("units").map(item -> item.count(0, MOST_UNITS)).orElse(1);
        device.get("invest").map(Item::section).ifPresent(this::readInvest);
    }

    private void readInvest(Section invest) {
        invest.require("cost", "1500").ifPresent(item -> item.number(Range.NOT_NEGATIVE));
        invest.require("life_years", "15").ifPresent(item -> item.number(Range.POSITIVE));
        invest.number("fixed_om", Range.SHARE, 0);
        invest.get("size").map(Item::section).ifPresent(size -> {
            sized = true;
            largestSize = bounds(size, item -> item.number(Range.NOT_NEGATIVE));
        });
        invest.get("units").map(Item::section).ifPresent(count -> bounds(count, item -> item.count(0, MOST_UNITS)));
        if (sized && invest.get("units").isPresent()) {
            invest.error(
                    "units", "invest has both size and units. Keep size for any capacity, or units for a whole count.");
        }
        invest.finish();
    }

    private static double bounds(Section bounds, ToDoubleFunction<Item> number) {
        double min = bounds.get("min").map(number::applyAsDouble).orElse(0.0);
        double max = bounds.require("max", "the most that may be built")
                .map(number::applyAsDouble)
                .orElse(Double.NaN);
        if (min > max) {
            bounds.error(
                    "min",
                    bounds.self().key() + ".min " + Decimals.brief(min) + " is above max " + Decimals.brief(max)
                            + ". Swap them?");
        }
        bounds.finish();
        return max;
    }

    int units() {
        return units;
    }

    /** The capacity of one unit. */
    double capacity(String key) {
        if (!sized || device.get(key).isPresent()) {
            return device.require(key, "500")
                    .map(item -> item.number(Range.NOT_NEGATIVE))
                    .orElse(Double.NaN);
        }
        if (purpose == Purpose.RUN || purpose == Purpose.EVALUATE) {
            device.self()
                    .error(key + " is missing: invest.size is only a range to plan within. Add " + key
                            + " to run the park.");
        } else {
            device.self().warning(key + " is left to planning. Add it to dispatch or simulate the park.");
        }
        return largestSize;
    }
}
