package io.parktwin.internal.core.control;

import io.parktwin.internal.core.physics.State;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to solve one rolling window.
 *
 * @param previous the schedule before, which only gives the search a good start
 * @param reserveUpKw by bus and slot, how much more than expected the devices must be able to supply; empty for no reserve
 * @param reserveDownKw likewise, how much less
 * @param guidance may have to solve the long-range plan first, so only the thread that solves the window asks for it
 */
public record WindowRequest(
        Schedule.Reason reason,
        Outlook outlook,
        List<State> states,
        @Nullable Schedule previous,
        double[][] reserveUpKw,
        double[][] reserveDownKw,
        Supplier<Guidance> guidance) {
    public WindowRequest after(@Nullable Schedule other) {
        return new WindowRequest(reason, outlook, states, other, reserveUpKw, reserveDownKw, guidance);
    }

    /** The same, with its guidance worked out now. */
    public WindowRequest resolved() {
        Guidance given = guidance.get();
        return new WindowRequest(reason, outlook, states, previous, reserveUpKw, reserveDownKw, () -> given);
    }
}
