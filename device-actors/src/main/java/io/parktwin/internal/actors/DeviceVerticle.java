package io.parktwin.internal.actors;

import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.SimulatedDevice;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;

/** The actor of one device: it answers each request that the transport brings it. */
final class DeviceVerticle extends VerticleBase {
    private final int index;
    private final SimulatedDevice device;
    private final Transport transport;

    DeviceVerticle(int index, SimulatedDevice device, Transport transport) {
        this.index = index;
        this.device = device;
        this.transport = transport;
    }

    @Override
    public Future<?> start() {
        return Future.fromCompletionStage(transport.onRequest(index, this::receive), context);
    }

    private void receive(Event.Request request) {
        if (context.equals(Vertx.currentContext())) {
            transport.send(device.answer(request));
        } else {
            context.runOnContext(nothing -> receive(request));
        }
    }
}
