package io.parktwin.internal.dispatch.solver;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Solves a model with SCIP, enforcing a subset of its discrete constraints ({@link Model.Rule}). */
final class BranchAndBound {
    /**
     * What a search found.
     *
     * @param values null if it found no answer
     * @param bound a lower bound on the objective; infinite if the model is infeasible
     * @param finished whether it reached the gap, rather than a limit
     */
    record Result(double @Nullable [] values, double bound, boolean finished) {}

    /** Restarts and thorough strong branching pay off only in a search that may run long. */
    private static final String SHORT_SEARCH = """
            presolving/maxrestarts = 0
            branching/relpscost/maxreliable = 1
            branching/relpscost/sbiterquot = 0.1
            branching/relpscost/sbiterofs = 1000
            """;

    /** Aggregation cuts double the time of an easy search, and a few rounds of them close most of a hard one's gap. */
    private static final String EASY = "separating/aggregation/freq = -1\n";

    private static final String HARD = """
            separating/aggregation/freq = 0
            separating/maxroundsroot = 10
            separating/maxrounds = 0
            """;

    private BranchAndBound() {}

    /**
     * Runs the search.
     *
     * @param known a feasible solution to start from, or null
     * @param millis the time limit, or 0 for none
     * @param hard whether to use the cut settings for hard models
     */
    static Result solve(
            Model model, BitSet enforced, double @Nullable [] known, SearchLimits limits, long millis, boolean hard) {
        try (NativeModel mip = new NativeModel("SCIP", model)) {
            List<MPVariable> hinted = new ArrayList<>(Arrays.asList(mip.variables));
            hinted.addAll(enforce(enforced, model, mip));
            if (known != null) {
                mip.solver.setHint(hinted.toArray(MPVariable[]::new), hints(known, enforced, model));
            }
            mip.parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, limits.gap());
            if (limits.nodes() > 0) {
                mip.solver.setSolverSpecificParametersAsString(
                        SHORT_SEARCH + (hard ? HARD : EASY) + "limits/totalnodes = " + limits.nodes());
            }
            if (millis > 0) {
                mip.solver.setTimeLimit(millis);
            }
            return switch (mip.solver.solve(mip.parameters)) {
                case OPTIMAL -> new Result(mip.values(), mip.objective.bestBound(), true);
                case FEASIBLE -> new Result(mip.values(), mip.objective.bestBound(), false);
                case INFEASIBLE -> new Result(null, Model.INFINITY, true);
                default -> new Result(null, -Model.INFINITY, false);
            };
        }
    }

    /** Makes some rules hold, and returns the binaries that this adds. */
    static List<MPVariable> enforce(BitSet rules, Model model, NativeModel mip) {
        List<MPVariable> added = new ArrayList<>();
        for (int r = rules.nextSetBit(0); r >= 0; r = rules.nextSetBit(r + 1)) {
            if (model.rules.get(r) instanceof Model.Choice choice) {
                Arrays.stream(choice.binaries()).forEach(binary -> mip.variables[binary].setInteger(true));
            } else if (model.rules.get(r) instanceof Model.Whole whole) {
                mip.variables[whole.variable()].setInteger(true);
            } else if (model.rules.get(r) instanceof Model.Exclusion exclusion) {
                added.add(enforce(exclusion, model, mip));
            }
        }
        return added;
    }

    private static double[] hints(double[] known, BitSet enforced, Model model) {
        return DoubleStream.concat(
                        Arrays.stream(known),
                        enforced.stream()
                                .mapToObj(model.rules::get)
                                .filter(Model.Exclusion.class::isInstance)
                                .map(Model.Exclusion.class::cast)
                                .mapToDouble(pair -> known[pair.first()] > known[pair.second()] ? 1 : 0))
                .toArray();
    }

    /** Returns the binary that is 1 when the first of the two may be above zero. */
    private static MPVariable enforce(Model.Exclusion exclusion, Model model, NativeModel mip) {
        MPVariable first = mip.solver.makeBoolVar("");
        MPConstraint allowsFirst = mip.solver.makeConstraint(-Model.INFINITY, 0);
        allowsFirst.setCoefficient(mip.variables[exclusion.first()], 1);
        allowsFirst.setCoefficient(first, -model.upper[exclusion.first()]);
        MPConstraint allowsSecond = mip.solver.makeConstraint(-Model.INFINITY, model.upper[exclusion.second()]);
        allowsSecond.setCoefficient(mip.variables[exclusion.second()], 1);
        allowsSecond.setCoefficient(first, model.upper[exclusion.second()]);
        return first;
    }
}
