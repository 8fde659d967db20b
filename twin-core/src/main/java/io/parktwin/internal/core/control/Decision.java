package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The set-points of a step.
 *
 * @param setPoints by device, then by control
 * @param prices by bus, the shadow price per kWh in the schedule that was followed; empty under the rules
 * @param issued the schedule that was made in this step, if one was
 */
public record Decision(
        List<List<SetPoint>> setPoints,
        Basis basis,
        double[] prices,
        @Nullable Schedule issued) {
    /** What the set-points rest on. */
    public enum Basis {
        /** A schedule proven to be within the gap of its optimum. */
        OPTIMAL,
        /** The best schedule found before a limit ended the search. */
        BEST_FOUND,
        /** The rest of an earlier schedule, because no new one could be made. */
        LAST_SCHEDULE,
        /** The rules, because there was no schedule to follow. */
        FALLBACK_RULES,
        /** The rules, by choice. */
        RULES,
        /** Another controller, or a person. */
        EXTERNAL
    }
}
