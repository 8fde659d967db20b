package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;

/** Solves rolling windows on the caller's thread. */
public final class LocalWindowSolver implements WindowSolver {
    private final Scheduler scheduler;
    private final Solver solver;

    /** See {@link Scheduler#Scheduler(Park, Solver, long)}. */
    public LocalWindowSolver(Park park, Solver solver, long windowSeconds) {
        this.scheduler = new Scheduler(park, solver, windowSeconds);
        this.solver = solver;
    }

    @Override
    public WindowAnswer solve(WindowRequest request) {
        try {
            return WindowAnswer.of(scheduler.window(
                    request.reason(),
                    request.outlook(),
                    request.states(),
                    request.previous(),
                    request.reserveUpKw().length == 0
                            ? null
                            : new Reserve(request.reserveUpKw(), request.reserveDownKw()),
                    request.guidance().get()));
        } catch (SolverFault fault) {
            solver.close();
            return WindowAnswer.failed(String.valueOf(fault.getMessage()));
        }
    }

    @Override
    public void close() {
        solver.close();
    }
}
