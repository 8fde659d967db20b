package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/** One pivot of the dual simplex method, with Devex pricing and a ratio test that flips bounds (Koberstein 2005). */
final class DualStep {
    /** What a step came to. */
    enum Result {
        PIVOTED,
        FEASIBLE,
        INFEASIBLE,
        UNSOUND
    }

    private static final double LEAST_PIVOT = 1e-8;
    private static final double HUGE_WEIGHT = 1e8;
    private static final int LONG_PROGRAM = 4000;
    private static final int PRICED_AT_A_TIME = 8;

    private final Vertex vertex;
    private final Program program;
    /** By variable, its weight while it is basic. */
    private final double[] weights;
    /** The variables that could enter. The first {@code flips} of them go to their other bounds instead. */
    private final int[] candidates;

    private final int mostPriced;
    private int pricedUpTo;
    private int flips;

    DualStep(Vertex vertex) {
        this.vertex = vertex;
        this.program = vertex.program;
        this.mostPriced = program.rows > LONG_PROGRAM ? PRICED_AT_A_TIME : Integer.MAX_VALUE;
        this.weights = new double[program.size];
        this.candidates = new int[program.size];
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    /** The weights only ever grow, and in the end say nothing. */
    void resetHugeWeights() {
        if (Arrays.stream(vertex.basis).anyMatch(variable -> weights[variable] > HUGE_WEIGHT)) {
            resetWeights();
        }
    }

    Result take() {
        int leavingRow = mostViolated();
        if (leavingRow < 0) {
            return Result.FEASIBLE;
        }
        int leaving = vertex.basis[leavingRow];
        double violation = vertex.violation(leaving);
        vertex.computeRow(leavingRow);
        int entering = entering(violation);
        if (entering < 0) {
            return provesInfeasible(violation) ? Result.INFEASIBLE : Result.UNSOUND;
        }
        vertex.computeColumn(entering);
        if (!vertex.isSound(leavingRow, entering)) {
            return Result.UNSOUND;
        }
        flip();
        // A reduced cost that is wrong within the tolerance would take the step backwards.
        if (vertex.reduced[entering] * vertex.row[entering] * violation < 0) {
            vertex.cost[entering] -= vertex.reduced[entering];
            vertex.reduced[entering] = 0;
        }
        double pivot = vertex.column[leavingRow];
        vertex.move(entering, (vertex.x[leaving] - (violation > 0 ? program.upper : program.lower)[leaving]) / pivot);
        double weight = weights[leaving] / (pivot * pivot);
        for (int k = 0; k < vertex.columnCount; k++) {
            int i = vertex.columnRows[k];
            double grown = vertex.column[i] * vertex.column[i] * weight;
            weights[vertex.basis[i]] = grown > weights[vertex.basis[i]] ? grown : weights[vertex.basis[i]];
        }
        weights[entering] = Math.max(1, weight);
        vertex.exchange(leavingRow, entering, violation > 0);
        return Result.PIVOTED;
    }

    /** The row to leave, or -1. A long program's rows are priced some at a time, going on from where the last search ended. */
    private int mostViolated() {
        int best = -1;
        double most = 0;
        int seen = 0;
        int start = pricedUpTo;
        for (int lap = 0; lap < 2; lap++) {
            int end = lap == 0 ? program.rows : start;
            for (int i = vertex.mayViolate.next(lap == 0 ? start : 0);
                    i >= 0 && i < end;
                    i = vertex.mayViolate.next(i + 1)) {
                double violation = vertex.violation(vertex.basis[i]);
                if (violation == 0) {
                    vertex.mayViolate.clear(i);
                    continue;
                }
                if (violation * violation > most * weights[vertex.basis[i]]) {
                    most = violation * violation / weights[vertex.basis[i]];
                    best = i;
                }
                if (++seen == mostPriced) {
                    pricedUpTo = i + 1;
                    return best;
                }
            }
        }
        return best;
    }

    /** Passes over groups of candidates with nearly equal ratios, for as long as flipping them all leaves some violation. */
    private int entering(double violation) {
        double sign = Math.signum(violation);
        int count = 0;
        for (int k = 0; k < vertex.rowCount; k++) {
            int j = vertex.rowVariables[k];
            double entry = sign * vertex.row[j];
            if ((entry > LEAST_PIVOT && vertex.canRise(j)) || (entry < -LEAST_PIVOT && vertex.canFall(j))) {
                candidates[count++] = j;
            }
        }
        double left = Math.abs(violation);
        for (flips = 0; flips < count; ) {
            double limit = Double.POSITIVE_INFINITY;
            for (int k = flips; k < count; k++) {
                double loose =
                        ratio(candidates[k], sign) + 0.5 * vertex.dualTolerance / Math.abs(vertex.row[candidates[k]]);
                limit = loose < limit ? loose : limit;
            }
            int end = flips;
            int best = -1;
            for (int k = flips; k < count; k++) {
                int j = candidates[k];
                if (ratio(j, sign) <= limit) {
                    left -= Math.abs(vertex.row[j]) * (program.upper[j] - program.lower[j]);
                    best = best < 0 || Math.abs(vertex.row[j]) > Math.abs(vertex.row[best]) ? j : best;
                    candidates[k] = candidates[end];
                    candidates[end++] = j;
                }
            }
            if (left <= vertex.primalTolerance || best < 0) {
                return best;
            }
            flips = end;
        }
        return -1;
    }

    private double ratio(int variable, double sign) {
        return vertex.reduced[variable] / (sign * vertex.row[variable]);
    }

    private void flip() {
        if (flips == 0) {
            return;
        }
        for (int k = 0; k < flips; k++) {
            int j = candidates[k];
            double before = vertex.x[j];
            vertex.place(j, !vertex.atUpper[j]);
            vertex.work.add(program.columns, j, vertex.x[j] - before);
        }
        vertex.factors.solve(vertex.work);
        for (int i = vertex.work.marks.next(0); i >= 0; i = vertex.work.marks.next(i + 1)) {
            vertex.x[vertex.basis[i]] -= vertex.work.values[i];
            vertex.mayViolate.set(i);
        }
        vertex.work.clear();
    }

    /** Whether the row stays clearly violated with every variable at its most helpful bound, those with tiny entries too. */
    private boolean provesInfeasible(double violation) {
        double left = Math.abs(violation);
        for (int k = 0; k < vertex.rowCount; k++) {
            int j = vertex.rowVariables[k];
            double entry = Math.signum(violation) * vertex.row[j];
            left -= Math.abs(entry) < 1e-12
                    ? 0
                    : entry * ((entry > 0 ? program.upper : program.lower)[j] - vertex.x[j]);
        }
        return left > 1000 * vertex.primalTolerance;
    }
}
