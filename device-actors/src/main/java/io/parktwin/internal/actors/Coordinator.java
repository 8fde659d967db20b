package io.parktwin.internal.actors;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Pending;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.core.time.Durations;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Keeps the devices in lock step: sends a step's requests, again if need be, until every one has been answered. */
final class Coordinator implements Exchange {
    private static final long RESEND_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final Duration WORTH_A_WARNING = Duration.ofSeconds(10);
    private static final int NAMES_SHOWN = 10;

    private final Park park;
    private final Transport transport;
    private final Duration timeout;
    private final Monitor monitor;
    private final Mailbox mailbox;
    private final Runnable checkActors;

    /** {@code checkActors} throws if an actor in this process has failed. */
    Coordinator(Park park, Transport transport, Duration timeout, Monitor monitor, Runnable checkActors) {
        this.park = park;
        this.transport = transport;
        this.timeout = timeout;
        this.monitor = monitor;
        this.mailbox = new Mailbox(monitor);
        this.checkActors = checkActors;
        transport.onReply(mailbox::accept).join();
    }

    @Override
    public void complete(Pending step) {
        List<Event.Request> open = step.openRequests();
        mailbox.expect(step);
        long start = System.nanoTime();
        boolean warned = false;
        while (!open.isEmpty()) {
            monitor.check();
            transport.check();
            transport.sendAll(open);
            open = mailbox.await(step, RESEND_NANOS);
            checkActors.run();
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (!open.isEmpty()) {
                if (waited.compareTo(timeout) >= 0) {
                    throw new RunFailure(silence(open, timeout));
                } else if (!warned && waited.compareTo(WORTH_A_WARNING) >= 0) {
                    monitor.warning(silence(open, WORTH_A_WARNING) + " Still waiting.");
                    warned = true;
                }
                monitor.resent(open.size());
            }
        }
    }

    private String silence(List<Event.Request> open, Duration time) {
        String names = open.stream()
                .limit(NAMES_SHOWN)
                .map(request -> request.device() == Event.DISPATCHER
                        ? "the dispatcher"
                        : park.devices().get(request.device()).name())
                .collect(Collectors.joining(", "));
        String more = open.size() > NAMES_SHOWN ? " and " + (open.size() - NAMES_SHOWN) + " more" : "";
        return "The step at " + park.timeline().clock(open.get(0).step()) + " got no answer in "
                + Durations.format(time.toSeconds()) + " from " + names + more + ".";
    }
}
