package io.parktwin.internal.dispatch.solver;

import org.jspecify.annotations.Nullable;

/** Solves the warm-started LP relaxation first, and branches only if that violates a discrete constraint. */
public final class LpFirst implements Solver {
    private final boolean lazy;
    private @Nullable KeptLp lp;

    /** Whether a search has run into its limit since the last fresh start. */
    private boolean hard;

    private LpFirst(boolean lazy) {
        this.lazy = lazy;
    }

    public LpFirst() {
        this(true);
    }

    /** A solver that branches on every rule from the start: the plain MILP, to compare against. */
    public static Solver withEveryBinary() {
        return new LpFirst(false);
    }

    @Override
    public @Nullable Solution solve(Model model, SearchLimits limits) {
        if (lp != null && lp.fits(model)) {
            lp.load(model);
        } else {
            free();
            lp = new KeptLp(model);
        }
        Search search = new Search(model, lp, limits, hard);
        Solution solution = lazy ? search.lpFirst() : search.withEveryBinary();
        hard |= solution != null && !solution.optimal();
        return solution;
    }

    @Override
    public void close() {
        hard = false;
        free();
    }

    private void free() {
        if (lp != null) {
            lp.close();
            lp = null;
        }
    }
}
