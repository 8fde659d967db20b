package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the best schedule for a window, and checks it against the physics. */
public final class Scheduler {
    private final Park park;
    private final List<Physics> physics;
    private final boolean hasFlexible;
    private final Solver solver;
    private final long windowSeconds;

    public Scheduler(Park park, Solver solver) {
        this(park, solver, 0);
    }

    /** {@code windowSeconds} is the wall time after which the search of a window stops, or 0 if only the count of nodes limits it. */
    public Scheduler(Park park, Solver solver, long windowSeconds) {
        this.windowSeconds = windowSeconds;
        this.park = park;
        this.physics = Physics.of(park);
        this.hasFlexible = !park.devicesWith(Device::asFlexible).isEmpty();
        this.solver = solver;
    }

    /**
     * A schedule for a period that is known in full. Final levels are required, where they can be reached.
     *
     * @throws SolverFault if none was found
     */
    public Schedule wholePeriod(Outlook outlook, List<State> states) {
        return wholePeriod(outlook, states, 0);
    }

    /** The same, with a search that also stops after so many nodes, unless that is 0. */
    public Schedule wholePeriod(Outlook outlook, List<State> states, int nodes) {
        SearchLimits limits =
                new SearchLimits(park.dispatch().gap(), nodes, park.dispatch().timeLimitSeconds());
        return solve(Schedule.Reason.START, outlook, states, null, null, Guidance.NONE, true, limits)
                .schedule();
    }

    /**
     * A schedule for a window, from measured states. Final levels are targets with a price. The previous schedule, if
     * any, only gives the search a good start. A reserve is held in full where that is possible, and else has a price.
     *
     * @throws SolverFault if none was found
     */
    public Schedule window(
            Schedule.Reason reason,
            Outlook outlook,
            List<State> states,
            @Nullable Schedule previous,
            @Nullable Reserve reserve) {
        return window(reason, outlook, states, previous, reserve, Guidance.NONE);
    }

    /** The same, with what the long-range plan and the forecast's past errors have to say. */
    public Schedule window(
            Schedule.Reason reason,
            Outlook outlook,
            List<State> states,
            @Nullable Schedule previous,
            @Nullable Reserve reserve,
            Guidance guidance) {
        return solve(
                        reason,
                        outlook,
                        states,
                        previous,
                        reserve,
                        guidance,
                        false,
                        new SearchLimits(
                                park.dispatch().gap(),
                                park.dispatch().nodeLimit(),
                                windowSeconds,
                                previous == null || park.dispatch().thorough()
                                        ? SearchLimits.Effort.THOROUGH
                                        : SearchLimits.Effort.QUICK))
                .schedule();
    }

    /** The states that a schedule starts from: those given, but for the levels that it chose itself. */
    public static List<State> startOf(List<Schedule.Plan> plans, List<State> states) {
        return IntStream.range(0, states.size())
                .mapToObj(d -> states.get(d) instanceof State.Level level
                                && Math.abs(level.kwh() - plans.get(d).levelKwh()[0]) > 1e-9
                        ? new State.Level(plans.get(d).levelKwh()[0])
                        : states.get(d))
                .toList();
    }

    /** A schedule, with what the solver expects it to cost. Unlike the schedule's own costs, that values the levels and peaks that it leaves. */
    public record Priced(Schedule schedule, double expectedCost) {}

    /** A window solved afresh, to compare it with another. */
    public Priced priced(Outlook outlook, List<State> states, Guidance guidance) {
        return solve(
                Schedule.Reason.INTERVAL,
                outlook,
                states,
                null,
                null,
                guidance,
                false,
                new SearchLimits(park.dispatch().gap(), park.dispatch().nodeLimit(), windowSeconds));
    }

    private Priced solve(
            Schedule.Reason reason,
            Outlook outlook,
            List<State> states,
            @Nullable Schedule previous,
            @Nullable Reserve reserve,
            Guidance guidance,
            boolean wholePeriod,
            SearchLimits limits) {
        // On a forecast, a device must not show what it holds about the future, such as a fleet's sessions.
        boolean hidden = guidance.uncertain() && hasFlexible;
        Park seen = hidden ? park.asKnownIn(outlook.firstStep()) : park;
        List<Physics> checked = hidden ? Physics.of(seen) : physics;
        ObjectivePrices objective = ObjectivePrices.of(seen, outlook);
        List<Physics> steered = park.dispatch().objective().isCost() ? checked : Physics.of(objective.park());
        // The tries: with a firm reserve, with hard limits, and with prices on those too.
        for (int attempt = anyStoreAstray(park, states) ? 2 : reserve == null ? 1 : 0; attempt <= 2; attempt++) {
            Formulation formulation = new Formulation(
                    new ModelBuilder(
                            objective.park(), outlook, previous, guidance, wholePeriod, attempt == 2, attempt == 0),
                    steered,
                    states);
            formulation.shapeImport(objective);
            if (reserve != null) {
                formulation.hold(reserve);
            } else {
                formulation.hold(guidance.margins());
            }
            Solution solution = solver.solve(formulation.model(), limits);
            if (solution != null) {
                double expectedCost = formulation.expectedCost(solution);
                solution = solution.scaled(objective.scale());
                List<Schedule.Plan> plans = formulation.plans(solution);
                double[] costs = ScheduleCheck.costs(
                        park, checked, outlook, startOf(plans, states), plans, formulation.leftOverKw(solution));
                return new Priced(
                        new Schedule(
                                reason,
                                outlook,
                                plans,
                                formulation.prices(solution, park.unservedPrice()),
                                costs,
                                solution.gap(),
                                solution.optimal()),
                        park.dispatch().objective().isCost()
                                ? expectedCost
                                : Arrays.stream(costs).sum());
            }
        }
        throw new SolverFault("the solver found the devices' limits to contradict each other");
    }

    static boolean anyStoreAstray(Park park, List<State> states) {
        return park.devicesWith(Device::asStore).entrySet().stream()
                .anyMatch(store -> StorageTerms.isAstray(
                        store.getValue(),
                        ((State.Level) states.get(store.getKey())).kwh(),
                        park.timeline().stepHours()));
    }
}
