package io.parktwin.internal.core.field;

import io.parktwin.internal.core.live.Reading;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A node's line to the live twin whose wired devices it hosts. */
public interface TwinLink {
    /** Takes orders, and the time that the twin's clock showed as they were sent. */
    interface OrderListener {
        void accept(List<Order> orders, long millis);
    }

    void listen(OrderListener listener);

    /** It does not block. */
    void send(HostReport report);

    /** It does not block. Completes with true once the readings are stored where the twin will find them. */
    CompletableFuture<Boolean> send(List<Reading> readings);
}
