package io.parktwin.internal.files.testing;

import io.parktwin.internal.core.testing.Checkout;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Random;

/** A small generated site with a noisy load and sun, for tests of forecasts and of what their errors cost. */
public final class SmallSite {
    private SmallSite() {}

    /** Hourly from 2025-01-01. {@code spoiled} is a forecast of {@code warmth} that is six hours late. */
    public static void writeData(ParkFolder parks, int days, long seed) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("time,power,warmth,sun,spoiled\n");
        double drift = 0;
        double clouds = 0;
        for (int hour = 0; hour < 24 * days; hour++) {
            drift = 0.8 * drift + 0.6 * random.nextGaussian();
            clouds = hour % 24 == 0 ? random.nextDouble() : clouds;
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%.2f,%.2f,%.3f,%.2f%n",
                    LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour),
                    100 + 40 * wave(hour) + 10 * drift,
                    80 + 50 * wave(hour + 8) + 8 * random.nextGaussian(),
                    Math.max(0, wave(hour) - 0.1) * (1 - 0.7 * clouds),
                    80 + 50 * wave(hour + 2)));
        }
        parks.write("site.csv", csv.toString());
    }

    private static double wave(int hour) {
        return Math.sin(Math.PI * (hour % 24 - 6) / 12);
    }

    /** Takes the forecast of {@code warmth} and of the others, more keys for the heat pump, and more lines for the end. */
    public static Path park(ParkFolder parks, String warmth, String others, String pump, String more) {
        return parks.write("park.yaml", """
                format: 1
                timezone: UTC
                step: 1h
                carbon_price: 0.05
                unserved_price: 20
                series:
                  power: {file: site.csv, column: power, forecast: %2$s}
                  warmth: {file: site.csv, column: warmth, forecast: %1$s}
                  sun: {file: site.csv, column: sun, forecast: %2$s}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.1, 0.3, 0.2, 0.5, 0.2]}, co2_kg: 0.4}}
                  gas: {type: grid, bus: gas, import: {price: 0.3, co2_kg: 0.2}}
                  works: {type: load, bus: electricity, demand: power}
                  halls: {type: load, bus: heat, demand: warmth}
                  pv: {type: source, bus: electricity, capacity_kw: 200, availability: sun}
                  boiler: {type: boiler, capacity_kw: 200}
                  pump: {type: heat_pump, cop: 3, capacity_kw: 110%3$s}
                  tank: {type: thermal_store, capacity_kwh: 400}
                  battery: {type: battery, capacity_kwh: 200}
                %4$s
                """.formatted(warmth, others, pump, more));
    }

    public static Path park(ParkFolder parks) {
        return park(parks, "learned", "learned", "", "");
    }

    /** A weak grid and a slow boiler, so that only what the stores keep back can cover an error. */
    public static Path tight(ParkFolder parks, String dispatch) {
        writeData(parks, 130, 2);
        Path park = park(parks, "learned", "learned", "", dispatch);
        return parks.write(
                "park.yaml",
                Checkout.read(park)
                        .replace("co2_kg: 0.4}", "co2_kg: 0.4, max_kw: 125}")
                        .replace("boiler, capacity_kw: 200", "boiler, capacity_kw: 200, ramp_kw_per_h: 5"));
    }

    /** Twenty days, with the sizes of the heat pump, the battery and the PV left open. */
    public static Path toSize(ParkFolder parks, String planning) {
        writeData(parks, 20, 7);
        return parks.write(
                "park.yaml",
                Checkout.read(park(
                                parks,
                                "learned",
                                "learned",
                                ", invest: {units: {max: 3}, cost: 700, life_years: 15}",
                                "planning: " + planning))
                        .replace(
                                "capacity_kwh: 200}",
                                "capacity_kwh: 200, invest: {size: {max: 900}, cost: 900, life_years: 10}}")
                        .replace(
                                "availability: sun}",
                                "availability: sun, invest: {size: {max: 600}, cost: 3000, life_years: 20}}"));
    }
}
