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
    private int transposedCount;
    private int[] owners = new int[16];

    Triangle(int size) {
        pivotRows = new int[size];
        inverses = new double[size];
        transposedOrder = new int[size];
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

    /** Solves with the columns from first to last, as a lower triangle needs. */
    void forward(double[] x) {
        for (int k = 0; k < columns.count; k++) {
            eliminate(x, pivotRows[k], columns, k);
        }
    }

    /** The same from some column on. It adds the rows that it fills to the first {@code count} of {@code filled}, and returns the new count. */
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

    /** The same from last to first, for an upper triangle. */
    void backward(double[] x) {
        for (int k = columns.count - 1; k >= 0; k--) {
            eliminate(x, pivotRows[k], columns, k);
        }
    }

    /** Prepares {@link #solveTransposed}, which goes through the rows in the order that is given. */
    void transpose(int[] order, boolean reversed) {
        owners = owners.length < columns.entries() ? new int[2 * columns.entries()] : owners;
        for (int k = 0; k < columns.count; k++) {
            Arrays.fill(owners, columns.start[k], columns.start[k + 1], pivotRows[k]);
        }
        rows.gather(order.length, columns.entries(), columns.index, owners, columns.value);
        transposedCount = 0;
        for (int k = 0; k < order.length; k++) {
            int row = order[reversed ? order.length - 1 - k : k];
            if (inverses[row] != 1 || rows.start[row] < rows.start[row + 1]) {
                transposedOrder[transposedCount++] = row;
            }
        }
    }

    void solveTransposed(double[] x) {
        for (int k = 0; k < transposedCount; k++) {
            eliminate(x, transposedOrder[k], rows, transposedOrder[k]);
        }
    }

    private void eliminate(double[] x, int row, SparseVectors vectors, int k) {
        if (x[row] != 0) {
            x[row] = Math.abs(x[row]) < NOISE ? 0 : x[row] * inverses[row];
            vectors.addTo(x, k, -x[row]);
        }
    }
}
