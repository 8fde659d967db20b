package io.parktwin.internal.core.step;

/** Gets the open requests of a step answered. */
public interface Exchange {
    /** Returns when the step waits for nothing. */
    void complete(Pending step);
}
