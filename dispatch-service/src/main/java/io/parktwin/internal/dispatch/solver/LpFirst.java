package io.parktwin.internal.dispatch.solver;

import org.jspecify.annotations.Nullable;

/** Solves each model on a kept, warm linear relaxation, and branches only where that breaks a rule. */
public final class LpFirst implements Solver {
    private final boolean lazy;
    private @Nullable KeptLp lp;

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
    public @Nullable Solution solve(Model model, Effort effort) {
        if (lp != null && lp.fits(model)) {
            lp.load(model);
        } else {
            close();
            lp = new KeptLp(model);
        }
        Search search = new Search(model, lp, effort);
        return lazy ? search.lpFirst() : search.withEveryBinary();
    }

    @Override
    public void close() {
        if (lp != null) {
            lp.close();
            lp = null;
        }
    }
}
