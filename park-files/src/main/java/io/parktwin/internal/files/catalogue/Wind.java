package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A wind turbine's availability from the speed at its hub. */
final class Wind {
    private Wind() {}

    static void describe(Section device, Weather weather, SeriesRegistry series) {
        if (device.has("availability")) {
            return;
        }
        Optional<Item> own = device.get("wind_speed");
        Optional<Item> speed = own.or(() -> weather.column("wind_speed"));
        if (speed.isEmpty()) {
            device.require(
                    "wind_speed", "a series in m/s, or give the device an availability, or the park a weather file");
            return;
        }
        double measuredAt = device.number("measured_at_m", Range.POSITIVE, Double.NaN);
        double hub = device.number("hub_height_m", Range.POSITIVE, 0);
        double shear = device.number("shear", Range.SHARE, 0);
        boolean atGround = own.isEmpty() || device.isGiven("hub_height_m");
        DoubleUnaryOperator curve = device.get("power_curve")
                .map(points -> makersCurve(points, device))
                .orElseGet(() -> cubicCurve(device));
        device.put(
                "availability",
                series.derive(
                        device.self(),
                        "availability",
                        "worked out from the wind speed",
                        List.of(new SeriesRegistry.Input(speed.get(), Quantity.SPEED)),
                        false,
                        (from, to, inputs, site) -> {
                            double height = !Double.isNaN(measuredAt)
                                    ? measuredAt
                                    : site != null && (atGround || site.hasOneMast())
                                            ? site.windHeightM()
                                            : atGround ? 10 : hub;
                            return curve.applyAsDouble(inputs[0] * StrictMath.pow(hub / height, shear));
                        }));
    }

    /** Zheng et al. (2023), equation 2, with nothing above the cut-out speed. */
    private static DoubleUnaryOperator cubicCurve(Section device) {
        double cutIn = device.number("cut_in_m_per_s", Quantity.SPEED, 0);
        double rated = device.number("rated_m_per_s", Quantity.SPEED, 0);
        double cutOut = device.number("cut_out_m_per_s", Quantity.SPEED, 0);
        if (cutIn >= rated || rated > cutOut) {
            device.error(
                    "rated_m_per_s",
                    "cut_in_m_per_s, rated_m_per_s and cut_out_m_per_s have to rise in that order. Correct them.");
        }
        return v -> v <= cutIn || v > cutOut
                ? 0
                : Math.min(1, (v * v * v - cutIn * cutIn * cutIn) / (rated * rated * rated - cutIn * cutIn * cutIn));
    }

    /** Linear between its points, and nothing outside them. Its highest point is the capacity, unless that is given. */
    private static DoubleUnaryOperator makersCurve(Item given, Section device) {
        TreeMap<Double, Double> points = new TreeMap<>();
        for (Item entry : given.list()) {
            List<Item> pair = entry.isList() ? entry.list() : List.of();
            if (pair.size() == 2) {
                points.put(pair.get(0).number(Quantity.SPEED), pair.get(1).number(Range.NOT_NEGATIVE));
            } else {
                entry.expected("pairs of m/s and kW, like [[3, 0], [8, 900], [12, 2000], [25, 2000]]");
            }
        }
        double top =
                points.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        device.byDefault("capacity_kw", Decimals.brief(Double.isNaN(top) ? 0 : top));
        return v -> {
            Map.Entry<Double, Double> low = points.floorEntry(v);
            Map.Entry<Double, Double> high = points.ceilingEntry(v);
            if (low == null || high == null || !(top > 0)) {
                return 0;
            }
            double along = low.equals(high) ? 0 : (v - low.getKey()) / (high.getKey() - low.getKey());
            return (low.getValue() + along * (high.getValue() - low.getValue())) / top;
        };
    }
}
