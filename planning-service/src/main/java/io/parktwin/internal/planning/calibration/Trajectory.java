package io.parktwin.internal.planning.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a model whose state, such as a level or a temperature, follows from the state before. Changes over one cell would drown in the gauge's
 * noise. So those only find the outliers, and the model then runs freely over each clean stretch of a block.
 */
final class Trajectory {
    private static final int MOST_CELLS = 20_000;
    private static final int SHORTEST_STRETCH = 3;
    private static final double USUAL_SURPRISE = 0.01;
    private static final int AROUND = 4;
    private static final double JUMP = 3.5;

    /** The state after a cell, which has to be linear in the state before it. NaN where an input is not known. */
    interface Model {
        double next(double[] values, int cell, double state);
    }

    private final Observations seen;
    private final int device;
    private final Model model;
    private final double scale;
    private final List<int[]> stretches = new ArrayList<>();

    /** Errors count as shares of {@code scale}. Only the cells that are {@code usable} are looked at. */
    Trajectory(
            Observations seen,
            int device,
            Model model,
            double scale,
            List<RobustFit.Parameter> parameters,
            IntPredicate usable) {
        this.seen = seen;
        this.device = device;
        this.model = model;
        this.scale = scale;
        double[] stated = RobustFit.stated(parameters);
        int[] cells = IntStream.range(Math.max(0, seen.size() - MOST_CELLS), seen.size())
                .filter(cell -> seen.goesOn(cell) && Double.isFinite(stepError(stated, cell)) && usable.test(cell))
                .toArray();
        int[] blocks = Arrays.stream(cells).map(seen::block).toArray();
        if (!RobustFit.suffices(blocks)) {
            return;
        }
        // This first fit only has to come near, so it drops no parameter for being vague.
        RobustFit steps = new RobustFit(
                values -> Arrays.stream(cells)
                        .mapToDouble(cell -> stepError(values, cell))
                        .toArray(),
                blocks,
                parameters.stream()
                        .map(one -> new RobustFit.Parameter(one.stated(), one.low(), one.high(), 30 * one.tolerance()))
                        .toList());
        double[] found = steps.values();
        int from = 0;
        for (int i = 0; i <= cells.length; i++) {
            boolean clean = i < cells.length
                    && !steps.isOutlier(
                            stepError(found, cells[i]) / (1 + Math.abs(change(cells[i])) / 20 / steps.spread()));
            if (!clean || (i > from && (cells[i] != cells[i - 1] + 1 || blocks[i] != blocks[i - 1]))) {
                if (i - from >= SHORTEST_STRETCH) {
                    stretches.add(Arrays.copyOfRange(cells, from, i));
                }
                from = clean ? i : i + 1;
            }
        }
    }

    private double change(int cell) {
        return (seen.gauge(device, cell + 1) - seen.gauge(device, cell)) / scale;
    }

    private double stepError(double[] values, int cell) {
        return (model.next(values, cell, seen.gauge(device, cell)) - seen.gauge(device, cell + 1)) / scale;
    }

    /** Those of the clean stretches. */
    int[] cells() {
        return stretches.stream().flatMapToInt(Arrays::stream).toArray();
    }

    int[] blocks() {
        return Arrays.stream(cells()).map(seen::block).toArray();
    }

    /** The state at the end of each of {@link #cells}. */
    double[] measured() {
        return Arrays.stream(cells())
                .mapToDouble(cell -> seen.gauge(device, cell + 1))
                .toArray();
    }

    /** The same by the model. Each stretch begins in the state that suits it best. */
    private double[] modelled(double[] values) {
        return stretches.stream()
                .flatMapToDouble(cells -> {
                    double[] fromZero = new double[cells.length];
                    double[] perStart = new double[cells.length];
                    double pull = seen.gauge(device, cells[0]);
                    double weight = 1;
                    for (int i = 0; i < cells.length; i++) {
                        double before = i == 0 ? 0 : fromZero[i - 1];
                        fromZero[i] = model.next(values, cells[i], before);
                        perStart[i] = (i == 0 ? 1 : perStart[i - 1])
                                * (model.next(values, cells[i], before + scale) - fromZero[i])
                                / scale;
                        pull += perStart[i] * (seen.gauge(device, cells[i] + 1) - fromZero[i]);
                        weight += perStart[i] * perStart[i];
                    }
                    double start = pull / weight;
                    return IntStream.range(0, cells.length).mapToDouble(i -> fromZero[i] + perStart[i] * start);
                })
                .toArray();
    }

    private double[] residuals(double[] values) {
        double[] modelled = modelled(values);
        double[] measured = measured();
        Arrays.setAll(modelled, i -> (modelled[i] - measured[i]) / scale);
        return modelled;
    }

