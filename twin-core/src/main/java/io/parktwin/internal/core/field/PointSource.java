package io.parktwin.internal.core.field;

import io.parktwin.internal.core.live.Reading;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** An open connection to some meters. It connects again by itself after any failure. */
public interface PointSource extends AutoCloseable {
    /** Takes what the meters say. Any thread may call it. */
    interface Receiver {
        /** The twin's clock, for a reading that has no time of its own. */
        long millis();

        /** Completes with true once the readings are stored, so that the source may acknowledge them. */
        CompletableFuture<Boolean> accept(List<Reading> readings);

        /** Hears of a message that was no reading, and has been left out. */
        void reject(String source, String reason);
    }

    /** Why a meter is not being read; empty if nothing is wrong. */
    String trouble(int point);

    @Override
    void close();
}
