package io.parktwin.internal.app.run;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.problem.RunFailure;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Hands steps to a listener on a thread of its own, so that writing overlaps with solving. */
public final class BackgroundWriter implements StepListener, AutoCloseable {
    /** Enough to ride out a commit, and few enough that the schedules in them do not fill the heap. */
    private static final int MOST_WAITING = 256;

    private static final long PAUSE_MILLIS = 100;

    /** Waking this thread costs more than writing a step, so it lets a few gather. */
    private static final long GATHERING_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final BlockingQueue<SettledStep> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final CompletableFuture<Void> work;
    private volatile boolean closed;

    /** Takes what to do when no step has come for a while, and after the last. */
    public BackgroundWriter(StepListener listener, Runnable flush) {
        this.work = CompletableFuture.runAsync(
                () -> drain(listener, flush), task -> new Thread(task, "run-writer").start());
    }

    private void drain(StepListener listener, Runnable flush) {
        try {
            while (!closed || !waiting.isEmpty()) {
                if (waiting.isEmpty()) {
                    LockSupport.parkNanos(GATHERING_NANOS);
                }
                SettledStep step = waiting.poll(PAUSE_MILLIS, TimeUnit.MILLISECONDS);
                if (step == null) {
                    flush.run();
                } else {
                    listener.settled(step);
                }
            }
            flush.run();
        } catch (InterruptedException e) {
            throw new RunFailure("The run was interrupted.", e);
        }
    }

    @Override
    public void settled(SettledStep step) {
        try {
            do {
                if (work.isDone()) {
                    await();
                }
            } while (!waiting.offer(step, PAUSE_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("The run was interrupted.", e);
        }
    }

    private void await() {
        try {
            work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RunFailure failure
                    ? new RunFailure(String.valueOf(failure.getMessage()), failure)
                    : new IllegalStateException(e.getCause());
        }
    }

    /** Waits until the listener has had every step. */
    @Override
    public void close() {
        closed = true;
        await();
    }
}