    /** A small spike of the meter hides in the noise of one cell, but it shifts all the states after it. The stretches are cut there, and fitted again. */
    RobustFit fit(List<RobustFit.Parameter> parameters) {
        RobustFit first = new RobustFit(this::residuals, blocks(), parameters);
        double[] residuals = residuals(first.values());
        List<int[]> whole = List.copyOf(stretches);
        stretches.clear();
        int offset = 0;
        for (int[] cells : whole) {
            double[] own = Arrays.copyOfRange(residuals, offset, offset + cells.length);
            int jump = IntStream.range(1, own.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> shift(own, i)))
                    .orElseThrow();
            Stream<int[]> parts = shift(own, jump) > JUMP * first.spread()
                    ? Stream.of(Arrays.copyOf(cells, jump), Arrays.copyOfRange(cells, jump + 1, cells.length))
                    : Stream.of(cells);
            parts.filter(part -> part.length >= SHORTEST_STRETCH).forEach(stretches::add);
            offset += cells.length;
        }
        if (!RobustFit.suffices(blocks())) {
            stretches.clear();
            stretches.addAll(whole);
        }
        return new RobustFit(this::residuals, blocks(), parameters, first.values());
    }

    /** How far the mean of a few residuals from one on is from that of those before, in standard deviations for noise of 1. */
    private static double shift(double[] residuals, int at) {
        DoubleSummaryStatistics before =
                Arrays.stream(residuals, Math.max(0, at - AROUND), at).summaryStatistics();
        DoubleSummaryStatistics after = Arrays.stream(residuals, at, Math.min(residuals.length, at + AROUND))
                .summaryStatistics();
        return Math.abs(after.getAverage() - before.getAverage())
                / Math.sqrt(1.0 / (double) before.getCount() + 1.0 / (double) after.getCount());
    }

    /**
     * For a gauge that is surer than the meter, as a store's is. A Kalman filter then corrects the state as it goes, so that the meter's
     * errors do not add up. Both noises are estimated from the errors over single cells, with little flow and with much.
     */
    RobustFit filtered(List<RobustFit.Parameter> parameters) {
        double[] start = fit(parameters).values();
        int[] byFlow = Arrays.stream(cells())
                .boxed()
                .sorted(Comparator.comparingDouble(this::flowKw))
                .mapToInt(Integer::intValue)
                .toArray();
        ToDoubleFunction<int[]> variance = some -> Math.pow(
                1.4826 * RobustFit.median(Arrays.stream(some).mapToDouble(cell -> Math.abs(stepError(start, cell)))),
                2);
        int[] busiest = Arrays.copyOfRange(
                byFlow,
                byFlow.length
                        - Math.max(
                                8,
                                (int) Arrays.stream(byFlow)
                                                .filter(cell -> flowKw(cell) > 0)
                                                .count()
                                        / 4),
                byFlow.length);
        double gauge = Math.max(1e-8, variance.applyAsDouble(Arrays.copyOf(byFlow, byFlow.length / 2)) / 2);
        double meter = Math.max(0, variance.applyAsDouble(busiest) - 2 * gauge)
                / Math.max(1e-9, Math.pow(flowKw(busiest[busiest.length / 2]), 2));
        return new RobustFit(
                values -> stretches.stream()
                        .flatMapToDouble(cells -> Arrays.stream(surprises(values, cells, gauge, meter)))
                        .toArray(),
                blocks(),
                parameters,
                start);
    }

    private double flowKw(int cell) {
        return Math.abs(seen.kw(device, 0, cell));
    }

    /** How far each reading is from the filter's forecast of it, scaled so that all have the same variance. */
    private double[] surprises(double[] values, int[] cells, double gaugeVariance, double meterVariance) {
        double[] surprises = new double[cells.length];
        double state = seen.gauge(device, cells[0]);
        double variance = gaugeVariance;
        for (int i = 0; i < cells.length; i++) {
            double expected = model.next(values, cells[i], state);
            double off = expected - seen.gauge(device, cells[i] + 1);
            variance += meterVariance * flowKw(cells[i]) * flowKw(cells[i]);
            double gain = variance / (variance + gaugeVariance);
            surprises[i] = USUAL_SURPRISE * off / scale / Math.sqrt(variance + gaugeVariance);
            state = expected - gain * off;
            variance *= 1 - gain;
        }
        return surprises;
    }

    /** Both models run freely in it. */
    Fit.Trial trial(RobustFit fit, double[] stated, String of) {
        return Fit.Trial.of(
                seen,
                cells(),
                meanError(stated),
                meanError(fit.values()),
                of,
                measured(),
                modelled(stated),
                modelled(fit.values()));
    }

    private double meanError(double[] values) {
        double[] residuals = residuals(values);
        int[] blocks = blocks();
        return IntStream.range(0, blocks.length)
                .filter(i -> RobustFit.isHeldBack(blocks[i]))
                .mapToDouble(i -> Math.abs(residuals[i]))
                .average()
                .orElse(Double.NaN);
    }
}
