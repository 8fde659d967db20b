package io.parktwin.internal.core.step;

import io.parktwin.internal.core.ledger.SettledStep;

/** Hears how a run is going. It may be called from any thread. */
public interface Monitor {
    default void warning(String message) {}

    /** An event came twice, late or early, and changed nothing. */
    default void ignored() {}

    /** Requests went unanswered for a while, and were sent again. */
    default void resent(int requests) {}

    /** A live twin has answered some requests itself, because their actors were silent. */
    default void stoodIn(int requests) {}

    /** An event or a point was malformed, and has been set aside. */
    default void rejected(String source, String reason) {}

    /** How many events of a source wait to be read. */
    default void lag(String source, long events) {}

    /** How many committed steps have yet to reach the database. */
    default void backlog(int steps) {}

    /** The database has passed over some points, as they are older than it keeps. */
    default void expired(int points) {}

    /** Called between steps, and while waiting.
     *
     * @throws RunFailure if the run has been told to stop
     */
    default void check() {}

    /** Something that a person may want to know, and that is no fault. */
    default void note(String message) {}

    /** The solver has worked on a rolling window for some time. */
    default void solved(long nanos) {}

    /** A step has been settled. */
    default void settled(SettledStep step) {}

    /** A live step began late by some time. After an overrun, its set-points were ready only once it had ended. */
    default void paced(long lateNanos, boolean overrun) {}

    /** A control cycle took some time. */
    default void cycled(long nanos) {}

    /** Some readings have been stored. */
    default void readings(int count) {}

    /** Whether the process has been asked to end. */
    default boolean wantsStop() {
        return false;
    }
}
