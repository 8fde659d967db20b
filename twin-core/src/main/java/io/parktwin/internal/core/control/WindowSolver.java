package io.parktwin.internal.core.control;

/** Solves rolling windows: on the caller's thread, on another, or in another process. */
public interface WindowSolver extends AutoCloseable {
    /** After a pending answer, it is not asked again until {@link #lateAnswer} has given the real one. */
    WindowAnswer solve(WindowRequest request);

    /** The answer to the request that was left pending. */
    default WindowAnswer lateAnswer() {
        return WindowAnswer.PENDING;
    }

    /** Forgets its warm start and frees its memory. It can be used again afterwards. */
    @Override
    void close();
}
