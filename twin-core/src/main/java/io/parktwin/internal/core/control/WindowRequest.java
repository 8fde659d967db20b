package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to solve one rolling window.
 *
 * @param previous the schedule before, which only gives the search a good start
 * @param reserveUpKw by bus and slot, how much more than expected the devices must be able to supply; empty for no reserve
 * @param reserveDownKw likewise, how much less
 */
public record WindowRequest(
        Schedule.Reason reason,
        Outlook outlook,
        List<State> states,
        @Nullable Schedule previous,
        double[][] reserveUpKw,
        double[][] reserveDownKw) {
    public WindowRequest after(@Nullable Schedule other) {
        return new WindowRequest(reason, outlook, states, other, reserveUpKw, reserveDownKw);
    }
}
