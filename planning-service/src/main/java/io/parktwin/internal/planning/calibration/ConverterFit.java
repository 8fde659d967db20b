package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a converter's efficiencies and its capacity. Of the shapes that the efficiencies may have, it takes the simplest that does about as well as any. */
final class ConverterFit {
    private static final double TOLERANCE = 0.015;

    /** A shape with more parameters has to remove this share of the error, and more than luck would among few samples. */
    private static final double LEAST_GAIN = 0.03;

    private static final double LEAST_LOAD_RANGE = 0.25;
    private static final double LEAST_RANGE_K = 5;

    private final Observations seen;
    private final ConverterSamples samples;
    private final Converter.Mode mode;
    private final int[] cells;

    private ConverterFit(Observations seen, ConverterSamples samples) {
        this.seen = seen;
        this.samples = samples;
        this.mode = samples.mode;
        this.cells = samples.cells;
    }

    static List<Fit> of(Observations seen, int device, Converter converter, Exposure exposure) {
        return converter.modes().stream()
                .map(mode -> {
                    // A reversible heat pump's cop_curve is for heating.
                    ConverterSamples samples = new ConverterSamples(
                            seen,
                            device,
                            converter,
                            mode,
                            exposure.sourceC().filter(any -> !mode.name().equals("cooling")));
                    String reason = samples.outputs.length == 0
                                    || !seen.hasFlow(device, mode.inputPort())
                                    || !seen.hasFlow(device, mode.ratedPort())
                            ? "it needs meters on "
                                    + Stream.of(
                                                    mode.inputPort(),
                                                    mode.ratedPort() == mode.inputPort()
                                                            ? samples.allOutputs()
                                                                    .findFirst()
                                                                    .orElse(0)
                                                            : mode.ratedPort())
                                            .map(port -> seen.park()
                                                    .buses()
                                                    .get(converter.ports()[port])
                                                    .name())
                                            .collect(Collectors.joining(" and "))
                            : !RobustFit.suffices(samples.blocks())
                                    ? "it ran too seldom while it was measured"
                                    : samples.lookSwapped()
                                            ? "its meters show an efficiency that such a device cannot have. Check whether they are swapped, or in another unit"
                                            : "";
                    return reason.isEmpty()
                            ? new ConverterFit(seen, samples).fit()
                            : Fit.left(converter.name(), mode.name(), "efficiency", Double.NaN, reason);
                })
                .toList();
    }

    /** A shape that has been fitted, for a unit of some capacity. */
    private final class Fitted {
        final EfficiencyShape shape;
        final double unitKw;
        final List<RobustFit.Parameter> parameters;
        final RobustFit fit;

        Fitted(EfficiencyShape shape, double unitKw) {
            this.shape = shape;
            this.unitKw = unitKw;
            this.parameters = Arrays.stream(samples.outputs)
                    .boxed()
                    .flatMap(port -> shape.knots().stream()
                            .map(knot -> RobustFit.Parameter.within(TOLERANCE, samples.stated(port, knot), 25)))
                    .toList();
            int[] blocks = samples.blocks();
            this.fit = new RobustFit(
                    values -> residuals((output, cell) -> efficiency(values, output, cell)),
                    Arrays.stream(samples.outputs)
                            .flatMap(port -> Arrays.stream(blocks))
                            .toArray(),
                    parameters);
        }

        double efficiency(double[] values, int output, int cell) {
            return efficiency(values, output, samples.condition(cell, unitKw));
        }

        double efficiency(double[] values, int output, EfficiencyShape.Condition condition) {
            int port = samples.outputs[output];
            int knots = shape.knots().size();
            return shape.efficiency(
                    Arrays.copyOfRange(values, output * knots, (output + 1) * knots),
                    condition,
                    at -> samples.stated(port, at),
                    port == mode.ratedPort());
        }

        boolean isTold() {
            return IntStream.range(0, parameters.size()).allMatch(fit::isTold);
        }
    }

    private interface Efficiencies {
        double of(int output, int cell);
    }

    /** The logarithm treats the noise of both meters alike. A sample without a temperature counts as an outlier. */
    private double[] residuals(Efficiencies model) {
        double[] residuals = new double[samples.outputs.length * cells.length];
        Arrays.setAll(residuals, i -> {
            int cell = cells[i % cells.length];
            double off = Math.log(model.of(i / cells.length, cell)
                    * samples.kw(mode.inputPort(), cell)
                    / samples.kw(samples.outputs[i / cells.length], cell));
            return Double.isFinite(off) ? off : 1;
        });
        return residuals;
    }

    private double stated(int output, int cell) {
        return samples.stated(samples.outputs[output], samples.condition(cell, mode.maxKw()));
    }

