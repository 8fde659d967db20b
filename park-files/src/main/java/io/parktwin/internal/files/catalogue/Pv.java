package io.parktwin.internal.files.catalogue;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.files.series.Formula;
import io.parktwin.internal.files.series.Quantity;
import io.parktwin.internal.files.series.SeriesRegistry;
import io.parktwin.internal.files.table.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A PV plant's availability from irradiance and temperature. The inputs are GHI, temperature and, if known, DNI and
 * DHI.
 */
record Pv(
        Weather weather,
        double tilt,
        double azimuth,
        double albedo,
        double losses,
        double coefficient,
        double noct,
        boolean durisch,
        double dcAcRatio)
        implements Formula {
    /** No plant gives more than this share of its capacity. */
    private static final double MOST_SHARE = 1.5;

    private static final double USUAL_ALBEDO = 0.2;

    static Optional<WeatherUse> describe(Section device, Weather weather, SeriesRegistry series) {
        if (device.has("availability")) {
            return Optional.empty();
        }
        Optional<Item> own = device.get("irradiance");
        Optional<Item> ghi = own.or(() -> weather.column("ghi"));
        if (ghi.isEmpty()) {
            device.require(
                    "irradiance", "a series in W/m², or give the device an availability, or the park a weather file");
            return Optional.empty();
        }
        List<SeriesRegistry.Input> inputs = new ArrayList<>(List.of(
                new SeriesRegistry.Input(ghi.get(), Quantity.IRRADIANCE),
                new SeriesRegistry.Input(
                        device.get("temperature")
                                .or(() -> weather.column("temperature"))
                                .orElse(device.self().made("temperature", 20)),
                        Quantity.TEMPERATURE)));
        // The user's own irradiance is taken to be measured in the plane of the panels, unless a tilt says otherwise.
        boolean tilted = own.isEmpty() || device.isGiven("tilt_deg");
        if (tilted
                && (own.isEmpty()
                        ? weather.hasColumn("dni") && weather.hasColumn("dhi")
                        : device.has("dni") || device.has("dhi"))) {
            Stream.of("dni", "dhi")
                    .forEach(key -> (own.isEmpty() ? weather.column(key) : device.require(key, "a series in W/m²"))
                            .ifPresent(item -> inputs.add(new SeriesRegistry.Input(item, Quantity.IRRADIANCE))));
        }
        Pv formula = new Pv(
                weather,
                tilted ? device.number("tilt_deg", new Range(0, true, 90, "from 0 for flat to 90 for upright"), 0) : 0,
                tilted
                        ? device.number(
                                "azimuth_deg",
                                new Range(0, true, 360, "from 0 to 360, with 90 for east and 180 for south"),
                                Double.NaN)
                        : 0,
                tilted ? device.number("albedo", Range.SHARE, 0) : USUAL_ALBEDO,
                device.number("losses", Range.SHARE, 0),
                device.number(
                        "temperature_coefficient",
                        new Range(-0.02, true, 0, "a share per kelvin from -0.02 to 0, such as -0.004"),
                        0),
                device.number("noct_c", new Range(20, true, 80, "from 20 to 80"), 20),
                device.get("cell")
                        .flatMap(item -> item.oneOf(List.of("linear", "durisch")))
                        .filter("durisch"::equals)
                        .isPresent(),
                device.number(
                        "dc_ac_ratio",
                        new Range(1 / MOST_SHARE, true, 10, "its capacity_kw over its inverters' limit, such as 1.25"),
                        1 / MOST_SHARE));
        device.put(
                "availability",
                series.derive(
                        device.self(),
                        "availability",
                        "worked out from irradiance and temperature",
                        inputs,
                        false,
                        formula));
        return Optional.of(
                new WeatherUse(inputs, values -> new Exposure(Optional.empty(), Optional.of(formula.array(values)))));
    }

    private Exposure.Array array(List<Value> inputs) {
        boolean placed = !Double.isNaN(weather.latitude(null) + weather.longitude(null));
        return new Exposure.Array(tilt, facing(weather.latitude(null)), dcAcRatio, placed, at -> {
            double[] values = inputs.stream().mapToDouble(input -> input.at(at)).toArray();
            return Arrays.stream(values).anyMatch(Double::isNaN)
                    ? (anyTilt, anyAzimuth) -> Double.NaN
                    : sky(at.epochSecond(), at.epochSecond() + at.seconds(), values, null);
        });
    }

    /** Unless the park says otherwise, it faces the equator. */
    private double facing(double latitude) {
        return Double.isNaN(azimuth) ? latitude < 0 ? 0 : 180 : azimuth;
    }

    @Override
    public Optional<String> objection(@Nullable Site site) {
        return tilt > 0 && Double.isNaN(weather.latitude(site) + weather.longitude(site))
                ? Optional.of(
                        "a tilt needs the park's place. Add latitude and longitude to the park, or write tilt_deg: 0.")
                : Optional.empty();
    }

    @Override
    public double at(long fromSecond, long toSecond, double[] inputs, @Nullable Site site) {
        return Math.min(
                1 / dcAcRatio,
                inputs[0] > 0
                        ? sky(fromSecond, toSecond, inputs, site).applyAsDouble(tilt, facing(weather.latitude(site)))
                        : output(0, inputs[1]));
    }

    /** The output by tilt and azimuth. */
    private DoubleBinaryOperator sky(long fromSecond, long toSecond, double[] inputs, @Nullable Site site) {
        double ghi = Math.max(0, inputs[0]);
        double into = site == null || Double.isNaN(site.sunSeconds())
                ? (double) (toSecond - fromSecond) / 2
                : site.sunSeconds();
        Sun sun = Sun.at((double) fromSecond + into, weather.latitude(site), weather.longitude(site));
        double dhi = inputs.length > 3 ? Math.max(0, inputs[3]) : ghi * sun.diffuseShare(ghi);
        double dni = inputs.length > 3
                ? Math.max(0, inputs[2])
                : Math.min(sun.outerWattsPerM2(), (ghi - dhi) / Math.max(sun.up(), 0.05));
        return (tiltDeg, azimuthDeg) -> output(
                tiltDeg > 0 && ghi > 0 ? sun.onPlane(ghi, dni, dhi, tiltDeg, azimuthDeg, albedo) : ghi, inputs[1]);
    }

    private double output(double planeWattsPerM2, double celsius) {
        double cell = celsius + (noct - 20) * planeWattsPerM2 / 800;
        double relative = durisch
                ? durischEfficiency(planeWattsPerM2, celsius) / durischEfficiency(1000, 25)
                : 1 + coefficient * (cell - 25);
        return Math.max(0, planeWattsPerM2 / 1000 * relative * (1 - losses));
    }

    /** Liu et al. (2022), equation 5, after Durisch et al. (2000), with the exponents 1, 1/2, 1/3, 1/4 and 1/5. */
    static double durischEfficiency(double irradiance, double celsius) {
        double[] factors = {0.5613, -10.6579, 45.5265, -65.2220, 29.9336};
        return IntStream.range(0, factors.length)
                        .mapToDouble(i -> factors[i] * StrictMath.pow(irradiance / 1000, 1.0 / (i + 1)))
                        .sum()
                + 0.01736 * (celsius / 25 - 1);
    }
}
