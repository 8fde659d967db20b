package io.parktwin.internal.dispatch.solver;

import org.jspecify.annotations.Nullable;

/** Solves one model after another. It may keep what it learned from the last. Not for use by several threads. */
public interface Solver extends AutoCloseable {
    /**
     * The best answer found, or null if the model has none.
     *
     * @throws SolverFault if no solution was found, but the model was not proven infeasible either
     */
    @Nullable
    Solution solve(Model model, SearchLimits limits);

    /** Forgets the last model and frees its native memory. The solver can be used again. */
    @Override
    void close();
}
