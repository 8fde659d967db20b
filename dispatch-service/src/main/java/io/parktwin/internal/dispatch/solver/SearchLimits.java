package io.parktwin.internal.dispatch.solver;

/**
 * When a search may stop.
 *
 * @param nodes for each branch-and-bound search, or 0 for no limit
 * @param seconds of wall time for all searches of a solve, or 0 for no limit
 */
public record SearchLimits(double gap, int nodes, long seconds) {}
