package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A basic solution of a {@link Program}, with its reduced costs, and the exchange of one variable of its basis. */
final class Vertex {
    private static final double TOLERANCE = 1e-9;
    /** Rounding errors grow with the largest value, and so do the tolerances. */
    private static final double ROUNDING = 1e-13;

    final Program program;
    final BasisFactors factors;
    /** By row, its basic variable. */
    final int[] basis;

    final boolean[] basic;
    final boolean[] atUpper;
    final double[] x;
    /** The costs in force, which may be shifted from the program's for a while. */
    final double[] cost;

    final double[] duals;
    final double[] reduced;
    double primalTolerance = TOLERANCE;
    double dualTolerance = TOLERANCE;

    /** The entering variable's column in terms of the basis, and the rows in which it has entries. */
    final double[] column;

    final int[] columnRows;
    int columnCount;
    /** The leaving variable's row of the tableau, and the variables that it has entries for. */
    final double[] row;

    final int[] rowVariables;
    int rowCount;
    final MarkedVector work;

    /** The rows whose basic variable may be out of its bounds, and the variables that may lower the cost. */
    final Marks mayViolate;

    final Marks mayImprove;
    private final MarkedVector markedColumn;
    private final boolean[] inRow;

    /** Begins with all slacks in the basis. */
    Vertex(Program program) {
        this.program = program;
        this.factors = new BasisFactors(program);
        basis = IntStream.range(program.variables, program.size).toArray();
        basic = new boolean[program.size];
        atUpper = new boolean[program.size];
        inRow = new boolean[program.size];
        x = new double[program.size];
        cost = new double[program.size];
        reduced = new double[program.size];
        row = new double[program.size];
        rowVariables = new int[program.size];
        duals = new double[program.rows];
        markedColumn = new MarkedVector(program.rows);
        column = markedColumn.values;
        work = new MarkedVector(program.rows);
        mayViolate = new Marks(program.rows);
        mayImprove = new Marks(program.size);
        columnRows = new int[program.rows];
        Arrays.fill(basic, program.variables, program.size, true);
    }

    void factor() {
        factors.factor(basis);
        Arrays.fill(basic, false);
        for (int variable : basis) {
            basic[variable] = true;
        }
    }

    /** Puts a variable that is not basic on a bound, the upper one if it can. */
    void place(int variable, boolean preferUpper) {
        double low = program.lower[variable];
        double high = program.upper[variable];
        atUpper[variable] = high != Double.POSITIVE_INFINITY && (preferUpper || low == Double.NEGATIVE_INFINITY);
        x[variable] = atUpper[variable] ? high : low == Double.NEGATIVE_INFINITY ? 0 : low;
    }

    void computeValues() {
        for (int j = 0; j < x.length; j++) {
            if (!basic[j] && x[j] != 0) {
                program.columns.addTo(work.values, j, -x[j]);
            }
        }
        work.marks.setAll();
        factors.solve(work);
        double largest = 0;
        for (int i = 0; i < basis.length; i++) {
            double value = work.values[i];
            x[basis[i]] = value;
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            work.values[i] = 0;
        }
        work.marks.clearAll();
        mayViolate.setAll();
        primalTolerance = TOLERANCE + ROUNDING * largest;
    }

    void computeReducedCosts() {
        for (int i = 0; i < basis.length; i++) {
            work.values[i] = cost[basis[i]];
        }
        work.marks.setAll();
        factors.solveTransposed(work);
        System.arraycopy(work.values, 0, duals, 0, duals.length);
        Arrays.fill(work.values, 0);
        work.marks.clearAll();
        mayImprove.setAll();
        System.arraycopy(cost, 0, reduced, 0, cost.length);
        double largest = 0;
        for (int i = 0; i < basis.length; i++) {
            if (duals[i] != 0) {
                program.byRow.addTo(reduced, i, -duals[i]);
                largest = Math.abs(duals[i]) > largest ? Math.abs(duals[i]) : largest;
            }
        }
        dualTolerance = TOLERANCE + ROUNDING * largest;
    }

    /** How far a variable is above its upper bound, or below zero, how far it is under its lower one. */
    double violation(int variable) {
        double value = x[variable];
        return value > program.upper[variable] + primalTolerance
                ? value - program.upper[variable]
                : value < program.lower[variable] - primalTolerance ? value - program.lower[variable] : 0;
    }

