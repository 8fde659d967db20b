package io.parktwin.internal.actors;

import io.parktwin.internal.core.step.Dispatcher;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;

/** The actor of the dispatcher. It is deployed as a worker, because a solve blocks. */
final class DispatcherVerticle extends VerticleBase {
    private final Dispatcher dispatcher;
    private final Transport transport;
    private boolean stopped;

    DispatcherVerticle(Dispatcher dispatcher, Transport transport) {
        this.dispatcher = dispatcher;
        this.transport = transport;
    }

    @Override
    public Future<?> start() {
        return Future.fromCompletionStage(
                transport.onRequest(Event.DISPATCHER, request -> context.runOnContext(nothing -> answer(request))),
                context);
    }

    private void answer(Event.Request request) {
        if (!stopped) {
            dispatcher.answer(request).ifPresent(transport::send);
        }
    }

    /** On the verticle's own context, so that no solve is under way while its native memory is freed. */
    @Override
    public Future<?> stop() {
        stopped = true;
        dispatcher.close();
        return Future.succeededFuture();
    }
}
