package io.parktwin.internal.core.step;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Carries events between the coordinator and the devices. It may repeat, reorder or lose them. */
public interface Transport {
    void send(Event event);

    default void sendAll(List<? extends Event> events) {
        events.forEach(this::send);
    }

    /** Hands a device's requests to a handler, one at a time. The future completes once it listens. */
    CompletableFuture<Void> onRequest(int device, Consumer<Event.Request> handler);

    /** Hands all replies to a handler, one at a time. The future completes once it listens. */
    CompletableFuture<Void> onReply(Consumer<Event.Reply> handler);

    /**
     * Called while the coordinator waits.
     *
     * @throws RunFailure if waiting has become pointless
     */
    default void check() {}
}
