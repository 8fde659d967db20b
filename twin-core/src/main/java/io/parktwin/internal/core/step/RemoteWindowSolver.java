package io.parktwin.internal.core.step;

import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.problem.RunFailure;

/** Has a live run's windows solved by the dispatcher on a node. A request is complete in itself, so any node can answer it. */
public final class RemoteWindowSolver implements WindowSolver {
    private final Exchange exchange;
    private long requests;

    public RemoteWindowSolver(Exchange exchange) {
        this.exchange = exchange;
    }

    @Override
    public WindowAnswer solve(WindowRequest request) {
        try {
            return new Question<>(new Event.Solve(request.outlook().firstStep(), ++requests, request.resolved()))
                                    .ask(exchange)
                            instanceof Event.Solved solved
                    ? solved.answer()
                    : WindowAnswer.failed("the dispatcher's node gave an answer of the wrong kind");
        } catch (RunFailure silence) {
            return WindowAnswer.failed("no node with --host dispatcher has answered");
        }
    }

    @Override
    public void close() {}
}
