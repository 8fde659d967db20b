package io.parktwin.internal.dispatch.solver;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear relaxation that is kept in one of the OR-Tools solvers. Only what differs from the last model is passed on.
 */
final class KeptLp implements Lp {
    /** GLOP is the faster at solving small models again, and CLP at models of more variables than this. */
    private static final int LARGE = 20_000;

    /** Well above the solver's tolerance, and well below any flow that matters. */
    private static final double PERTURBATION = 1e-4;

    private NativeModel lp;
    private boolean isClp;

    /** When a solve has to end, in the terms of {@link System#nanoTime}; null if it may take any time. */
    private @Nullable Long deadline;

    private final int firstSlot;

    /** The variables whose bounds were overridden, by their index in the solver. */
    private final BitSet fixed = new BitSet();

    private Model model;

    /** The current model with its variables and rows in the solver's order. See {@link SlotRotation}. */
    private Model placed;

    private int[] variablePlaces;
    private int[] rowPlaces;

    KeptLp(Model model) {
        this.model = model;
        this.placed = model;
        this.firstSlot = model.firstSlot;
        this.variablePlaces = model.variableRotation.places(model.variables, 0);
        this.rowPlaces = model.rowRotation.places(model.rows, 0);
        this.isClp = model.variables > LARGE;
        this.lp = open(model, isClp);
    }

    private static NativeModel open(Model model, boolean clp) {
        NativeModel lp = new NativeModel(clp ? "CLP" : "GLOP", model);
        // Presolve would rewrite the model, and so throw the basis away.
        lp.parameters.setIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE, MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        lp.parameters.setIntegerParam(
                MPSolverParameters.IntegerParam.LP_ALGORITHM, MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
        return lp;
    }

    @Override
    public boolean fits(Model next) {
        return next.variables == model.variables && next.rows == model.rows;
    }

    @Override
    public void load(Model given) {
        int slotsRolled = given.variables > LARGE ? 0 : given.firstSlot - firstSlot;
        variablePlaces = given.variableRotation.places(given.variables, slotsRolled);
        rowPlaces = given.rowRotation.places(given.rows, slotsRolled);
        Model next = given.placed(variablePlaces, rowPlaces);
        for (int v = 0; v < next.variables; v++) {
            if (next.lower[v] != placed.lower[v] || next.upper[v] != placed.upper[v] || fixed.get(v)) {
                lp.variables[v].setBounds(next.lower[v], next.upper[v]);
            }
            if (next.cost[v] != placed.cost[v]) {
                lp.objective.setCoefficient(lp.variables[v], next.cost[v]);
            }
        }
        fixed.clear();
        for (int r = 0; r < next.rows; r++) {
            if (next.rowLower[r] != placed.rowLower[r] || next.rowUpper[r] != placed.rowUpper[r]) {
                lp.rows[r].setBounds(next.rowLower[r], next.rowUpper[r]);
            }
        }
        loadTerms(next);
        model = given;
        placed = next;
    }

    /** Walks the old and the new terms side by side, both in order of variable and row. */
    private void loadTerms(Model next) {
        Model old = placed == model
                ? placed.placed(
                        placed.variableRotation.places(placed.variables, 0), placed.rowRotation.places(placed.rows, 0))
                : placed;
        for (int was = 0, is = 0; was < old.terms || is < next.terms; ) {
            int order = Long.compare(old.position(was), next.position(is));
            if (order < 0) {
                lp.rows[old.termRow[was]].setCoefficient(lp.variables[old.termVariable[was]], 0);
            } else if (order > 0 || old.termFactor[was] != next.termFactor[is]) {
                lp.rows[next.termRow[is]].setCoefficient(lp.variables[next.termVariable[is]], next.termFactor[is]);
            }
            was += order <= 0 ? 1 : 0;
            is += order >= 0 ? 1 : 0;
        }
    }

    @Override
    public void fix(int variable, double value) {
        double within = model.withinBounds(variable, value);
        fixed.set(variablePlaces[variable]);
        lp.variables[variablePlaces[variable]].setBounds(within, within);
    }

    @Override
    public void release() {
        fixed.stream().forEach(v -> lp.variables[v].setBounds(placed.lower[v], placed.upper[v]));
        fixed.clear();
    }

    @Override
    public double @Nullable [] solve() {
        MPSolver.ResultStatus status = inTime().solve(lp.parameters);
        if (!isAnswer(status)) {
            // A stale basis can lead the simplex astray where a cold start with presolve gets through.
            lp.solver.reset();
            status = inTime().solve();
        }
        if (!isAnswer(status)) {
            changeSolver();
            status = inTime().solve();
        }
        if (status == MPSolver.ResultStatus.INFEASIBLE) {
            return null;
        } else if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new SolverFault("the linear solver ended with " + status);
        }
        double[] values = new double[model.variables];
        Arrays.setAll(values, v -> lp.variables[variablePlaces[v]].solutionValue());
        return values;
    }

    private static boolean isAnswer(MPSolver.ResultStatus status) {
        return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.INFEASIBLE;
    }

    @Override
    public void endWithin(long seconds) {
        deadline = seconds == 0 ? null : System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }

    private MPSolver inTime() {
        long millis = deadline == null ? 0 : TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (deadline != null && millis <= 0) {
            throw new SolverFault("the linear solver ran out of time");
        }
        lp.solver.setTimeLimit(millis);
        return lp.solver;
    }

    /** The two solvers scale a model differently, so prices that span many powers of ten seldom defeat both. */
    private void changeSolver() {
        isClp = !isClp;
        NativeModel other = open(placed, isClp);
        IntStream.range(0, placed.variables)
                .forEach(v -> other.variables[v].setBounds(lp.variables[v].lb(), lp.variables[v].ub()));
        IntStream.range(0, placed.rows).forEach(r -> other.rows[r].setBounds(lp.rows[r].lb(), lp.rows[r].ub()));
        lp.close();
        lp = other;
    }

    @Override
    public double objective() {
        return lp.objective.value();
    }

    @Override
    public double[] duals() {
        double[] duals = new double[lp.rows.length];
        Arrays.setAll(duals, r -> lp.rows[rowPlaces[r]].dualValue());
        return duals;
    }

    @Override
    public double @Nullable [] probedDuals() {
        for (Model.Probe probe : model.probes) {
            double bound = model.rowLower[probe.row()] + PERTURBATION;
            lp.rows[rowPlaces[probe.row()]].setBounds(bound, bound);
            fixed.set(variablePlaces[probe.slack()]);
            lp.variables[variablePlaces[probe.slack()]].setUb(model.upper[probe.slack()] + 2 * PERTURBATION);
        }
        double[] duals = solve() == null ? null : duals();
        model.probes.forEach(probe ->
                lp.rows[rowPlaces[probe.row()]].setBounds(model.rowLower[probe.row()], model.rowUpper[probe.row()]));
        return duals;
    }

    @Override
    public void close() {
        lp.close();
    }
}
