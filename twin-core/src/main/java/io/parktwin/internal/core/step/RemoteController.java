package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.series.Knowledge;
import java.util.ArrayList;
import java.util.List;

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
            Event.Reply answer = new Question<>(
                            new Event.Decide(asked.step(), session, asked.offers(), asked.revisions()))
                    .ask(exchange);
            if (!(answer instanceof Event.Decided decided)) {
                session++;
                index = 0;
            } else if (++index == sinceFreshStart.size()) {
                return decided.decision();
            }
        }
    }
}
