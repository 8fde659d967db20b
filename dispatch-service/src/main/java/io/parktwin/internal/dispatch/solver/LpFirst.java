package io.parktwin.internal.dispatch.solver;

import io.parktwin.internal.core.control.Edition;
import org.jspecify.annotations.Nullable;

/** Solves the warm-started LP relaxation first, and branches only if that violates a discrete constraint. */
public final class LpFirst implements Solver {
    /** A quick search counts as stuck if its gap is this many times the usual one, and this much more. */
    private static final double STUCK_FACTOR = 2;

    private static final double STUCK_GAP = 0.03;
    private static final double GAP_SMOOTHING = 0.2;

    private final boolean lazy;
    private final boolean repeated;
    private @Nullable Lp lp;

    /** Whether a search has run into its limit since the last fresh start. */
    private boolean hard;
    /** The quick search keeps its own basis, so that neither it nor the relaxation has far to go in the next window. */
    private @Nullable SmallLp second;
    /** A running mean of the gaps since the last fresh start; NaN before the first. */
    private double usualGap = Double.NaN;

    private LpFirst(boolean lazy, boolean repeated) {
        this.lazy = lazy;
        this.repeated = repeated;
    }

    /** A solver that leaves every linear program to OR-Tools. */
    public LpFirst() {
        this(true, false);
    }

    /** A solver for many small models in a row, such as rolling windows. */
    public static Solver forRepeats() {
        return new LpFirst(true, true);
    }

    /** The one that an edition of the dispatcher solves its windows and steps with. */
    public static Solver of(Edition edition) {
        return edition == Edition.CURRENT ? forRepeats() : new LpFirst();
    }

    /** A solver that branches on every rule from the start: the plain MILP, to compare against. */
    public static Solver withEveryBinary() {
        return new LpFirst(false, false);
    }

    @Override
    public @Nullable Solution solve(Model model, SearchLimits limits) {
        if (lp != null && lp.fits(model)) {
            lp.load(model);
        } else {
            free();
            lp = repeated && SmallLp.suits(model) ? new SmallLp(model) : new KeptLp(model);
        }
        Search search = new Search(
                model,
                lp,
                () -> second(model),
                limits,
                hard,
                Double.isNaN(usualGap) ? 1 : STUCK_FACTOR * usualGap + STUCK_GAP);
        Solution solution = lazy ? search.lpFirst() : search.withEveryBinary();
        hard |= solution != null && !solution.optimal();
        if (solution != null) {
            usualGap = Double.isNaN(usualGap) ? solution.gap() : usualGap + GAP_SMOOTHING * (solution.gap() - usualGap);
        }
        return solution;
    }

    private SmallLp second(Model model) {
        if (second != null && second.fits(model)) {
            second.load(model);
        } else {
            second = new SmallLp(model);
        }
        return second;
    }

    @Override
    public void close() {
        hard = false;
        usualGap = Double.NaN;
        free();
    }

    private void free() {
        second = null;
        if (lp != null) {
            lp.close();
            lp = null;
        }
    }
}
