package io.parktwin.internal.core.step;

/** Hears how a run is going. It may be called from any thread. */
public interface Monitor {
    default void warning(String message) {}

    /** An event came twice, late or early, and changed nothing. */
    default void ignored() {}

    /** Requests went unanswered for a while, and were sent again. */
    default void resent(int requests) {}

    /** An event or a point was malformed, and has been set aside. */
    default void rejected(String source, String reason) {}

    /** How many events of a source wait to be read. */
    default void lag(String source, long events) {}

    /** How many committed steps have yet to reach the database. */
    default void backlog(int steps) {}

    /**
     * Called between steps, and while waiting.
     *
     * @throws RunFailure if the run has been told to stop
     */
    default void check() {}
}
