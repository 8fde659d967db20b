package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a converter's efficiency changes with its load.
 *
 * @param coefficients of a polynomial in the load as a share of capacity, from the constant up
 */
record LoadCurve(double[] coefficients) {
    /** Below this share of capacity a unit with a curve is off, unless {@code min_kw} says otherwise. */
    static final double USUAL_MINIMUM = 0.3;

    /** The actors' curve has a point at every 2 % of capacity. */
    private static final int FINE_POINTS = 50;

    /** From Liu et al. (2022), equations 3 and 11, and Zheng et al. (2023), equation 7. */
    static final Map<String, LoadCurve> NAMED = new TreeMap<>(Map.of(
            "gas_turbine", new LoadCurve(new double[] {-0.000002, 2.3782, -6.9889, 11.1760, -9.0468, 2.8725}),
            "boiler", new LoadCurve(new double[] {0.922716, 0.00428}),
            "heat_pump", new LoadCurve(new double[] {0.7626, 0.4276, -0.2697, 0.096, -0.0181, 0.0017})));

    static Optional<LoadCurve> read(Item item) {
        return item.isList()
                ? Optional.of(new LoadCurve(item.list().stream()
                        .mapToDouble(number -> number.number(Range.ANY))
                        .toArray()))
                : item.oneOf(NAMED.keySet()).map(NAMED::get);
    }

    double at(double load) {
        double value = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            value = value * load + coefficients[power];
        }
        return value;
    }

    /** The efficiency at a load, as a share of that at full load. */
    double factor(double load) {
        return at(load) / at(1);
    }

    /** The loads at which to take its points: a few for the dispatcher, and many for the actors. */
    static double[] loads(double lowest, int segments, boolean fine) {
        DoubleStream above = fine
                ? IntStream.rangeClosed(1, FINE_POINTS).mapToDouble(i -> (double) i / FINE_POINTS)
                : IntStream.rangeClosed(1, segments).mapToDouble(i -> 1 - (1 - lowest) * (segments - i) / segments);
        return DoubleStream.concat(DoubleStream.of(lowest), above.filter(load -> load > lowest + 1e-9))
                .toArray();
    }
}
