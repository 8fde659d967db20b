package io.parktwin.internal.planning.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Least squares that withstands outliers: damped Gauss-Newton steps with Huber's weights, and then with Tukey's. Every third block of samples
 * is held back to judge the result. A parameter that the other blocks cannot tell within its tolerance stays as it was stated, unless they refute that.
 */
final class RobustFit {
    /** Residuals are shares of what is measured, and none is taken to be surer than this. */
    static final double LEAST_SPREAD = 1e-3;

    private static final int HUBER_ROUNDS = 12;
    private static final int MOST_ROUNDS = 50;
    private static final double HUBER = 1.345;
    private static final double TUKEY = 4.685;
    /** A stated value is refuted if it is this many standard errors away. */
    private static final double REFUTED = 5;

    /** Within this many it is confirmed, and kept, which makes the other parameters surer. */
    private static final double CONFIRMED = 2;

    private static final int FEWEST_BLOCKS = 3;

    /** A figure to fit. It is told if its standard error is within the tolerance. */
    record Parameter(double stated, double low, double high, double tolerance) {
        static Parameter within(double share, double stated, double high) {
            return new Parameter(stated, 1e-6 * stated, high, share * stated);
        }
    }

    /** By sample, how far the model with some values of the parameters is from what was measured. */
    interface Residuals {
        double[] at(double[] values);
    }

    private final Residuals residuals;
    private final int[] blocks;
    private final List<Parameter> parameters;
    private final double[] values;
    private final double[] errors;
    private final BitSet moving = new BitSet();
    private final BitSet told = new BitSet();
    private double spread = LEAST_SPREAD;

    RobustFit(Residuals residuals, int[] blocks, List<Parameter> parameters) {
        this(residuals, blocks, parameters, stated(parameters));
    }

    RobustFit(Residuals residuals, int[] blocks, List<Parameter> parameters, double[] start) {
        this.residuals = residuals;
        this.blocks = blocks;
        this.parameters = parameters;
        this.values = start.clone();
        this.errors = new double[start.length];
        IntStream.range(0, start.length)
                .filter(p -> parameters.get(p).tolerance() > 0)
                .forEach(told::set);
        moving.or(told);
        while (!moving.isEmpty()) {
            solve();
            // A stated value that the data refute is worse than a vague one, and the other parameters would make up for
            // it.
            Optional<Integer> vaguest = moving.stream()
                    .boxed()
                    .filter(p -> errors[p] > parameters.get(p).tolerance() && distance(p) < REFUTED)
                    .max(Comparator.comparingDouble(
                            p -> errors[p] / parameters.get(p).tolerance()));
            vaguest.ifPresent(told::clear);
            Optional<Integer> held = vaguest.or(() -> moving.stream()
                    .boxed()
                    .filter(p -> distance(p) < CONFIRMED)
                    .min(Comparator.comparingDouble(this::distance)));
            if (held.isEmpty()) {
                break;
            }
            moving.clear(held.get());
            values[held.get()] = parameters.get(held.get()).stated();
        }
    }

    /** From its stated value, in standard errors. */
    private double distance(int parameter) {
        return Math.abs(values[parameter] - parameters.get(parameter).stated()) / errors[parameter];
    }

    static double[] stated(List<Parameter> parameters) {
        return parameters.stream().mapToDouble(Parameter::stated).toArray();
    }

    static boolean isHeldBack(int block) {
        return block % 3 == 1;
    }

    /** Whether samples in these blocks are enough both to fit and to judge. */
    static boolean suffices(int[] blocks) {
        return Arrays.stream(blocks)
                                .filter(block -> !isHeldBack(block))
                                .distinct()
                                .count()
                        >= FEWEST_BLOCKS
                && Arrays.stream(blocks).filter(RobustFit::isHeldBack).count() >= 8
                && blocks.length >= 24;
    }

