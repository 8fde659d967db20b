package io.parktwin.internal.dispatch.solver.simplex;

/** One pivot of the primal simplex method, with Harris's ratio test. It takes back the cost shifts that the dual method needed. */
final class PrimalStep {
    private static final double LEAST_PIVOT = 1e-8;

    private PrimalStep() {}

    /** {@code FEASIBLE} here means that no reduced cost is wrong any more.
     *
     *
     */
    static DualStep.Result take(Vertex vertex) {
        int entering = -1;
        double best = -1;
        for (int j = vertex.mayImprove.next(0); j >= 0; j = vertex.mayImprove.next(j + 1)) {
            if (vertex.basic[j] || !vertex.improves(j)) {
                vertex.mayImprove.clear(j);
            } else if (Math.abs(vertex.reduced[j]) > best) {
                best = Math.abs(vertex.reduced[j]);
                entering = j;
            }
        }
        if (entering < 0) {
            return DualStep.Result.FEASIBLE;
        }
        double direction = -Math.signum(vertex.reduced[entering]);
        vertex.computeColumn(entering);
        double limit = Double.POSITIVE_INFINITY;
        for (int k = 0; k < vertex.columnCount; k++) {
            limit = Math.min(limit, room(vertex, vertex.columnRows[k], direction, 0.5 * vertex.primalTolerance));
        }
        double range = vertex.program.upper[entering] - vertex.program.lower[entering];
        if (range <= limit) {
            if (Double.isInfinite(range)) {
                return DualStep.Result.UNSOUND;
            }
            vertex.move(entering, direction * range);
            vertex.place(entering, direction > 0);
            return DualStep.Result.PIVOTED;
        }
        int leavingRow = -1;
        for (int k = 0; k < vertex.columnCount; k++) {
            int i = vertex.columnRows[k];
            if (room(vertex, i, direction, 0) <= limit
                    && (leavingRow < 0 || Math.abs(vertex.column[i]) > Math.abs(vertex.column[leavingRow]))) {
                leavingRow = i;
            }
        }
        if (leavingRow < 0) {
            return DualStep.Result.UNSOUND;
        }
        vertex.computeRow(leavingRow);
        if (!vertex.isSound(leavingRow, entering)) {
            return DualStep.Result.UNSOUND;
        }
        vertex.move(entering, direction * room(vertex, leavingRow, direction, 0));
        vertex.exchange(leavingRow, entering, direction * vertex.column[leavingRow] < 0);
        return DualStep.Result.PIVOTED;
    }

    /** How far the entering variable can move before a row's basic variable is beyond its bound by more than some slack. */
    private static double room(Vertex vertex, int row, double direction, double slack) {
        int variable = vertex.basis[row];
        double fall = direction * vertex.column[row];
        if (Math.abs(fall) < LEAST_PIVOT) {
            return Double.POSITIVE_INFINITY;
        }
        return ((fall > 0
                                ? vertex.x[variable] - vertex.program.lower[variable]
                                : vertex.program.upper[variable] - vertex.x[variable])
                        + slack)
                / Math.abs(fall);
    }
}
