package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/**
 * The LU factors of a basis, and the columns that have been exchanged since, in product form. A schedule's basis is nearly triangular, so
 * columns and rows with one entry are taken first, and only the small rest needs Gaussian elimination.
 */
final class BasisFactors {
    private static final double LEAST_PIVOT = 1e-9;
    /** Of the entries that are at least this share of the largest, the one in the sparsest row is the pivot. */
    private static final double THRESHOLD = 0.1;

    private static final int FEWEST_UPDATES = 40;

    /** Up to this size, factoring costs little beside those updates. */
    private static final int SMALL_ROWS = 4000;

    private final int mostUpdates;

    private final int size;
    private final Triangle lower;
    private final Triangle upper;
    private final SparseVectors updates = new SparseVectors();
    private final int[] updatedRows;
    private final double[] updatePivots;

    /** The rows in the order in which they got their pivots, and by row, the variable that it got; -1 while it has none. */
    private final int[] order;

    private final int[] owners;
    private int pivots;
    /** By variable and by row, the entries that are in no pivoted row or column. A variable that is done or not basic has none. */
    private final int[] columnCounts;

    private final int[] rowCounts;
    private final int[] queue;
    private final double[] work;
    private final boolean[] filled;
    private final Program program;

    BasisFactors(Program program) {
        this.program = program;
        size = program.rows;
        mostUpdates = size <= SMALL_ROWS ? FEWEST_UPDATES : (int) (3 * Math.sqrt(size));
        updatedRows = new int[mostUpdates + 1];
        updatePivots = new double[mostUpdates + 1];
        lower = new Triangle(size);
        upper = new Triangle(size);
        order = new int[size];
        owners = new int[size];
        rowCounts = new int[size];
        work = new double[size];
        filled = new boolean[size];
        columnCounts = new int[program.size];
        queue = new int[2 * size + 1];
    }

    /** Factors a basis, and reorders it so that each variable stands at its pivot's row. A column that depends on the others gives way to a slack. */
    void factor(int[] basis) {
        lower.clear();
        upper.clear();
        updates.clear();
        pivots = 0;
        Arrays.fill(owners, -1);
        Arrays.fill(columnCounts, 0);
        Arrays.fill(rowCounts, 0);
        SparseVectors columns = program.columns;
        for (int variable : basis) {
            columnCounts[variable] = columns.start[variable + 1] - columns.start[variable];
            for (int e = columns.start[variable]; e < columns.start[variable + 1]; e++) {
                rowCounts[columns.index[e]]++;
            }
        }
        takeColumnSingletons(basis);
        takeRowSingletons();
        eliminateRest(basis);
        for (int row = 0; row < size; row++) {
            if (owners[row] < 0) {
                pivoted(row, program.variables + row);
            }
        }
        System.arraycopy(owners, 0, basis, 0, size);
        upper.finish(order, false);
        lower.finish(order, true);
    }

    private void takeColumnSingletons(int[] basis) {
        SparseVectors columns = program.columns;
        SparseVectors rows = program.byRow;
        int waiting = 0;
        for (int variable : basis) {
            if (columnCounts[variable] == 1) {
                queue[waiting++] = variable;
            }
        }
        for (int next = 0; next < waiting; next++) {
            int variable = queue[next];
            int e = columns.start[variable];
            while (columnCounts[variable] == 1 && owners[columns.index[e]] >= 0) {
                e++;
            }
            if (columnCounts[variable] == 1 && Math.abs(columns.value[e]) > LEAST_PIVOT) {
                int row = columns.index[e];
                take(variable, row, columns.value[e]);
                for (int r = rows.start[row]; r < rows.start[row + 1]; r++) {
                    if (columnCounts[rows.index[r]] > 0 && --columnCounts[rows.index[r]] == 1) {
                        queue[waiting++] = rows.index[r];
                    }
                }
            }
        }
    }

    private void takeRowSingletons() {
        SparseVectors columns = program.columns;
        SparseVectors rows = program.byRow;
        int waiting = 0;
        for (int row = 0; row < size; row++) {
            if (owners[row] < 0 && rowCounts[row] == 1) {
                queue[waiting++] = row;
            }
        }
        for (int next = 0; next < waiting; next++) {
            int row = queue[next];
            int r = rows.start[row];
            while (r < rows.start[row + 1] && columnCounts[rows.index[r]] == 0) {
                r++;
            }
            if (r < rows.start[row + 1] && Math.abs(rows.value[r]) > LEAST_PIVOT) {
                int variable = rows.index[r];
                take(variable, row, rows.value[r]);
                for (int e = columns.start[variable]; e < columns.start[variable + 1]; e++) {
                    if (owners[columns.index[e]] < 0 && --rowCounts[columns.index[e]] == 1) {
                        queue[waiting++] = columns.index[e];
                    }
                }
            }
        }
    }

