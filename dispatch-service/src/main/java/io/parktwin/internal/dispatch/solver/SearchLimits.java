package io.parktwin.internal.dispatch.solver;

/**
 * When a search may stop.
 *
 * @param nodes for each branch-and-bound search, or 0 for no limit
 * @param seconds of wall time for all searches of a solve, or 0 for no limit
 * @param quick whether a good on/off schedule will do, even if it is not proven to be within the gap
 */
public record SearchLimits(double gap, int nodes, long seconds, boolean quick) {
    public SearchLimits(double gap, int nodes, long seconds) {
        this(gap, nodes, seconds, false);
    }
}
