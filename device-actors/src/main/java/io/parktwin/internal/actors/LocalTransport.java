package io.parktwin.internal.actors;

import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.EventBus;
import io.vertx.core.eventbus.MessageCodec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Carries events over the event bus of one process. A handler runs on the context that registered it. */
final class LocalTransport implements Transport {
    private static final String REPLIES = "replies";

    private final Context loop;
    private final EventBus bus;
    private final DeliveryOptions asIs =
            new DeliveryOptions().setCodecName(ByReference.NAME).setLocalOnly(true);
    private final String[] addresses;
    private final Runnable turn;

    /** {@code turn} runs the event loop, if no thread of its own does. */
    LocalTransport(Vertx vertx, int devices, Runnable turn) {
        this.turn = turn;
        this.loop = vertx.getOrCreateContext();
        this.bus = vertx.eventBus().registerCodec(new ByReference());
        this.addresses = IntStream.range(Event.DISPATCHER, devices)
                .mapToObj(device -> "device." + device)
                .toArray(String[]::new);
    }

    @Override
    public void send(Event event) {
        bus.send(event instanceof Event.Request ? address(event.device()) : REPLIES, event, asIs);
    }

    /** From the event loop itself, which then has to be woken only once. */
    @Override
    public void sendAll(List<? extends Event> events) {
        loop.runOnContext(nothing -> events.forEach(this::send));
        turn.run();
    }

    @Override
    public CompletableFuture<Void> onRequest(int device, Consumer<Event.Request> handler) {
        return listen(address(device), handler);
    }

    @Override
    public CompletableFuture<Void> onReply(Consumer<Event.Reply> handler) {
        return listen(REPLIES, handler);
    }

    private String address(int device) {
        return addresses[device - Event.DISPATCHER];
    }

    private <T> CompletableFuture<Void> listen(String address, Consumer<T> handler) {
        return bus.<T>localConsumer(address, message -> handler.accept(message.body()))
                .completion()
                .toCompletionStage()
                .toCompletableFuture();
    }

    /** Events are never changed once made, so they need no copy. */
    private static final class ByReference implements MessageCodec<Event, Event> {
        static final String NAME = "event";

        @Override
        public Event transform(Event event) {
            return event;
        }

        @Override
        public void encodeToWire(Buffer buffer, Event event) {
            throw new UnsupportedOperationException("local events stay in the process");
        }

        @Override
        public Event decodeFromWire(int position, Buffer buffer) {
            throw new UnsupportedOperationException("local events stay in the process");
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public byte systemCodecID() {
            return -1;
        }
    }
}
