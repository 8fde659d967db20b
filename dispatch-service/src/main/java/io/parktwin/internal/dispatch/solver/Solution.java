package io.parktwin.internal.dispatch.solver;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * An answer that breaks no rule of its model.
 *
 * @param duals by row, how the objective changes with the row's bound while the binary decisions stay as they are
 * @param gap how far, relatively, the objective may be from the optimum
 * @param optimal whether that is within the gap that was asked for
 */
public record Solution(double[] values, double[] duals, double objective, double gap, boolean optimal) {
    public double value(int variable) {
        return values[variable];
    }

    public double[] values(int[] variables) {
        double[] picked = new double[variables.length];
        Arrays.setAll(picked, i -> values[variables[i]]);
        return picked;
    }

    /** A copy with the duals multiplied by {@code factor}. */
    public Solution scaled(double factor) {
        return factor == 1
                ? this
                : new Solution(
                        values, Arrays.stream(duals).map(dual -> dual * factor).toArray(), objective, gap, optimal);
    }

    public double sum(int[] variables) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (int variable : variables) {
            all.accept(values[variable]);
        }
        return all.getSum();
    }
}
