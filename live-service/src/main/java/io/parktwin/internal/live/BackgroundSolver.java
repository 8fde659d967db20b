package io.parktwin.internal.live;

import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Solves on a thread of its own. The twin waits a short while for each answer, and otherwise goes on and takes it up later. */
final class BackgroundSolver implements WindowSolver {
    private final WindowSolver solver;
    private final Duration wait;
    private final Runnable wakeUp;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread daemon = new Thread(task, "solver");
        daemon.setDaemon(true);
        return daemon;
    });
    private Duration nextWait;
    private @Nullable CompletableFuture<WindowAnswer> pending;

    /**
     * Prepares to solve.
     *
     * @param firstWait how long to wait for the first answer, which includes loading the solver
     * @param wakeUp is called when an answer arrives
     */
    BackgroundSolver(WindowSolver solver, Duration firstWait, Duration wait, Runnable wakeUp) {
        this.solver = solver;
        this.nextWait = firstWait;
        this.wait = wait;
        this.wakeUp = wakeUp;
    }

    @Override
    public WindowAnswer solve(WindowRequest request) {
        CompletableFuture<WindowAnswer> answer = CompletableFuture.supplyAsync(() -> solver.solve(request), thread);
        pending = answer;
        answer.copy()
                .completeOnTimeout(WindowAnswer.PENDING, nextWait.toNanos(), TimeUnit.NANOSECONDS)
                .join();
        nextWait = wait;
        if (!answer.isDone()) {
            var unused = answer.whenComplete((done, failure) -> wakeUp.run());
        }
        return lateAnswer();
    }

    boolean hasLateAnswer() {
        return pending != null && pending.isDone();
    }

    @Override
    public WindowAnswer lateAnswer() {
        CompletableFuture<WindowAnswer> answer = pending;
        if (answer == null || !answer.isDone()) {
            return WindowAnswer.PENDING;
        }
        pending = null;
        return answer.join();
    }

    /** On the solver's thread, so that its native memory is never freed under a solve. */
    @Override
    public void close() {
        thread.execute(solver::close);
    }

    /** Lets the thread end once it has done what it was given. */
    void shutDown() {
        thread.shutdown();
    }
}
