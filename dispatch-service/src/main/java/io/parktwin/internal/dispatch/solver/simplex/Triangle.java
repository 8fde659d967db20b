package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/** A triangular matrix, given column by column in the order in which they are eliminated. A column that is left out is that of the identity. */
final class Triangle {
    /** Below this, a value is only rounding error. */
    static final double NOISE = 1e-14;

    private final SparseVectors columns = new SparseVectors();
    private final SparseVectors rows = new SparseVectors();
    private final int[] pivotRows;
    /** By row, 1 over its diagonal entry. */
    private final double[] inverses;

    private final int[] transposedOrder;

    private int[] owners = new int[16];

    /** By row, its turn in a solve and in a transposed one. A row that has none gets the turn after all others. */
    private final int[] turns;

    private final int[] transposedTurns;
    private final int[] order;
    private final Marks due;

    Triangle(int size) {
        pivotRows = new int[size];
        inverses = new double[size];
        transposedOrder = new int[size];
        turns = new int[size];
        transposedTurns = new int[size];
        order = new int[size];
        due = new Marks(size + 1);
    }

    void clear() {
        columns.clear();
        Arrays.fill(inverses, 1);
    }

    int count() {
        return columns.count;
    }

    /** Adds an entry beside the diagonal to the column that is being written. */
    void add(int row, double entry) {
        columns.add(row, entry);
    }

    void endColumn(int pivotRow, double diagonal) {
        if (diagonal != 1 || columns.entries() > columns.start[columns.count]) {
            pivotRows[columns.count] = pivotRow;
            inverses[pivotRow] = 1 / diagonal;
            columns.end();
        }
    }

    /** Solves with the columns from some column on, while the matrix is being made. It adds the rows that it fills to the first {@code count} of {@code filled}, and returns the new count. */
    int forward(double[] x, int from, int[] filled, int count, boolean[] isFilled) {
        int all = count;
        for (int k = from; k < columns.count; k++) {
            if (x[pivotRows[k]] != 0) {
                eliminate(x, pivotRows[k], columns, k);
                for (int e = columns.start[k]; e < columns.start[k + 1]; e++) {
                    if (!isFilled[columns.index[e]]) {
                        isFilled[columns.index[e]] = true;
                        filled[all++] = columns.index[e];
                    }
                }
            }
        }
        return all;
    }

    /**
     * Prepares the solves, once all columns are there.
     *
     * @param pivotOrder all rows, in the order in which they got their pivots
     * @param isLower whether it is solved from its first column to its last
     */
    void finish(int[] pivotOrder, boolean isLower) {
        owners = owners.length < columns.entries() ? new int[2 * columns.entries()] : owners;
        Arrays.fill(turns, turns.length);
        for (int k = 0; k < columns.count; k++) {
            Arrays.fill(owners, columns.start[k], columns.start[k + 1], pivotRows[k]);
            turns[pivotRows[k]] = isLower ? k : columns.count - 1 - k;
            order[turns[pivotRows[k]]] = k;
        }
        rows.gather(pivotOrder.length, columns.entries(), columns.index, owners, columns.value);
        int transposedCount = 0;
        for (int k = 0; k < pivotOrder.length; k++) {
            int row = pivotOrder[isLower ? pivotOrder.length - 1 - k : k];
            transposedTurns[row] = turns.length;
            if (inverses[row] != 1 || rows.start[row] < rows.start[row + 1]) {
                transposedTurns[row] = transposedCount;
                transposedOrder[transposedCount++] = row;
            }
        }
    }

    /** It visits only the rows that come to have an entry, so its work does not grow with the size of the matrix. */
    void solve(MarkedVector x) {
        schedule(x, turns);
        for (int turn = due.next(0); turn >= 0 && turn < turns.length; turn = due.next(turn + 1)) {
            eliminate(x, pivotRows[order[turn]], columns, order[turn], turns);
        }
    }

    void solveTransposed(MarkedVector x) {
        schedule(x, transposedTurns);
        for (int turn = due.next(0); turn >= 0 && turn < turns.length; turn = due.next(turn + 1)) {
            eliminate(x, transposedOrder[turn], rows, transposedOrder[turn], transposedTurns);
        }
    }

    private void schedule(MarkedVector x, int[] turnOf) {
        due.clearAll();
        for (int row = x.marks.next(0); row >= 0; row = x.marks.next(row + 1)) {
            due.set(turnOf[row]);
        }
    }

    private void eliminate(MarkedVector vector, int row, SparseVectors vectors, int k, int[] turnOf) {
        double[] x = vector.values;
        if (x[row] != 0) {
            double value = Math.abs(x[row]) < NOISE ? 0 : x[row] * inverses[row];
            x[row] = value;
            for (int e = vectors.start[k], end = vectors.start[k + 1]; e < end; e++) {
                int other = vectors.index[e];
                x[other] += -value * vectors.value[e];
                vector.marks.set(other);
                due.set(turnOf[other]);
            }
        }
    }

    private void eliminate(double[] x, int row, SparseVectors vectors, int k) {
        if (x[row] != 0) {
            x[row] = Math.abs(x[row]) < NOISE ? 0 : x[row] * inverses[row];
            vectors.addTo(x, k, -x[row]);
        }
    }
}
