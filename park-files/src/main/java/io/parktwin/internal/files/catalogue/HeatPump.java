package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A heat pump's COP from its temperatures. */
final class HeatPump {
    /** How much hotter than its water a condenser is, and how much colder an evaporator. Assumed. */
    private static final double APPROACH_K = 5;

    /** How much hotter than the ground the condenser is in cooling, when the loop warms the soil around it. Assumed. */
    private static final double WARM_LOOP_K = 15;

    private HeatPump() {}

    /** Liu et al. (2022), equation 9. The parabola is used only where it falls. */
    static double airCop(double sourceC, double supplyC) {
        double lift = Math.max(0, Math.min(90, supplyC - sourceC));
        return 6.08 - 0.09 * lift + 0.0005 * lift * lift;
    }

    /** Zheng et al. (2023), equations 3 to 6, within the temperatures for which such a fit makes sense. */
    static double groundCop(double evaporatorC, double condenserC, boolean heating) {
        double e = Math.max(-15, Math.min(15, evaporatorC));
        double k = Math.max(25, Math.min(65, condenserC));
        double output = 0.0045 * e * e * e
                + (heating
                        ? 1434.45 + 48.21 * e - 11.31 * k + 0.78 * e * e - 0.057 * e * k - 0.0126 * k * k
                        : 1199.16 + 40.32 * e - 9.45 * k + 0.66 * e * e - 0.048 * e * k + 0.0105 * k * k);
        return Math.max(
                1,
                output
                        / (229.62
                                + 8.58 * e
                                - 5.67 * k
                                + 0.129 * e * e
                                - 0.327 * e * k
                                + 0.165 * k * k
                                + 0.00102 * e * e * e));
    }

    /** Works out {@code cop} and {@code cooling_cop} where the file gives none and a temperature is known. */
    static void describe(Section device, Weather weather, SeriesRegistry series, boolean reversible) {
        boolean ground = device.get("source")
                .flatMap(item -> item.oneOf(List.of("air", "ground")))
                .filter("ground"::equals)
                .isPresent();
        if (!device.isGiven("cop")) {
            (ground ? device.get("ground_c") : device.get("temperature").or(() -> weather.column("temperature")))
                    .ifPresent(source -> derive(
                            device,
                            series,
                            "cop",
                            source,
                            "supply_c",
                            t -> ground ? groundCop(t[0] - APPROACH_K, t[1] + APPROACH_K, true) : airCop(t[0], t[1])));
        }
        if (ground && reversible && !device.isGiven("cooling_cop")) {
            derive(
                    device,
                    series,
                    "cooling_cop",
                    device.get("ground_c").orElseThrow(),
                    "chilled_c",
                    t -> groundCop(t[1] - APPROACH_K, t[0] + WARM_LOOP_K, false));
        }
    }

    private static void derive(
            Section device,
            SeriesRegistry series,
            String key,
            Item source,
            String waterKey,
            ToDoubleFunction<double[]> cop) {
        device.put(
                key,
                series.derive(
                        device.self(),
                        key,
                        "worked out from the temperatures",
                        Stream.of(source, device.get(waterKey).orElseThrow())
                                .map(item -> new SeriesRegistry.Input(item, Quantity.TEMPERATURE))
                                .toList(),
                        false,
                        (from, to, inputs, site) -> cop.applyAsDouble(inputs)));
    }
}