    private Fit fit() {
        Fitted scaled = new Fitted(
                new EfficiencyShape.Scaled(new EfficiencyShape.Condition(seen.at(cells[0]), 1, Double.NaN)),
                mode.maxKw());
        Fit.Figure capacity = CapacityFit.of(
                seen,
                samples,
                scaled.fit,
                residuals((output, cell) -> scaled.efficiency(scaled.fit.values(), output, cell)));
        List<Fitted> candidates = shapes(capacity.after())
                .map(shape -> new Fitted(shape, capacity.after()))
                .filter(Fitted::isTold)
                .toList();
        Fitted best = samples.followsASeries() && !candidates.isEmpty() ? candidates.get(0) : scaled;
        for (Fitted other : candidates) {
            best = other.fit.score(5 * scaled.fit.spread())
                            < (1 - Math.max(LEAST_GAIN, 1.2 / Math.sqrt(cells.length)))
                                            * best.fit.score(5 * scaled.fit.spread())
                                    - 1e-4
                    ? other
                    : best;
        }
        return describe(best, capacity);
    }

    /** The simplest first. */
    private Stream<EfficiencyShape> shapes(double unitKw) {
        List<EfficiencyShape> shapes = new ArrayList<>();
        double[] celsius = range(samples::celsius);
        if (celsius[1] - celsius[0] >= LEAST_RANGE_K && samples.outputs.length == 1 && !samples.hasPartLoad()) {
            IntStream.rangeClosed(2, 4)
                    .filter(count -> celsius[1] - celsius[0] >= (count - 1) * LEAST_RANGE_K)
                    .forEach(count -> shapes.add(new EfficiencyShape.ByTemperature(spaced(celsius, count)
                            .map(Math::rint)
                            .mapToObj(knot -> new EfficiencyShape.Condition(seen.at(nearest(knot)), 1, knot))
                            .toList())));
        }
        double[] loads = range(cell -> samples.condition(cell, unitKw).load());
        loads[1] = loads[1] > 0.93 ? 1 : loads[1];
        loads[0] = Math.abs(loads[0] - mode.minKw() / unitKw) < 0.07 && mode.minKw() > 0
                ? mode.minKw() / unitKw
                : loads[0];
        if (loads[1] - loads[0] >= LEAST_LOAD_RANGE
                && !samples.followsASeries()
                && samples.converter.units() == 1
                && (mode.name().isEmpty() || samples.hasPartLoad())) {
            Stream.concat(
                            Stream.of(2, 3, 4).map(count -> spaced(loads, count)),
                            samples.hasPartLoad()
                                    ? Stream.of(mode.points().stream()
                                            .mapToDouble(point -> point.ratedKw() / mode.maxKw())
                                            .filter(load -> load > 0))
                                    : Stream.empty())
                    .map(knots -> knots.map(load -> Math.rint(100 * load) / 100)
                            .distinct()
                            .mapToObj(load -> new EfficiencyShape.Condition(seen.at(cells[0]), load, Double.NaN))
                            .toList())
                    .filter(knots -> knots.size() > 1)
                    .sorted(Comparator.comparingInt(List::size))
                    .forEach(knots -> shapes.add(new EfficiencyShape.ByLoad(knots)));
        }
        return shapes.stream();
    }

    private int nearest(double celsius) {
        return Arrays.stream(cells)
                .boxed()
                .min(Comparator.comparingDouble(cell -> Math.abs(samples.celsius(cell) - celsius)))
                .orElseThrow();
    }

    /** Without the lowest and the highest 2 %. */
    private double[] range(IntToDoubleFunction byCell) {
        double[] sorted = Arrays.stream(cells)
                .mapToDouble(byCell)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length < cells.length * 0.8
                ? new double[2]
                : new double[] {sorted[sorted.length / 50], sorted[sorted.length - 1 - sorted.length / 50]};
    }

    private static DoubleStream spaced(double[] range, int count) {
        return IntStream.range(0, count).mapToDouble(i -> range[0] + (range[1] - range[0]) * i / (count - 1));
    }

