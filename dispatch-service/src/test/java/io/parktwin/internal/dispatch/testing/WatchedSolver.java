package io.parktwin.internal.dispatch.testing;

import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.ArrayList;
import java.util.List;

/** Passes models on to a solver, and keeps the objectives of its answers. */
public record WatchedSolver(Solver solver, List<Double> objectives) implements Solver {
    public WatchedSolver(Solver solver) {
        this(solver, new ArrayList<>());
    }

    @Override
    public Solution solve(Model model, SearchLimits effort) {
        Solution solution = solver.solve(model, effort);
        objectives.add(solution == null ? Double.MAX_VALUE : solution.objective());
        return solution;
    }

    @Override
    public void close() {
        solver.close();
    }
}
