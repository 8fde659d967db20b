package io.parktwin.internal.dispatch.forecast;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A least-absolute-error linear fit, by iteratively reweighted ridge regression, so that outliers do not skew it.
 *
 * @param residuals the percentiles 0 to 100 of the residuals on the training samples
 */
record Regression(double[] factors, double[] residuals) {
    private static final int ROUNDS = 3;
    private static final double RIDGE = 2e-5;

    /** Takes the factors of some samples, and what they predict for them. */
    static Regression of(double[] factors, double[] ys, double[] predicted) {
        double[] sorted = new double[ys.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = ys[i] - predicted[i];
        }
        Arrays.sort(sorted);
        double[] percentiles = new double[101];
        for (int percent = 0; percent <= 100; percent++) {
            percentiles[percent] = sorted[percent * (sorted.length - 1) / 100];
        }
        return new Regression(factors, percentiles);
    }

    /** Fits the values {@code ys} to the feature vectors {@code xs}, one of each per sample. */
    static double[] factors(double[][] xs, double[] ys) {
        return factors(xs, ys, RIDGE);
    }

    /** The same with another ridge. One of 1 halves the factor of a lone feature. */
    static double[] factors(double[][] xs, double[] ys, double ridge) {
        double[] weights = new double[ys.length];
        Arrays.fill(weights, 1);
        double[] factors = solve(xs, ys, weights, ridge);
        for (int round = 1; round < ROUNDS; round++) {
            reweigh(weights, ys, predictions(factors, xs));
            factors = solve(xs, ys, weights, ridge);
        }
        return factors;
    }

    private static void reweigh(double[] weights, double[] ys, double[] predicted) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (int i = 0; i < ys.length; i++) {
            errors.accept(Math.abs(ys[i] - predicted[i]));
        }
        double floor = 0.5 * errors.getAverage() + Double.MIN_NORMAL;
        for (int i = 0; i < ys.length; i++) {
            weights[i] = floor / Math.max(floor, Math.abs(ys[i] - predicted[i]));
        }
    }

    static double[] predictions(double[] factors, double[][] xs) {
        double[] predicted = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            predicted[i] = dot(factors, xs[i]);
        }
        return predicted;
    }

    private static double[] solve(double[][] xs, double[] ys, double[] weights, double ridge) {
        NormalEquations equations = new NormalEquations(xs[0].length);
        int i = 0;
        for (; i + 4 <= ys.length; i += 4) {
            equations.addFour(xs, ys, weights, i);
        }
        for (; i < ys.length; i++) {
            equations.add(xs[i], ys[i], weights[i]);
        }
        return equations.solve(ridge);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    double predict(double[] x) {
        return dot(factors, x);
    }

    double residual(double probability) {
        return residuals[(int) Math.round(probability * (residuals.length - 1))];
    }
}
