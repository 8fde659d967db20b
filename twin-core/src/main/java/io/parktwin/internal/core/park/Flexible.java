package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.Optional;

/** The properties of a demand that can be moved in time. Its set-points are what it draws. */
public interface Flexible {
    int bus();

    /** The most that all its controls may draw together. */
    double mostKw(Moment at);

    /** Present if it comes as sessions. */
    default Optional<Deferrable> asDeferrable() {
        return Optional.empty();
    }

    /** For a demand that comes as sessions: those that are there at some time between two epoch seconds, in order of arrival. */
    default List<Session> sessions(long from, long to) {
        return List.of();
    }
}
