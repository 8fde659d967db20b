package io.parktwin.internal.dispatch.forecast;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/** The sums from which a weighted least-squares fit is solved. */
final class NormalEquations {
    /** Only its lower triangle is summed. */
    private final double[][] gram;

    private final double[] right;

    NormalEquations(int features) {
        gram = new double[features][features];
        right = new double[features];
    }

    void add(double[] x, double y, double weight) {
        for (int a = 0; a < right.length; a++) {
            right[a] += weight * x[a] * y;
            for (int b = 0; b <= a; b++) {
                gram[a][b] += weight * x[a] * x[b];
            }
        }
    }

    /** Adds four samples from {@code i} on at once, since storing the sums is what takes longest. */
    void addFour(double[][] xs, double[] ys, double[] weights, int i) {
        double[] p = xs[i];
        double[] q = xs[i + 1];
        double[] r = xs[i + 2];
        double[] s = xs[i + 3];
        for (int a = 0; a < right.length; a++) {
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

    /** The factors. It uses up the sums. */
    double[] solve(double ridge) {
        // Each feature is scaled to size 1, so that the ridge means the same in any unit.
        double[] sizes = new double[right.length];
        for (int a = 0; a < sizes.length; a++) {
            sizes[a] = gram[a][a] > 0 ? Math.sqrt(gram[a][a]) : 1;
            right[a] /= sizes[a];
            for (int b = 0; b <= a; b++) {
                gram[a][b] = gram[a][b] / sizes[a] / sizes[b] + (a == b ? ridge : 0);
                gram[b][a] = gram[a][b];
            }
        }
        double[] factors = new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
        for (int a = 0; a < sizes.length; a++) {
            factors[a] /= sizes[a];
        }
        return factors;
    }
}
