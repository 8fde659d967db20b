package io.parktwin.internal.core.step;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.park.Park;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a {@link RemoteWindowSolver}. It solves each request once, however often that arrives. */
public final class SolverEndpoint implements Dispatcher {
    private final Park park;
    private final WindowSolver solver;
    private Event.@Nullable Solved last;

    public SolverEndpoint(Park park, WindowSolver solver) {
        this.park = park;
        this.solver = solver;
    }

    @Override
    public Optional<Event.Reply> answer(Event.Request request) {
        if (!(request instanceof Event.Solve solve) || (last != null && solve.session() < last.session())) {
            return Optional.empty();
        }
        if (last == null || solve.session() > last.session()) {
            boolean afresh = last == null || park.isFreshStart(solve.step());
            if (afresh) {
                solver.close();
            }
            last = new Event.Solved(
                    solve.step(),
                    solve.session(),
                    solver.solve(solve.window()
                            .after(afresh ? null : requireNonNull(last).answer().schedule())));
        }
        return Optional.of(last);
    }

    @Override
    public void close() {
        solver.close();
    }
}
