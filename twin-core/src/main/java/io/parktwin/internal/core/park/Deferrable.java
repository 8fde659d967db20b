package io.parktwin.internal.core.park;

import java.util.Optional;

/** The properties of a flexible demand that comes as sessions, each of which needs some energy by its end. */
public interface Deferrable extends Flexible {
    /** The share of their energy that sessions may miss by ending early, unless the park gives that a price. */
    double MISSED_SHARE = 0.006;

    @Override
    default Optional<Deferrable> asDeferrable() {
        return Optional.of(this);
    }

    /** What one session can draw. */
    double unitKw();

    /** Whether a session, once begun, runs at full power until it has its energy. */
    default boolean uninterrupted() {
        return false;
    }

    /** Present if its sessions are hidden, and only expected. */
    default Optional<ExpectedSessions> expected() {
        return Optional.empty();
    }

    /** For each kWh that a session misses because it ends before it is due. NaN leaves it to the prices on its bus. */
    default double missedPrice() {
        return Double.NaN;
    }
}
