package io.parktwin.internal.core.step;

import java.util.Optional;

/** The dispatcher as a node hosts it: it answers the coordinator's requests, one at a time. */
public interface Dispatcher extends AutoCloseable {
    /** The reply, or nothing for a request that a later one has overtaken. */
    Optional<Event.Reply> answer(Event.Request request);

    @Override
    void close();
}
