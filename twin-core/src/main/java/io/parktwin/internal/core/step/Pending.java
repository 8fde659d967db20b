package io.parktwin.internal.core.step;

import java.util.List;

/** Requests that wait for their replies. */
public interface Pending {
    /** The requests that have not been answered. */
    List<Event.Request> openRequests();

    /** Files a reply, and says whether it was one that was waited for. */
    boolean accept(Event.Reply reply);

    boolean isWaiting();
}
