package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.text.Decimals;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds what a converter can really give: the level at which it stayed while more was wanted. */
final class CapacityFit {
    private static final String NAME = "capacity_kw";

    /** A capacity within this share of the park file's is taken for that. */
    private static final double SAME = 0.01;

    private CapacityFit() {}

    /** For one unit. {@code residuals} are those of a fit of its efficiencies, by which a meter's outliers are known. */
    static Fit.Figure of(Observations seen, ConverterSamples samples, RobustFit efficiencies, double[] residuals) {
        Converter converter = samples.converter;
        double statedKw = samples.mode.maxKw();
        int[] cells = IntStream.range(0, samples.cells.length)
                .filter(i -> !efficiencies.isOutlier(residuals[i]))
                .map(i -> samples.cells[i])
                .filter(cell -> converter.usable().at(seen.at(cell)) == 1)
                .toArray();
        double[] kw = Arrays.stream(cells)
                .mapToDouble(cell -> samples.kw(samples.mode.ratedPort(), cell) / converter.units())
                .toArray();
        double noise = Plateau.noiseAtTop(kw);
        OptionalDouble plateau =
                Plateau.of(kw, Arrays.stream(cells).map(seen::block).toArray(), noise);
        if (plateau.isEmpty()) {
            double oftenKw = Arrays.stream(kw)
                    .sorted()
                    .skip((long) (0.98 * Math.max(0, kw.length - 1)))
                    .findFirst()
                    .orElse(0);
            return oftenKw > statedKw + Plateau.width(statedKw, efficiencies.spread())
                    ? Fit.Figure.of(NAME, statedKw, oftenKw)
                    : Fit.Figure.left(NAME, statedKw, "it never stayed at its limit");
        }
        double limitKw = plateau.getAsDouble();
        if (Math.abs(limitKw - statedKw) <= SAME * statedKw) {
            return Fit.Figure.of(NAME, statedKw, statedKw);
        }
        int[] atLimit = IntStream.range(0, kw.length)
                .filter(i -> Math.abs(kw[i] - limitKw) <= Plateau.width(limitKw, noise))
                .map(i -> cells[i])
                .toArray();

        long justMet = Arrays.stream(atLimit)
                .filter(cell -> Arrays.stream(samples.outputs)
                        .anyMatch(port -> Math.abs(seen.park()
                                                        .loadKw(seen.at(cell))[
                                                        converter.ports()[port]]
                                                / samples.kw(port, cell)
                                        - 1)
                                < 0.02 + 2 * noise))
                .count();
        double units = limitKw * converter.units() / statedKw;
        return limitKw > statedKw
                ? Fit.Figure.of(NAME, statedKw, limitKw)
                : justMet > 0.7 * atLimit.length
                        ? Fit.Figure.left(
                                NAME,
                                statedKw,
                                "it stayed at " + Decimals.grouped(limitKw * converter.units(), 0)
                                        + " kW, but that was all the load there was")
                        : limitKw < 0.6 * statedKw
                                        || (converter.units() > 1 && Math.abs(units - Math.rint(units)) < 0.05)
                                ? Fit.Figure.left(
                                        NAME,
                                        statedKw,
                                        "it stayed at " + Decimals.grouped(limitKw * converter.units(), 0)
                                                + " kW, which looks more like a setting than its limit")
                                : Fit.Figure.of(NAME, statedKw, limitKw);
    }
}
