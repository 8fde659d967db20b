package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;

/** One schedule for the whole period, played through the physics and the ledger. */
public final class WholePeriodDispatch implements Controller {
    private final Schedule schedule;
    private final List<State> start;

    /** Solves the period, which may take a while. */
    public WholePeriodDispatch(Study study) {
        try (Solver solver = new LpFirst()) {
            schedule = new Scheduler(study.park(), solver).wholePeriod(study.series());
        } catch (SolverFault fault) {
            throw new RunFailure(
                    "No schedule: " + fault.getMessage()
                            + ". Try a shorter period with --from and --to, a longer dispatch.time_limit, or simulate.",
                    fault);
        }
        start = Scheduler.startOf(schedule.plans(), Physics.initialStates(study.park()));
    }

    /** The states before the first step, with the levels that the optimiser chose for cyclic stores. */
    public List<State> start() {
        return start;
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        int step = known.step();
        return new Decision(
                schedule.setPoints(step), schedule.basis(), schedule.pricesAt(step), step == 0 ? schedule : null);
    }
}