    boolean canRise(int variable) {
        return x[variable] < program.upper[variable];
    }

    boolean canFall(int variable) {
        return x[variable] > program.lower[variable];
    }

    /** Whether moving a variable that is not basic would lower the cost. */
    boolean improves(int variable) {
        return (reduced[variable] < -dualTolerance && canRise(variable))
                || (reduced[variable] > dualTolerance && canFall(variable));
    }

    void computeColumn(int variable) {
        markedColumn.clear();
        markedColumn.add(program.columns, variable, 1);
        factors.solve(markedColumn);
        columnCount = 0;
        for (int i = markedColumn.marks.next(0); i >= 0; i = markedColumn.marks.next(i + 1)) {
            if (Math.abs(column[i]) > Triangle.NOISE) {
                columnRows[columnCount++] = i;
            }
        }
    }

    void computeRow(int leavingRow) {
        for (int k = 0; k < rowCount; k++) {
            row[rowVariables[k]] = 0;
            inRow[rowVariables[k]] = false;
        }
        rowCount = 0;
        work.values[leavingRow] = 1;
        work.marks.set(leavingRow);
        factors.solveTransposed(work);
        for (int i = work.marks.next(0); i >= 0; i = work.marks.next(i + 1)) {
            if (work.values[i] != 0) {
                addToRow(i, work.values[i]);
                work.values[i] = 0;
            }
        }
        work.marks.clearAll();
    }

    private void addToRow(int i, double factor) {
        SparseVectors rows = program.byRow;
        for (int e = rows.start[i], end = rows.start[i + 1]; e < end; e++) {
            int variable = rows.index[e];
            if (!basic[variable]) {
                row[variable] += factor * rows.value[e];
                if (!inRow[variable]) {
                    inRow[variable] = true;
                    rowVariables[rowCount++] = variable;
                }
            }
        }
    }

    /** Whether the row and the column that were last computed agree on their pivot. */
    boolean isSound(int leavingRow, int entering) {
        return Math.abs(column[leavingRow] - row[entering]) <= 1e-7 * Math.abs(column[leavingRow]);
    }

    /** Moves the variable whose column was last computed. */
    void move(int entering, double step) {
        for (int k = 0; k < columnCount; k++) {
            x[basis[columnRows[k]]] -= step * column[columnRows[k]];
            mayViolate.set(columnRows[k]);
        }
        x[entering] += step;
    }

    /** Exchanges two variables, whose row and column were last computed. */
    void exchange(int leavingRow, int entering, boolean leavesAtUpper) {
        int leaving = basis[leavingRow];
        double theta = reduced[entering] / row[entering];
        for (int k = 0; k < rowCount; k++) {
            reduced[rowVariables[k]] -= theta * row[rowVariables[k]];
            mayImprove.set(rowVariables[k]);
        }
        mayImprove.set(leaving);
        reduced[entering] = 0;
        reduced[leaving] = -theta;
        basis[leavingRow] = entering;
        basic[entering] = true;
        basic[leaving] = false;
        place(leaving, leavesAtUpper);
        factors.update(leavingRow, column, columnRows, columnCount);
    }

    double objective() {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += cost[j] * x[j];
        }
        return sum;
    }

    /** Checks the conditions of optimality against the program itself, so that no error in the factors can pass. */
    boolean isOptimal() {
        for (int j = 0; j < x.length; j++) {
            if (!(basic[j]
                    ? violation(j) == 0 && Math.abs(reduced[j]) <= 10 * dualTolerance
                    : !improves(j) && !Double.isNaN(reduced[j]))) {
                return false;
            }
        }
        for (int i = 0; i < basis.length; i++) {
            if (!(Math.abs(program.byRow.dot(i, x)) <= 10 * primalTolerance)) {
                return false;
            }
        }
        return true;
    }

    /** A number from 0 to 1 that looks random, and is the same in every run. */
    static double scatter(int seed) {
        int mixed = seed * 0x9E3779B1;
        return (((mixed ^ (mixed >>> 15)) * 0x85EBCA6B) >>> 8) / (double) (1 << 24);
    }
}
