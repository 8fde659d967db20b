package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.rules.ThresholdController;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the controller that a park's strategy asks for. */
public final class Controllers {
    private Controllers() {}

    public static Controller of(Park park, Monitor monitor) {
        return of(park, solver(park, monitor), Edition.CURRENT, monitor::warning);
    }

    /** The same for a simulation, whose forecasts can be made in advance. */
    public static Controller of(Park park, WindowForecaster.StandIn ahead, Monitor monitor) {
        return park.dispatch().strategy() == DispatchSettings.Strategy.OPTIMAL
                ? new RollingDispatcher(park, solver(park, monitor), Edition.CURRENT, ahead, monitor::warning)
                : of(park, monitor);
    }

    /** The same, with its windows solved by a given solver. */
    public static Controller of(Park park, WindowSolver solver, Edition edition, Consumer<String> warnings) {
        return switch (park.dispatch().strategy()) {
            case RULES -> new RuleBasedController(park);
            case THRESHOLD -> ThresholdController.of(park);
            case OPTIMAL -> new RollingDispatcher(park, solver, edition, warnings);
        };
    }

    /** A controller for a replay, whose warnings nobody reads. */
    public static Controller silent(Park park) {
        return of(park, new LocalWindowSolver(park, LpFirst.forRepeats(), 0), Edition.CURRENT, warning -> {});
    }

    /** The solver of 0.1.0, which proved every window with OR-Tools. */
    public static WindowSolver firstReleaseSolver(Park park) {
        return new LocalWindowSolver(park, new LpFirst(), 0);
    }

    /** A solver in this process, which tells the monitor how long each solve took. */
    public static WindowSolver solver(Park park, Monitor monitor) {
        return solver(park, 0, monitor);
    }

    /** The same, with a search that stops after some seconds of wall time, and gives the best schedule found by then. */
    public static WindowSolver solver(Park park, long seconds, Monitor monitor) {
        Solver solver = LpFirst.forRepeats();
        return new LocalWindowSolver(
                park,
                new Solver() {
                    @Override
                    public @Nullable Solution solve(Model model, SearchLimits limits) {
                        long start = System.nanoTime();
                        try {
                            return solver.solve(model, limits);
                        } finally {
                            monitor.solved(System.nanoTime() - start);
                        }
                    }

                    @Override
                    public void close() {
                        solver.close();
                    }
                },
                seconds);
    }
}
