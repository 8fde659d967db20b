package io.parktwin.internal.actors;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.DispatcherEndpoint;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** The actor of the dispatcher. It is deployed as a worker, because a solve blocks. */
final class DispatcherVerticle extends VerticleBase {
    private final DispatcherEndpoint endpoint;
    private final Controller controller;
    private final Transport transport;
    private boolean stopped;

    DispatcherVerticle(Study study, Controller controller, Transport transport) {
        this.endpoint = new DispatcherEndpoint(study, controller);
        this.controller = controller;
        this.transport = transport;
    }

    @Override
    public Future<?> start() {
        return Future.fromCompletionStage(
                transport.onRequest(
                        Event.DISPATCHER, request -> context.runOnContext(nothing -> answer((Event.Decide) request))),
                context);
    }

    private void answer(Event.Decide request) {
        if (!stopped) {
            endpoint.answer(request).ifPresent(transport::send);
        }
    }

    /** On the verticle's own context, so that no solve is under way while its native memory is freed. */
    @Override
    public Future<?> stop() {
        stopped = true;
        controller.close();
        return Future.succeededFuture();
    }
}
