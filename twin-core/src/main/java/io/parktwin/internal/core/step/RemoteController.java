package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.series.Knowledge;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A controller in another process. It remembers the steps since the last fresh start, so that a dispatcher that takes
 * over can be brought to exactly where the last one was.
 */
public final class RemoteController implements Controller {
    private final Park park;
    private final Exchange exchange;
    private final List<Event.Decide> sinceFreshStart = new ArrayList<>();
    private long session;

    /** Takes a session number above all that an earlier coordinator of the run has used. */
    public RemoteController(Park park, Exchange exchange, long firstSession) {
        this.park = park;
        this.exchange = exchange;
        this.session = firstSession;
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        if (park.isFreshStart(known.step())) {
            sinceFreshStart.clear();
        }
        sinceFreshStart.add(new Event.Decide(known.step(), session, List.copyOf(offers), known.revisions()));
        int index = sinceFreshStart.size() - 1;
        while (true) {
            Event.Decide asked = sinceFreshStart.get(index);
            Question question =
                    new Question(new Event.Decide(asked.step(), session, asked.offers(), asked.revisions()));
            exchange.complete(question);
            if (!(question.answer instanceof Event.Decided decided)) {
                session++;
                index = 0;
            } else if (++index == sinceFreshStart.size()) {
                return decided.decision();
            }
        }
    }

    private static final class Question implements Pending {
        private final Event.Decide request;
        private Event.@Nullable Reply answer;

        Question(Event.Decide request) {
            this.request = request;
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
}
