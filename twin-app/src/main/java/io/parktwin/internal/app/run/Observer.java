package io.parktwin.internal.app.run;

/** The person who watches a run. */
public interface Observer {
    default void stepDone(int step) {}

    default void note(String message) {}

    default void warning(String message) {}

    /** Whether the process has been asked to end. */
    default boolean wantsStop() {
        return false;
    }
}