    /** Takes a column that no earlier elimination changes. */
    private void take(int variable, int pivotRow, double pivot) {
        SparseVectors columns = program.columns;
        for (int e = columns.start[variable]; e < columns.start[variable + 1]; e++) {
            file(columns.index[e], columns.value[e], pivotRow, pivot);
        }
        finish(variable, pivotRow, pivot);
    }

    private void file(int row, double entry, int pivotRow, double pivot) {
        if (owners[row] >= 0) {
            upper.add(row, entry);
        } else if (row != pivotRow) {
            lower.add(row, entry / pivot);
        }
    }

    private void finish(int variable, int pivotRow, double pivot) {
        upper.endColumn(pivotRow, pivot);
        lower.endColumn(pivotRow, 1);
        pivoted(pivotRow, variable);
    }

    private void pivoted(int row, int variable) {
        owners[row] = variable;
        order[pivots++] = row;
        columnCounts[variable] = 0;
    }

    /** Left-looking elimination, the shortest columns first. */
    private void eliminateRest(int[] basis) {
        long[] rest = new long[size - pivots];
        int count = 0;
        for (int variable : basis) {
            if (columnCounts[variable] > 0) {
                rest[count++] = (long) columnCounts[variable] << 32 | variable;
            }
        }
        Arrays.sort(rest, 0, count);

        int firstEta = lower.count();
        SparseVectors columns = program.columns;
        for (int c = 0; c < count; c++) {
            int variable = (int) rest[c];
            int open = 0;
            for (int e = columns.start[variable]; e < columns.start[variable + 1]; e++) {
                work[columns.index[e]] = columns.value[e];
                filled[columns.index[e]] = true;
                queue[open++] = columns.index[e];
                rowCounts[columns.index[e]]--;
            }
            open = lower.forward(work, firstEta, queue, open, filled);
            int pivotRow = choosePivot(open);
            double pivot = pivotRow < 0 ? 0 : work[pivotRow];
            for (int i = 0; i < open; i++) {
                drain(queue[i], pivotRow, pivot);
            }

            if (pivotRow >= 0) {
                finish(variable, pivotRow, pivot);
            }
        }
    }

    private void drain(int row, int pivotRow, double pivot) {
        if (pivotRow >= 0 && Math.abs(work[row]) > Triangle.NOISE) {
            file(row, work[row], pivotRow, pivot);
        }
        work[row] = 0;
        filled[row] = false;
    }

    private int choosePivot(int open) {
        double largest = 0;
        for (int i = 0; i < open; i++) {
            largest = owners[queue[i]] < 0 && Math.abs(work[queue[i]]) > largest ? Math.abs(work[queue[i]]) : largest;
        }
        int best = -1;
        for (int i = 0; i < open && largest > LEAST_PIVOT; i++) {
            int row = queue[i];
            if (owners[row] < 0
                    && Math.abs(work[row]) >= THRESHOLD * largest
                    && (best < 0 || rowCounts[row] < rowCounts[best])) {
                best = row;
            }
        }
        return best;
    }

    /** Turns {@code x} into the basis's inverse times it. */
    void solve(MarkedVector vector) {
        lower.solve(vector);
        upper.solve(vector);
        double[] x = vector.values;
        for (int k = 0; k < updates.count; k++) {
            int row = updatedRows[k];
            if (x[row] != 0) {
                x[row] /= updatePivots[k];
                vector.add(updates, k, -x[row]);
            }
        }
    }

    /** The same for the transposed basis. */
    void solveTransposed(MarkedVector vector) {
        double[] x = vector.values;
        for (int k = updates.count - 1; k >= 0; k--) {
            x[updatedRows[k]] = (x[updatedRows[k]] - updates.dot(k, x)) / updatePivots[k];
            if (x[updatedRows[k]] != 0) {
                vector.marks.set(updatedRows[k]);
            }
        }
        upper.solveTransposed(vector);
        lower.solveTransposed(vector);
    }

    /** Exchanges the column at a row for one that {@link #solve} has turned into {@code column}, which has entries in the given rows. */
    void update(int row, double[] column, int[] rows, int count) {
        for (int i = 0; i < count; i++) {
            if (rows[i] != row) {
                updates.add(rows[i], column[rows[i]]);
            }
        }
        updatedRows[updates.count] = row;
        updatePivots[updates.count] = column[row];
        updates.end();
    }

    /** Whether it has to be factored again before another column is exchanged. */
    boolean isWorn() {
        return updates.count == mostUpdates;
    }
}
