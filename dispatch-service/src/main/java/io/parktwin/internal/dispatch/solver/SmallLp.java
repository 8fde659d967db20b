package io.parktwin.internal.dispatch.solver;

import io.parktwin.internal.dispatch.solver.simplex.Program;
import io.parktwin.internal.dispatch.solver.simplex.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A small linear relaxation, solved by our own {@link Simplex}. Where that gives up, OR-Tools solves it. */
final class SmallLp implements Lp {
    /** Above this many rows OR-Tools is the faster, unless they come from many devices and few slots. A pivot then changes little. */
    private static final int MOST_ROWS = 4000;

    private static final int FEW_SLOTS = 64;
    /** What a solve costs besides its pivots, counted in pivots. */
    private static final int PIVOTS_A_SOLVE = 3;

    private final Program program;
    private final Simplex simplex;
    /** The value of each fixed variable; NaN for the others. */
    private final double[] fixed;
    /** The fixed variables, in the order in which they were fixed. */
    private final int[] trail;

    private int fixedCount;
    private Model model;
    private long solves;
    private int handedOver;
    private double objective;
    /** Those of OR-Tools, if it made the last solve. */
    private double @Nullable [] otherDuals;

    SmallLp(Model model) {
        this.model = model;
        this.program = new Program(model.variables, model.rows);
        this.simplex = new Simplex(program);
        this.trail = new int[model.variables];
        this.fixed = new double[model.variables];
        copy();
    }

    /** A search over on/off rules solves many times, which only pays on a small model. */
    static boolean suits(Model model) {
        return model.probes.isEmpty()
                && (model.rows <= MOST_ROWS
                        || (model.slots <= FEW_SLOTS && model.rules.stream().noneMatch(Rules::isLeading)));
    }

    private void copy() {
        fixedCount = 0;
        Arrays.fill(fixed, Double.NaN);
        program.setVariables(model.lower, model.upper, model.cost);
        program.setRows(model.rowLower, model.rowUpper);
        program.setTerms(model.terms, model.termRow, model.termVariable, model.termFactor);
    }

    @Override
    public boolean fits(Model next) {
        return next.variables == model.variables && next.rows == model.rows;
    }

    @Override
    public void load(Model next) {
        int rolled = next.firstSlot - model.firstSlot;
        int[] was = Arrays.copyOf(next.variableRotation.places(next.variables, rolled), next.variables + next.rows);
        int[] rows = next.rowRotation.places(next.rows, rolled);
        for (int row = 0; row < rows.length; row++) {
            was[next.variables + row] = next.variables + rows[row];
        }
        model = next;
        copy();
        simplex.reload(was);
    }

    @Override
    public void fix(int variable, double value) {
        if (Double.isNaN(fixed[variable])) {
            trail[fixedCount++] = variable;
        }
        fixed[variable] = model.withinBounds(variable, value);
        program.setBounds(variable, fixed[variable], fixed[variable]);
    }

    int mark() {
        return fixedCount;
    }

    /** Gives the variables that have been fixed since a {@link #mark} their own bounds back. */
    void undoTo(int mark) {
        while (fixedCount > mark) {
            int variable = trail[--fixedCount];
            fixed[variable] = Double.NaN;
            program.setBounds(variable, model.lower[variable], model.upper[variable]);
        }
    }

    @Override
    public void release() {
        undoTo(0);
    }

    @Override
    public double @Nullable [] solve() {
        return solveBelow(Model.INFINITY);
    }

    /** The same, or null as soon as the objective is sure to be above a cutoff. */
    double @Nullable [] solveBelow(double cutoff) {
        solves++;
        otherDuals = null;
        double[] values = switch (simplex.solve(cutoff)) {
            case OPTIMAL -> {
                objective = simplex.objective();
                yield simplex.values();
            }
            case INFEASIBLE, ABOVE_CUTOFF -> null;
            case GAVE_UP -> askOrTools();
        };
        return objective > cutoff ? null : values;
    }

    private double @Nullable [] askOrTools() {
        handedOver++;

        try (KeptLp other = new KeptLp(model)) {
            IntStream.range(0, fixed.length)
                    .filter(v -> !Double.isNaN(fixed[v]))
                    .forEach(v -> other.fix(v, fixed[v]));
            double[] values = other.solve();
            if (values != null) {
                objective = other.objective();
                otherDuals = other.duals();
            }
            return values;
        }
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double[] duals() {
        return otherDuals != null ? otherDuals : simplex.duals();
    }

    /** How many solves it has left to OR-Tools. */
    int handedOver() {
        return handedOver;
    }

    /** All its work so far, in pivots. */
    long work() {
        return simplex.pivots() + PIVOTS_A_SOLVE * solves;
    }
}
