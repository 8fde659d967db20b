package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;

/** One schedule for the whole period, played through the physics and the ledger. */
public final class WholePeriodDispatch implements Controller {
    /** The largest period that is solved as one model, in steps times devices. */
    private static final long MOST_DEVICE_STEPS = 2_000_000;

    private final Schedule schedule;
    private final List<State> start;

    /** Solves the period, which may take a while. */
    public WholePeriodDispatch(Study study) {
        this(study, 0, study.park().timeline().steps(), Physics.initialStates(study.park()));
    }

    /** Solves only the steps from {@code from} up to {@code to}, starting in {@code states}. */
    public WholePeriodDispatch(Study study, int from, int to, List<State> states) {
        if ((long) (to - from) * states.size() > MOST_DEVICE_STEPS) {
            throw new BadInput(
                    Decimals.grouped(to - from, 0) + " steps of " + states.size()
                            + " devices are too many to solve at once. Shorten the period with --from and --to, take a longer step, or simulate.");
        }
        try (Solver solver = new LpFirst()) {
            schedule = new Scheduler(study.park(), solver)
                    .wholePeriod(Outlook.ofSteps(from, study.series().moments(from, to)), states);
        } catch (SolverFault fault) {
            throw new RunFailure(
                    "No schedule: " + fault.getMessage()
                            + ". Try a shorter period with --from and --to, a longer dispatch.time_limit, or simulate.",
                    fault);
        }
        start = Scheduler.startOf(schedule.plans(), states);
    }

    public Schedule schedule() {
        return schedule;
    }

    /** The states before the first step, with the levels that the optimiser chose for cyclic stores. */
    public List<State> start() {
        return start;
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        int step = known.step() - schedule.outlook().firstStep();
        return new Decision(
                schedule.setPoints(step), schedule.basis(), schedule.pricesAt(step), step == 0 ? schedule : null);
    }
}
