package io.parktwin.internal.core.field;

import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Status;
import java.util.Map;
import java.util.OptionalInt;

/** The twin's own end of a protocol: it takes readings and forecasts by name, and shows the park and its alarms to others. */
public interface Gateway extends AutoCloseable {
    /** Hears of the park's latest status. It must not block. */
    default void show(Status status) {}

    /** Hears that an alarm was raised, has ended or was acknowledged. It must not block. */
    default void announce(Alarm alarm) {}

    /** By the name of each connection, why it is down; empty for one that is up. */
    default Map<String, String> troubles() {
        return Map.of();
    }

    /** The first register under which it serves a device, if it has registers. */
    default OptionalInt register(int device) {
        return OptionalInt.empty();
    }

    @Override
    default void close() {}
}
