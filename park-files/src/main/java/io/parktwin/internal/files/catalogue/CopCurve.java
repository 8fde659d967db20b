package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.List;
import java.util.Optional;

/** The key {@code cop_curve}: a COP at some temperatures, as a data sheet has it. It is linear between them, and goes on so for 10 K beyond. */
record CopCurve(double[] celsius, double[] cops) {
    private static final double BEYOND_K = 10;
    private static final double LEAST_COP = 0.5;

    /** Works out {@code cop} from it, if the device has one. It returns the temperature that the device works at, if that is known. */
    static Optional<Item> describe(Section device, Weather weather, SeriesRegistry series) {
        boolean ground =
                device.has("source") && device.get("source").orElseThrow().is("ground");
        Optional<Item> source = ground
                ? device.get("ground_c")
                : device.get("temperature")
                        .or(() -> weather.isFed() || weather.hasColumn("temperature")
                                ? weather.column("temperature")
                                : Optional.empty());
        device.get("cop_curve").ifPresent(item -> {
            CopCurve curve = read(item);
            // The curve is for the supply temperature that the device has, so that may still be stated.
            device.get("supply_c").filter(given -> device.isGiven("supply_c")).ifPresent(series::mention);
            Optional<Item> needed = source.or(() -> weather.column("temperature"));
            if (device.isGiven("cop")) {
                item.error("cop and cop_curve both give the COP. Keep one.");
            } else if (needed.isEmpty()) {
                device.require("temperature", "a series in °C for cop_curve, or give the park a weather file");
            } else if (curve.cops.length > 0) {
                device.put(
                        "cop",
                        series.derive(
                                device.self(),
                                "cop",
                                "worked out from cop_curve",
                                List.of(new SeriesRegistry.Input(needed.get(), Quantity.TEMPERATURE)),
                                false,
                                (from, to, inputs, site) -> curve.at(inputs[0])));
            }
        });
        return source;
    }

    private static CopCurve read(Item item) {
        List<Item> points = item.list();
        double[] celsius = new double[points.size()];
        double[] cops = new double[points.size()];
        for (int i = 0; i < cops.length; i++) {
            Section point = points.get(i).section();
            celsius[i] = point.require("temperature_c", "7")
                    .map(given -> given.number(Quantity.TEMPERATURE))
                    .orElse(Double.NaN);
            cops[i] = point.require("cop", "3.4")
                    .map(given -> given.number(new Range(0, false, 25, "above 0 and at most 25")))
                    .orElse(Double.NaN);
            if (i > 0 && celsius[i] <= celsius[i - 1]) {
                points.get(i)
                        .error(
                                "cop_curve: this temperature is not above the one before. Order the points by rising temperature.");
            }
            point.finish();
        }
        return new CopCurve(celsius, cops);
    }

    private double at(double temperature) {
        if (cops.length == 1) {
            return cops[0];
        }
        double within = Math.max(celsius[0] - BEYOND_K, Math.min(celsius[cops.length - 1] + BEYOND_K, temperature));
        int upper = 1;
        while (upper < cops.length - 1 && within > celsius[upper]) {
            upper++;
        }
        return Math.max(
                LEAST_COP,
                Math.min(
                        25,
                        cops[upper - 1]
                                + (cops[upper] - cops[upper - 1])
                                        * (within - celsius[upper - 1])
                                        / (celsius[upper] - celsius[upper - 1])));
    }
}
