package io.parktwin.internal.dispatch.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * A least-absolute-error linear fit, by iteratively reweighted ridge regression, so that outliers do not skew it.
 *
 * @param residuals the percentiles 0 to 100 of the residuals on the training samples
 */
record Regression(double[] factors, double[] residuals) {
    private static final int ROUNDS = 3;
    private static final double RIDGE = 2e-5;

    /** Fits the values {@code ys} to the feature vectors {@code xs}, one of each per sample. */
    static Regression fit(List<double[]> xs, double[] ys) {
        double[] factors = factors(xs, ys, RIDGE);
        double[] residuals = residuals(xs, ys, factors);
        Arrays.sort(residuals);
        double[] sorted = residuals;
        return new Regression(
                factors,
                IntStream.rangeClosed(0, 100)
                        .mapToDouble(percent -> sorted[percent * (sorted.length - 1) / 100])
                        .toArray());
    }

    /** The factors alone. A {@code ridge} of 1 halves the factor of a lone feature. */
    static double[] factors(List<double[]> xs, double[] ys, double ridge) {
        double[] weights = new double[ys.length];
        Arrays.fill(weights, 1);
        double[] factors = solve(xs, ys, weights, ridge);
        for (int round = 1; round < ROUNDS; round++) {
            double[] errors = residuals(xs, ys, factors);
            double floor = 0.5 * Arrays.stream(errors).map(Math::abs).average().orElse(0) + Double.MIN_NORMAL;
            Arrays.setAll(weights, i -> floor / Math.max(floor, Math.abs(errors[i])));
            factors = solve(xs, ys, weights, ridge);
        }
        return factors;
    }

    private static double[] residuals(List<double[]> xs, double[] ys, double[] factors) {
        return IntStream.range(0, ys.length)
                .mapToDouble(i -> ys[i] - dot(factors, xs.get(i)))
                .toArray();
    }

    private static double[] solve(List<double[]> xs, double[] ys, double[] weights, double ridge) {
        int size = xs.get(0).length;
        double[][] gram = new double[size][size];
        double[] right = new double[size];
        int i = 0;
        // Four samples at a time, since storing the sums is what takes longest.
        for (; i + 4 <= ys.length; i += 4) {
            double[] p = xs.get(i);
            double[] q = xs.get(i + 1);
            double[] r = xs.get(i + 2);
            double[] s = xs.get(i + 3);
            for (int a = 0; a < size; a++) {
                double wp = weights[i] * p[a];
                double wq = weights[i + 1] * q[a];
                double wr = weights[i + 2] * r[a];
                double ws = weights[i + 3] * s[a];
                right[a] += wp * ys[i] + wq * ys[i + 1] + wr * ys[i + 2] + ws * ys[i + 3];
                double[] row = gram[a];
                for (int b = 0; b <= a; b++) {
                    row[b] += (wp * p[b] + wq * q[b]) + (wr * r[b] + ws * s[b]);
                }
            }
        }
        for (; i < ys.length; i++) {
            double[] x = xs.get(i);
            for (int a = 0; a < size; a++) {
                right[a] += weights[i] * x[a] * ys[i];
                for (int b = 0; b <= a; b++) {
                    gram[a][b] += weights[i] * x[a] * x[b];
                }
            }
        }
        // Each feature is scaled to size 1, so that the ridge means the same in any unit.
        double[] sizes = IntStream.range(0, size)
                .mapToDouble(a -> gram[a][a] > 0 ? Math.sqrt(gram[a][a]) : 1)
                .toArray();
        for (int a = 0; a < size; a++) {
            right[a] /= sizes[a];
            for (int b = 0; b <= a; b++) {
                gram[a][b] = gram[a][b] / sizes[a] / sizes[b] + (a == b ? ridge : 0);
                gram[b][a] = gram[a][b];
            }
        }
        double[] scaled = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
        return IntStream.range(0, size).mapToDouble(a -> scaled[a] / sizes[a]).toArray();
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
