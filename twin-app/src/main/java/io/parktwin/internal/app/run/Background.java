package io.parktwin.internal.app.run;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.problem.RunFailure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Hands steps to a listener on a thread of its own, so that writing overlaps with solving. */
final class Background implements StepListener, AutoCloseable {
    /** Enough to ride out a commit, and few enough that the schedules in them do not fill the heap. */
    private static final int MOST_WAITING = 256;

    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Deque<CompletableFuture<Void>> waiting = new ArrayDeque<>();
    private final StepListener listener;
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);

    Background(StepListener listener) {
        this.listener = listener;
    }

    @Override
    public void settled(SettledStep step) {
        last = last.thenRunAsync(() -> listener.settled(step), thread);
        waiting.add(last);
        if (waiting.size() > MOST_WAITING) {
            await(waiting.remove());
        }
    }

    private static void await(CompletableFuture<Void> work) {
        try {
            work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RunFailure failure
                    ? new RunFailure(String.valueOf(failure.getMessage()), failure)
                    : e;
        }
    }

    /** Waits until the listener has had every step. */
    @Override
    public void close() {
        try {
            await(last);
        } finally {
            thread.shutdown();
        }
    }
}
