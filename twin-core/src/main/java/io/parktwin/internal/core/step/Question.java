package io.parktwin.internal.core.step;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request to the dispatcher, while it waits for its reply. */
final class Question<T extends Event.Request & Event.OfDispatcher> implements Pending {
    private final T request;
    private Event.@Nullable Reply answer;

    Question(T request) {
        this.request = request;
    }

    /** Sends it, and returns the reply. */
    Event.Reply ask(Exchange exchange) {
        exchange.complete(this);
        return requireNonNull(answer);
    }

    @Override
    public List<Event.Request> openRequests() {
        return isWaiting() ? List.of(request) : List.of();
    }

    @Override
    public boolean accept(Event.Reply reply) {
        boolean awaited = isWaiting()
                && reply.step() == request.step()
                && reply instanceof Event.OfDispatcher own
                && own.session() == request.session();
        answer = awaited ? reply : answer;
        return awaited;
    }

    @Override
    public boolean isWaiting() {
        return answer == null;
    }
}
