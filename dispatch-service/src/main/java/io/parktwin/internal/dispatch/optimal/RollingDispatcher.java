package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plans a window ahead from the measured state, and has the balancer keep to that plan. It always answers: when no
 * schedule can be made it follows the rest of the last one, and when that runs out, the rules.
 */
public final class RollingDispatcher implements Controller {
    private static final double[][] NO_RESERVE = {};

    private final Park park;
    private final Edition edition;

    private final WindowSolver solver;
    private final WindowForecaster forecaster;
    private final WindowForecaster.StandIn ahead;
    private final Guide guide;
    private final Triggers triggers;
    private final Balancer balancer;
    private final RuleBasedController rules;
    private final Consumer<String> warnings;
    private @Nullable Schedule schedule;
    private boolean outdated;
    private List<Hold> holds = List.of();

    /** The step for which a solve is still under way, or -1. */
    private int pendingStep = -1;

    /** Whether something has happened since that solve began, so that another is due as soon as it ends. */
    private boolean overtaken;

    public RollingDispatcher(Park park, Solver solver, Consumer<String> warnings) {
        this(park, new LocalWindowSolver(park, solver, 0), Edition.CURRENT, warnings);
    }

    public RollingDispatcher(Park park, WindowSolver solver, Edition edition, Consumer<String> warnings) {
        this(park, solver, edition, known -> null, warnings);
    }

    RollingDispatcher(
            Park park,
            WindowSolver solver,
            Edition edition,
            WindowForecaster.StandIn ahead,
            Consumer<String> warnings) {
        this.ahead = ahead;
        this.edition = edition;

        this.park = park;
        this.solver = solver;

        this.forecaster = new WindowForecaster(park, edition);
        this.guide = new Guide(park, fault -> warnings.accept("No long-range plan could be made: " + fault + "."));
        this.triggers = new Triggers(park, forecaster.outlooks());
        this.balancer = new Balancer(park, edition);
        this.rules = new RuleBasedController(park);
        this.warnings = warnings;
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> offers) {
        int step = known.step();
        Schedule late = pendingStep >= 0 && step > pendingStep ? take(step, solver.lateAnswer()) : null;
        if (pendingStep >= 0) {
            overtaken = true;
            return follow(known, offers, null);
        }
        Schedule before = schedule;
        if (park.isFreshStart(step)) {
            close();
        }
        Schedule issued = solveIfDue(known, offers);
        if (pendingStep >= 0) {
            schedule = before;
        }
        return follow(known, offers, issued != null ? issued : late);
    }

    @Override
    public Decision adopt(Knowledge known, List<Offer> offers) {
        Schedule late = pendingStep >= 0 ? take(known.step(), solver.lateAnswer()) : null;
        Schedule issued = pendingStep < 0 && overtaken ? solveIfDue(known, offers) : null;
        return follow(known, offers, issued != null ? issued : late);
    }

    @Override
    public Decision adjust(Knowledge known, List<Offer> offers) {
        return follow(known, offers, null);
    }

    private Decision follow(Knowledge known, List<Offer> offers, @Nullable Schedule issued) {
        int step = known.step();
        dropIfOver(step);
        if (schedule != null) {
            int slot = schedule.outlook().slotOf(step);
            try {
                return new Decision(
                        balancer.setPoints(schedule, slot, known.now(), offers),
                        outdated ? Decision.Basis.LAST_SCHEDULE : schedule.basis(),
                        schedule.pricesAt(slot),
                        issued);
            } catch (SolverFault fault) {
                warn(step, "the step could not be balanced", fault.getMessage());
            }
        }
        return new Decision(
                rules.decide(known, offers).setPoints(), Decision.Basis.FALLBACK_RULES, new double[0], issued);
    }

    private @Nullable Schedule solveIfDue(Knowledge known, List<Offer> offers) {
        dropIfOver(known.step());
        Schedule.Reason reason = triggers.check(schedule, known, offers);
        if (reason == null && !overtaken) {
            return null;
        }
        WindowForecaster.Expected expected = Objects.requireNonNullElseGet(ahead.at(known), () -> forecaster.at(known));
        Outlook outlook = expected.outlook();
        List<State> states = offers.stream().map(Offer::state).toList();
        Reserve reserve = expected.reserve();
        overtaken = false;
        pendingStep = known.step();
        Supplier<Guidance> guidance = edition == Edition.CURRENT
                ? guide.prepare(known, outlook, states, expected.errors())
                : () -> Guidance.NONE;
        List<Hold> held = holds;
        return take(
                known.step(),
                solver.solve(new WindowRequest(
                        reason == null ? Schedule.Reason.INTERVAL : reason,
                        outlook,
                        states,
                        schedule,
                        reserve == null ? NO_RESERVE : reserve.upKw(),
                        reserve == null ? NO_RESERVE : reserve.downKw(),
                        () -> guidance.get().holding(held))));
    }

    /** Returns the new schedule, if the answer has one. */
    private @Nullable Schedule take(int step, WindowAnswer answer) {
        outdated = answer.schedule() == null;
        if (answer.isPending()) {
            return null;
        }
        pendingStep = -1;
        if (answer.schedule() == null) {
            warn(step, "no new schedule", answer.fault());
        } else {
            schedule = answer.schedule();
        }
        return answer.schedule();
    }

    private void dropIfOver(int step) {
        if (schedule != null && step >= schedule.outlook().endStep()) {
            schedule = null;
        }
    }

    private void warn(int step, String what, @Nullable String fault) {
        warnings.accept("At " + park.timeline().clock(step) + ", " + what + ": " + fault + ".");
    }

    @Override
    public void hold(List<Hold> latest) {
        overtaken |= !latest.equals(holds);
        holds = latest;
    }

    @Override
    public void historyChanged() {
        close();
        forecaster.forget();
    }

    /** Forgets the schedule, the long-range plan and the warm solvers. */
    @Override
    public void close() {
        schedule = null;
        guide.forget();
        solver.close();
        balancer.close();
        rules.close();
    }
}
