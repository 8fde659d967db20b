package io.parktwin.internal.actors;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Step;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.core.time.Durations;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the devices in lock step: sends a step's requests, and waits until every device has answered. */
final class Coordinator implements Exchange {
    private static final int NAMES_SHOWN = 10;

    private final Park park;
    private final Transport transport;
    private final Duration patience;
    private final Object lock = new Object();
    private @Nullable Step current;

    Coordinator(Park park, Transport transport, Duration patience) {
        this.park = park;
        this.transport = transport;
        this.patience = patience;
        transport.onReply(this::accept).join();
    }

    @Override
    public void complete(Step step) {
        List<Event.Request> requests = step.openRequests();
        synchronized (lock) {
            current = step;
        }
        requests.forEach(transport::send);
        synchronized (lock) {
            try {
                long deadline = System.nanoTime() + patience.toNanos();
                while (step.isWaiting()) {
                    long left = deadline - System.nanoTime();
                    if (left <= 0) {
                        throw stalled(step.openRequests());
                    }
                    TimeUnit.NANOSECONDS.timedWait(lock, left);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RunFailure("The run was interrupted.", e);
            } finally {
                current = null;
            }
        }
    }

    private void accept(Event.Reply reply) {
        synchronized (lock) {
            if (current != null && current.accept(reply) && !current.isWaiting()) {
                lock.notifyAll();
            }
        }
    }

    private RunFailure stalled(List<Event.Request> open) {
        String names = open.stream()
                .limit(NAMES_SHOWN)
                .map(request -> park.devices().get(request.device()).name())
                .collect(Collectors.joining(", "));
        String more = open.size() > NAMES_SHOWN ? " and " + (open.size() - NAMES_SHOWN) + " more" : "";
        return new RunFailure("The step at " + park.timeline().clock(open.get(0).step()) + " got no answer in "
                + Durations.format(Math.max(1, patience.toSeconds())) + " from " + names + more + ".");
    }
}
