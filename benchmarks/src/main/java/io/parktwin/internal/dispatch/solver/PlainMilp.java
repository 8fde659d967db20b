package io.parktwin.internal.dispatch.solver;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.BitSet;
import java.util.List;

/**
 * The baseline: a model built anew in a solver, with every binary. It is in this package to share the product's model.
 */
public final class PlainMilp {
    public static final List<String> BACKENDS = List.of("SCIP", "CBC", "HIGHS");

    private PlainMilp() {}

    /** The objective within a gap, or NaN if that is not reached in time. */
    public static double solve(String backend, Model model, double gap, long millis) {
        try (NativeModel mip = new NativeModel(backend, model)) {
            BitSet all = new BitSet();
            all.set(0, model.rules.size());
            BranchAndBound.enforce(all, model, mip);
            mip.parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
            if (backend.equals("HIGHS")) {
                mip.solver.setSolverSpecificParametersAsString("output_flag=false\nmip_rel_gap=" + gap);
            }
            mip.solver.setTimeLimit(millis);
            return mip.solver.solve(mip.parameters) == MPSolver.ResultStatus.OPTIMAL
                    ? mip.objective.value()
                    : Double.NaN;
        } catch (IllegalArgumentException unknownStatus) {
            // At its time limit, HiGHS gives a status that OR-Tools' Java binding has no name for.
            return Double.NaN;
        }
    }
}
