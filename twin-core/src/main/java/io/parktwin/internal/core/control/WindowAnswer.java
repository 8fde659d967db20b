package io.parktwin.internal.core.control;

import org.jspecify.annotations.Nullable;

/**
 * What came of a {@link WindowRequest}: a schedule, a fault, or nothing yet.
 *
 * @param fault why there is no schedule; empty if there is one, or if the solver is still at work
 */
public record WindowAnswer(@Nullable Schedule schedule, String fault) {
    public static final WindowAnswer PENDING = new WindowAnswer(null, "");

    public static WindowAnswer of(Schedule schedule) {
        return new WindowAnswer(schedule, "");
    }

    public static WindowAnswer failed(String fault) {
        return new WindowAnswer(null, fault);
    }

    public boolean isPending() {
        return schedule == null && fault.isEmpty();
    }
}
