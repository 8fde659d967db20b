package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.scenario.PastErrors;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plans a window ahead from the measured state, and has the balancer keep to that plan. It always answers: when no
 * schedule can be made it follows the rest of the last one, and when that runs out, the rules.
 */
public final class RollingDispatcher implements Controller {
    private final Park park;
    private final Solver solver;
    private final Scheduler scheduler;
    private final Outlooks outlooks;
    private final PastErrors errors;
    private final Triggers triggers;
    private final Balancer balancer;
    private final RuleBasedController rules;
    private final Consumer<String> warnings;
    private @Nullable Schedule schedule;
    private boolean outdated;

    public RollingDispatcher(Park park, Solver solver, Consumer<String> warnings) {
        this.park = park;
        this.solver = solver;
        this.scheduler = new Scheduler(park, solver);
        Forecasters forecasters = new Forecasters(park.timeline());
        this.outlooks = new Outlooks(park.timeline(), forecasters);
        this.errors = new PastErrors(park.timeline(), forecasters);
        this.triggers = new Triggers(park, outlooks);
        this.balancer = new Balancer(park);
        this.rules = new RuleBasedController(park);
        this.warnings = warnings;
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        int step = known.step();
        if (park.isFreshStart(step)) {
            close();
        }
        if (schedule != null && step >= schedule.outlook().endStep()) {
            schedule = null;
        }
        return follow(known, offers, solveIfDue(known, offers));
    }

    @Override
    public Decision adjust(Knowledge known, List<Offer> offers) {
        return follow(known, offers, null);
    }

    private Decision follow(Knowledge known, List<Offer> offers, @Nullable Schedule issued) {
        int step = known.step();
        if (schedule != null) {
            int slot = schedule.outlook().slotOf(step);
            try {
                return new Decision(
                        balancer.setPoints(schedule, slot, known.now(), offers),
                        outdated ? Decision.Basis.LAST_SCHEDULE : schedule.basis(),
                        schedule.pricesAt(slot),
                        issued);
            } catch (SolverFault fault) {
                warn(step, "the step could not be balanced", fault);
            }
        }
        return new Decision(
                rules.decide(known, offers).setPoints(), Decision.Basis.FALLBACK_RULES, new double[0], issued);
    }

    private @Nullable Schedule solveIfDue(Knowledge known, List<Offer> offers) {
        Schedule.Reason reason = triggers.check(schedule, known, offers);
        if (reason == null) {
            return null;
        }
        try {
            Outlook outlook = outlooks.ahead(known, park.dispatch().horizonSeconds());
            Confidence confidence = park.dispatch().confidence();
            Reserve reserve = confidence.balance() == 0
                    ? null
                    : Reserve.of(park, outlook, errors.over(known, outlook), confidence);
            schedule = scheduler.window(
                    reason, outlook, offers.stream().map(Offer::state).toList(), schedule, reserve);
            outdated = false;
            return schedule;
        } catch (SolverFault fault) {
            warn(known.step(), "no new schedule", fault);
            solver.close();
            outdated = true;
            return null;
        }
    }

    private void warn(int step, String what, SolverFault fault) {
        warnings.accept("At " + park.timeline().clock(step) + ", " + what + ": " + fault.getMessage() + ".");
    }

    /** Forgets the schedule and the warm solvers. */
    @Override
    public void close() {
        schedule = null;
        solver.close();
        balancer.close();
        rules.close();
    }
}