    static double median(DoubleStream numbers) {
        double[] sorted = numbers.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    double[] values() {
        return values.clone();
    }

    boolean isTold(int parameter) {
        return told.get(parameter);
    }

    double standardError(int parameter) {
        return errors[parameter];
    }

    /** The standard deviation of the residuals, without the outliers. */
    double spread() {
        return spread;
    }

    boolean isOutlier(double residual) {
        return !(Math.abs(residual) <= TUKEY * spread);
    }

    /** The mean size of some residuals in the blocks that were held back, without those that are outliers for this fit too. */
    double judge(double[] others) {
        double[] own = residuals.at(values);
        return IntStream.range(0, own.length)
                .filter(i -> isHeldBack(blocks[i]))
                .filter(i -> !isOutlier(own[i]) || !isOutlier(others[i]))
                .mapToDouble(i -> Math.min(1, Math.abs(others[i])))
                .average()
                .orElse(Double.NaN);
    }

    /** As {@link #judge}, but an outlier counts as a large error, so that fits of different shapes can be compared. */
    double score(double cap) {
        double[] own = residuals.at(values);
        return IntStream.range(0, own.length)
                .filter(i -> isHeldBack(blocks[i]))
                .mapToDouble(i -> Math.min(cap, Math.abs(own[i])))
                .average()
                .orElse(Double.NaN);
    }

    private void solve() {
        int[] free = moving.stream().toArray();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] now = residuals.at(values);
            spread = Math.max(
                    LEAST_SPREAD,
                    1.4826
                            * median(IntStream.range(0, now.length)
                                    .filter(i -> !isHeldBack(blocks[i]))
                                    .mapToDouble(i -> Math.abs(now[i]))));
            double[] weights = weights(now, round < HUBER_ROUNDS);
            double[][] slopes =
                    Arrays.stream(free).mapToObj(p -> slopes(p, now)).toArray(double[][]::new);
            RealMatrix inverse = inverse(slopes, weights);
            double[] step = inverse.operate(Arrays.stream(slopes)
                    .mapToDouble(slope -> -dot(slope, now, weights))
                    .toArray());
            estimateErrors(free, slopes, now, weights, inverse);
            if (take(free, step, weights, dot(now, now, weights)) < 1e-3) {
                if (round >= HUBER_ROUNDS) {
                    return;
                }
                round = HUBER_ROUNDS - 1;
            }
        }
    }

    private double[] weights(double[] now, boolean huber) {
        return IntStream.range(0, now.length)
                .mapToDouble(i -> {
                    double size = Math.abs(now[i]) / spread;
                    return isHeldBack(blocks[i])
                            ? 0
                            : huber
                                    ? Math.min(1, HUBER / size)
                                    : Math.pow(Math.max(0, 1 - size * size / (TUKEY * TUKEY)), 2);
                })
                .toArray();
    }

    /** For a change by the parameter's tolerance, which puts all parameters on one scale. */
    private double[] slopes(int parameter, double[] now) {
        double share = values[parameter] + 1e-3 * parameters.get(parameter).tolerance()
                        > parameters.get(parameter).high()
                ? -1e-3
                : 1e-3;
        double[] moved = values.clone();
        moved[parameter] += share * parameters.get(parameter).tolerance();
        double[] then = residuals.at(moved);
        Arrays.setAll(then, i -> (then[i] - now[i]) / share);
        return then;
    }

    private RealMatrix inverse(double[][] slopes, double[] weights) {
        RealMatrix normal = MatrixUtils.createRealMatrix(slopes.length, slopes.length);
        for (int a = 0; a < slopes.length; a++) {
            for (int b = 0; b < slopes.length; b++) {
                // What no sample depends on gets a large error, and not an infinite one.
                normal.setEntry(
                        a,
                        b,
                        dot(slopes[a], slopes[b], weights) * (a == b ? 1 + 1e-9 : 1)
                                + (a == b ? 1e-6 * spread * spread : 0));
            }
        }
        return new LUDecomposition(normal, 0).getSolver().getInverse();
    }

    /** The larger of the usual standard error and the one that the blocks' disagreement shows. */
    private void estimateErrors(int[] free, double[][] slopes, double[] now, double[] weights, RealMatrix inverse) {
        Map<Integer, double[]> pulls = new TreeMap<>();
        for (int i = 0; i < now.length; i++) {
            double[] pull = pulls.computeIfAbsent(blocks[i], block -> new double[free.length]);
            for (int p = 0; p < free.length; p++) {
                pull[p] += weights[i] * slopes[p][i] * now[i];
            }
        }
        List<double[]> shifts = pulls.values().stream().map(inverse::operate).toList();
        for (int p = 0; p < free.length; p++) {
            int own = p;
            errors[free[p]] = parameters.get(free[p]).tolerance()
                    * Math.sqrt(Math.max(
                            spread * spread * Math.abs(inverse.getEntry(p, p)),
                            shifts.stream()
                                    .mapToDouble(shift -> shift[own] * shift[own])
                                    .sum()));
        }
    }

    /** Takes as much of a step as lowers the sum of squares, and returns the largest move as a share of its tolerance. */
    private double take(int[] free, double[] step, double[] weights, double squares) {
        for (double share = 1; share > 1e-4; share /= 2) {
            double[] tried = values.clone();
            double largest = 0;
            for (int p = 0; p < free.length; p++) {
                Parameter one = parameters.get(free[p]);
                tried[free[p]] =
                        Math.max(one.low(), Math.min(one.high(), values[free[p]] + share * step[p] * one.tolerance()));
                largest = Math.max(largest, Math.abs(tried[free[p]] - values[free[p]]) / one.tolerance());
            }
            double[] then = residuals.at(tried);
            if (dot(then, then, weights) <= squares) {
                System.arraycopy(tried, 0, values, 0, values.length);
                return largest;
            }
        }
        return 0;
    }

    private static double dot(double[] some, double[] others, double[] weights) {
        double sum = 0;
        for (int i = 0; i < some.length; i++) {
            sum += weights[i] * some[i] * others[i];
        }
        return sum;
    }
}
