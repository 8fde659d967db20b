package io.parktwin.internal.core.park;

import io.parktwin.internal.core.time.Durations;

/**
 * How the park is dispatched.
 *
 * @param gap the relative distance from the proven bound at which a schedule counts as optimal
 * @param timeLimitSeconds wall time for the search of a whole period
 * @param nodeLimit branch-and-bound nodes for one rolling window; a count keeps a simulation repeatable
 * @param thorough whether the user has set the gap or the node limit, so that rolling windows are searched up to them
 */
public record DispatchSettings(
        Strategy strategy,
        long horizonSeconds,
        long everySeconds,
        double gap,
        long timeLimitSeconds,
        int nodeLimit,
        Objective objective,
        Confidence confidence,
        boolean thorough) {

    /** Who decides the set-points. */
    public enum Strategy {
        OPTIMAL,
        RULES,
        THRESHOLD
    }

    public static DispatchSettings defaults(int stepSeconds) {
        return new DispatchSettings(
                Strategy.OPTIMAL, Durations.DAY, stepSeconds, 1e-4, 300, 200, Objective.COST, Confidence.NONE, false);
    }

    public DispatchSettings following(Strategy other) {
        return new DispatchSettings(
                other, horizonSeconds, everySeconds, gap, timeLimitSeconds, nodeLimit, objective, confidence, thorough);
    }

    /** The same, optimal for another objective and confidence. */
    public DispatchSettings aimingAt(Objective aim, Confidence level) {
        return new DispatchSettings(
                Strategy.OPTIMAL, horizonSeconds, everySeconds, gap, timeLimitSeconds, nodeLimit, aim, level, thorough);
    }
}
