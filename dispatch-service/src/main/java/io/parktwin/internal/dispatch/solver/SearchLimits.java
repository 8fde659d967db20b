package io.parktwin.internal.dispatch.solver;

/**
 * When a search may stop.
 *
 * @param nodes for each branch-and-bound search, or 0 for no limit
 * @param seconds of wall time for all searches of a solve, or 0 for no limit
 *
 */
public record SearchLimits(double gap, int nodes, long seconds, Effort effort) {
    /** How hard to look for the best on/off schedule. */
    public enum Effort {
        /** Up to the gap or a limit. */
        THOROUGH,
        /** A good one will do. SCIP is asked only where the quick search does not apply, or finds none. */
        QUICK,
        /** The same, and SCIP is asked only if there is no schedule at all. */
        LEAST
    }

    public SearchLimits(double gap, int nodes, long seconds) {
        this(gap, nodes, seconds, Effort.THOROUGH);
    }
}