    private Fit describe(Fitted best, Fit.Figure capacity) {
        double[] values = best.fit.values();
        Efficiencies found = (output, cell) -> best.efficiency(values, output, cell);
        Function<Efficiencies, double[]> outputKw = model -> Arrays.stream(cells)
                .mapToDouble(cell -> model.of(0, cell) * samples.kw(mode.inputPort(), cell))
                .toArray();
        Fit.Trial trial = Fit.Trial.of(
                seen,
                cells,
                best.fit.judge(residuals(this::stated)),
                best.fit.judge(residuals(found)),
                "kW of " + bus(samples.outputs[0]),
                Arrays.stream(cells)
                        .mapToDouble(cell -> samples.kw(samples.outputs[0], cell))
                        .toArray(),
                outputKw.apply(this::stated),
                outputKw.apply(found));
        boolean writable = !(samples.followsASeries() && best.shape instanceof EfficiencyShape.Scaled);
        List<Fit.Figure> figures = new ArrayList<>();
        for (int p = 0; p < values.length; p++) {
            RobustFit.Parameter one = best.parameters.get(p);
            int knots = best.shape.knots().size();
            String name = (one.stated() > 1.2 ? "cop" : "efficiency")
                    + (samples.allOutputs().count() > 1 ? "_" + bus(samples.outputs[p / knots]) : "")
                    + best.shape.suffix(best.shape.knots().get(p % knots));
            figures.add(
                    writable || !trial.isBetter()
                            ? trial.figure(name, one.stated(), values[p], best.fit.isTold(p), one.tolerance())
                            : Fit.Figure.left(
                                    name,
                                    one.stated(),
                                    "it is " + Decimals.grouped(100 * values[p] / one.stated(), 1)
                                            + " % of the series that it follows. Scale that, or measure over a wider range of temperatures"));
        }
        Map<String, Object> keys = new LinkedHashMap<>();
        boolean changes = figures.stream().anyMatch(figure -> figure.verdict() == Fit.Verdict.FITTED);
        if (changes) {
            keys.putAll(keys(best, values));
        }
        if (capacity.verdict() == Fit.Verdict.FITTED || keys.containsKey("part_load")) {
            keys.put("unit_kw", capacity.after());
        }
        figures.add(capacity);
        return new Fit(
                new Refit(samples.converter.name(), mode.name(), keys),
                figures,
                Optional.of(trial),
                writable && !changes ? 0 : monthlyCost(found));
    }

    private String bus(int port) {
        return seen.park().buses().get(samples.converter.ports()[port]).name();
    }

    private Map<String, Object> keys(Fitted best, double[] values) {
        List<EfficiencyShape.Condition> knots = best.shape.knots();
        DoubleFunction<Map<String, Object>> outputs = load -> {
            EfficiencyShape.Condition condition =
                    new EfficiencyShape.Condition(knots.get(0).at(), load, Double.NaN);
            Map<String, Object> byBus = new LinkedHashMap<>();
            samples.allOutputs().forEach(port -> byBus.put(bus(port), samples.stated(port, condition)));
            IntStream.range(0, samples.outputs.length)
                    .forEach(output ->
                            byBus.put(bus(samples.outputs[output]), best.efficiency(values, output, condition)));
            return byBus;
        };
        if (best.shape instanceof EfficiencyShape.ByTemperature) {
            return Map.of(
                    "cop_curve",
                    IntStream.range(0, knots.size())
                            .mapToObj(k -> pair("temperature_c", knots.get(k).celsius(), "cop", values[k]))
                            .toList());
        } else if (best.shape instanceof EfficiencyShape.Scaled && !samples.hasPartLoad()) {
            return Map.of("outputs", outputs.apply(1));
        }
        DoubleStream inner = best.shape instanceof EfficiencyShape.ByLoad
                ? knots.stream().mapToDouble(EfficiencyShape.Condition::load)
                : mode.points().stream().mapToDouble(point -> point.ratedKw() / mode.maxKw());
        double lowest = mode.minKw() / best.unitKw;
        return Map.of(
                "part_load",
                DoubleStream.concat(DoubleStream.of(lowest, 1), inner.filter(load -> load > lowest + 0.02))
                        .distinct()
                        .sorted()
                        .mapToObj(load -> pair("load", load, "outputs", outputs.apply(load)))
                        .toList());
    }

    private static Map<String, Object> pair(String key, Object value, String otherKey, Object otherValue) {
        Map<String, Object> pair = new LinkedHashMap<>(Map.of(key, value));
        pair.put(otherKey, otherValue);
        return pair;
    }

    /** For the same first output, the further input that it needs, and the other outputs that it no longer gives. */
    private double monthlyCost(Efficiencies found) {
        Efficiencies lostKw = (output, cell) -> samples.kw(samples.outputs[0], cell)
                * (output < 0
                        ? 1 / found.of(0, cell) - 1 / stated(0, cell)
                        : stated(output, cell) / stated(0, cell) - found.of(output, cell) / found.of(0, cell));
        return IntStream.range(-1, samples.outputs.length)
                .filter(output -> output != 0)
                .mapToDouble(output -> seen.costOfAMonth(
                        samples.converter.ports()[output < 0 ? mode.inputPort() : samples.outputs[output]],
                        cell -> samples.isSteady(cell)
                                ? lostKw.of(output, cell)
                                : 0 * samples.kw(mode.ratedPort(), cell)))
                .sum();
    }
}
