package io.parktwin.internal.actors;

import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Pending;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Files the replies that a transport brings with the requests that wait for them. */
final class Mailbox {
    private final Monitor monitor;
    private @Nullable Pending current;
    private long received;

    Mailbox(Monitor monitor) {
        this.monitor = monitor;
    }

    synchronized void expect(@Nullable Pending step) {
        current = step;
    }

    synchronized void accept(Event.Reply reply) {
        received++;
        if (current == null || !current.accept(reply)) {
            monitor.ignored();
        } else if (!current.isWaiting()) {
            notifyAll();
        }
    }

    /** How many replies have come, the late ones included. */
    synchronized long received() {
        return received;
    }

    /** Waits for up to some time, and returns the requests that are still open. */
    synchronized List<Event.Request> await(Pending step, long nanos) {
        long deadline = System.nanoTime() + nanos;
        try {
            while (step.isWaiting() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("The run was interrupted.", e);
        }
        current = step.isWaiting() ? step : null;
        return step.openRequests();
    }
}
