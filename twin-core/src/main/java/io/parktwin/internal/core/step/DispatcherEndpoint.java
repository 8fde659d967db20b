package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Study;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a {@link RemoteController}. It lets the controller see each step once and in order, whatever arrives. */
public final class DispatcherEndpoint implements Dispatcher {
    private final Study study;
    private final Controller controller;
    private Event.@Nullable Decided last;

    public DispatcherEndpoint(Study study, Controller controller) {
        this.study = study;
        this.controller = controller;
    }

    @Override
    public void close() {
        controller.close();
    }

    @Override
    public Optional<Event.Reply> answer(Event.Request asked) {
        if (!(asked instanceof Event.Decide request)) {
            return Optional.empty();
        }
        boolean follows = false;
        if (last != null && request.session() <= last.session()) {
            if (request.session() < last.session() || request.step() < last.step()) {
                return Optional.empty();
            } else if (request.step() == last.step()) {
                return Optional.of(last);
            }
            follows = request.step() == last.step() + 1;
        }
        if (!follows && !study.park().isFreshStart(request.step())) {
            return Optional.of(new Event.Lost(request.step(), request.session()));
        }
        Decision decision =
                controller.decide(study.series().knownAt(request.step(), request.revisions()), request.offers());
        last = new Event.Decided(request.step(), request.session(), decision);
        return Optional.of(last);
    }
}
