package io.parktwin.internal.dispatch.solver;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The linear relaxation, kept in its solver from one model to the next so that each solve starts from the last basis. */
final class KeptLp implements AutoCloseable {
    /** GLOP is the faster at solving small models again, and CLP at models of more variables than this. */
    private static final int LARGE = 20_000;

    /** Well above the solver's tolerance, and well below any flow that matters. */
    private static final double NUDGE = 1e-4;

    private final BitSet fixed = new BitSet();
    private final NativeModel lp;
    private Model model;

    KeptLp(Model model) {
        this.model = model;
        this.lp = new NativeModel(model.variables > LARGE ? "CLP" : "GLOP", model);
        // Presolve would rewrite the model, and so throw the basis away.
        lp.parameters.setIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE, MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        lp.parameters.setIntegerParam(
                MPSolverParameters.IntegerParam.LP_ALGORITHM, MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
    }

    boolean fits(Model next) {
        return next.variables == model.variables && next.rows == model.rows;
    }

    /** Turns the kept model into another that {@link #fits}, by changing what differs. */
    void load(Model next) {
        for (int v = 0; v < next.variables; v++) {
            if (next.lower[v] != model.lower[v] || next.upper[v] != model.upper[v] || fixed.get(v)) {
                lp.variables[v].setBounds(next.lower[v], next.upper[v]);
            }
            if (next.cost[v] != model.cost[v]) {
                lp.objective.setCoefficient(lp.variables[v], next.cost[v]);
            }
        }
        fixed.clear();
        for (int r = 0; r < next.rows; r++) {
            if (next.rowLower[r] != model.rowLower[r] || next.rowUpper[r] != model.rowUpper[r]) {
                lp.rows[r].setBounds(next.rowLower[r], next.rowUpper[r]);
            }
        }
        for (int t = 0; t < model.terms; t++) {
            if (!samePlace(next, t)) {
                lp.rows[model.termRow[t]].setCoefficient(lp.variables[model.termVariable[t]], 0);
            }
        }
        for (int t = 0; t < next.terms; t++) {
            if (!samePlace(next, t) || next.termFactor[t] != model.termFactor[t]) {
                lp.rows[next.termRow[t]].setCoefficient(lp.variables[next.termVariable[t]], next.termFactor[t]);
            }
        }
        model = next;
    }

    private boolean samePlace(Model next, int term) {
        return term < model.terms
                && term < next.terms
                && next.termRow[term] == model.termRow[term]
                && next.termVariable[term] == model.termVariable[term];
    }

    void fix(int variable, double value) {
        fixed.set(variable);
        lp.variables[variable].setBounds(value, value);
    }

    /** Gives every fixed variable its own bounds back. */
    void release() {
        fixed.stream().forEach(v -> lp.variables[v].setBounds(model.lower[v], model.upper[v]));
        fixed.clear();
    }

    /** The optimal values, or null if there are none. */
    double @Nullable [] solve() {
        MPSolver.ResultStatus status = lp.solver.solve(lp.parameters);
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.INFEASIBLE) {
            // A stale basis can lead the simplex astray where a cold start with presolve gets through.
            lp.solver.reset();
            status = lp.solver.solve();
        }
        return switch (status) {
            case OPTIMAL -> lp.values();
            case INFEASIBLE -> null;
            default -> throw new SolverFault("the linear solver ended with " + status);
        };
    }

    /** The objective of the last solve, to be read before anything is changed. */
    double objective() {
        return lp.objective.value();
    }

    /** The duals of the last solve, to be read before anything is changed. */
    double[] duals() {
        double[] duals = new double[lp.rows.length];
        Arrays.setAll(duals, r -> lp.rows[r].dualValue());
        return duals;
    }

    /** The duals with every probed row nudged upward, or null if the solver has none. */
    double @Nullable [] probedDuals() {
        for (Model.Probe probe : model.probes) {
            double bound = model.rowLower[probe.row()] + NUDGE;
            lp.rows[probe.row()].setBounds(bound, bound);
            fixed.set(probe.slack());
            lp.variables[probe.slack()].setUb(model.upper[probe.slack()] + 2 * NUDGE);
        }
        double[] duals = solve() == null ? null : duals();
        model.probes.forEach(
                probe -> lp.rows[probe.row()].setBounds(model.rowLower[probe.row()], model.rowUpper[probe.row()]));
        return duals;
    }

    @Override
    public void close() {
        lp.close();
    }
}
