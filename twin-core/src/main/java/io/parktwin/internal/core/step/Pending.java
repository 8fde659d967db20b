package io.parktwin.internal.core.step;

import java.util.List;
import java.util.function.Predicate;

/** Requests that wait for their replies. */
public interface Pending {
    /** The requests that have not been answered. */
    List<Event.Request> openRequests();

    /** Files a reply, and says whether it was one that was waited for. */
    boolean accept(Event.Reply reply);

    boolean isWaiting();

    /** The part of these requests that passes a test. */
    default Pending only(Predicate<Event.Request> test) {
        Pending all = this;
        return new Pending() {
            @Override
            public List<Event.Request> openRequests() {
                return all.openRequests().stream().filter(test).toList();
            }

            @Override
            public boolean accept(Event.Reply reply) {
                return all.accept(reply);
            }

            @Override
            public boolean isWaiting() {
                return !openRequests().isEmpty();
            }
        };
    }
}
