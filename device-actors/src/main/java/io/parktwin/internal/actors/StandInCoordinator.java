package io.parktwin.internal.actors;

import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Pending;
import io.parktwin.internal.core.step.Transport;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Coordinates a live run over a cluster. A request carries all that its answer depends on, so when an actor is silent, the
 * coordinator works out the same answer itself, and the run keeps to its clock.
 */
final class StandInCoordinator implements Exchange {
    private static final long WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final List<DeviceModel> models;
    private final Transport transport;
    private final Monitor monitor;
    private final Mailbox mailbox;

    /** How many replies had come when it last stood in. It does not wait again until there is another. */
    private long receivedAtStandIn;

    StandInCoordinator(List<DeviceModel> models, Transport transport, Monitor monitor) {
        this.models = models;
        this.transport = transport;
        this.monitor = monitor;
        this.mailbox = new Mailbox(monitor);
        transport
                .onReply(reply -> {
                    if (reply.device() != Event.DISPATCHER) {
                        mailbox.accept(reply);
                    }
                })
                .join();
    }

    @Override
    public void complete(Pending step) {
        transport.check();
        List<Event.Request> requests = step.openRequests();
        long waitNanos = mailbox.received() > receivedAtStandIn ? WAIT_NANOS : 0;
        long received = mailbox.received();
        mailbox.expect(step);
        transport.sendAll(requests);
        mailbox.await(step, waitNanos);
        mailbox.expect(null);
        List<Event.Request> open = step.openRequests();
        if (!open.isEmpty()) {
            receivedAtStandIn = waitNanos > 0 ? mailbox.received() : received;
            monitor.stoodIn(open.size());
            open.forEach(request -> step.accept(models.get(request.device()).answer(request)));
        }
    }
}
