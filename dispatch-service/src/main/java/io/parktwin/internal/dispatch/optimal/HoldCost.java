package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What it costs to hold devices otherwise than now. A window is solved both ways.
 *
 * @param cost more than without, not counting load that goes unserved
 * @param unservedKwh more than without
 * @param givesWayAt the first step in which a device that is newly held cannot keep its set-point
 * @param endStep where the window ends. Later costs are not in it
 */
public record HoldCost(double cost, double unservedKwh, OptionalInt givesWayAt, int endStep) {
    private static final long SOLVE_SECONDS = 5;

    /** Solves on the caller's thread.
     *
     * @throws SolverFault if no schedule is found
     */
    public static HoldCost of(Park park, WindowRequest window, List<Hold> before, List<Hold> after) {
        Scheduler.Priced without = solve(park, window, before);
        Scheduler.Priced with = solve(park, window, after);
        double lostKwh = lostKwh(park, window, with.schedule()) - lostKwh(park, window, without.schedule());
        return new HoldCost(
                with.expectedCost() - without.expectedCost() - lostKwh * park.unservedPrice(),
                lostKwh,
                after.stream()
                        .filter(hold -> !before.contains(hold))
                        .flatMapToInt(hold -> stepsMissed(hold, with.schedule()))
                        .min(),
                window.outlook().endStep());
    }

    private static IntStream stepsMissed(Hold hold, Schedule schedule) {
        Outlook outlook = schedule.outlook();
        return IntStream.range(0, outlook.size())
                .filter(slot -> outlook.edges()[slot] >= hold.fromStep() && outlook.edges()[slot + 1] <= hold.toStep())
                .filter(slot -> Math.abs(SetPoint.totalKw(
                                        schedule.plans().get(hold.device()).setPoints(slot))
                                - hold.kw())
                        > 0.01)
                .map(slot -> outlook.edges()[slot]);
    }

    /** The price of thin margins is left out, as it is no money. */
    private static Scheduler.Priced solve(Park park, WindowRequest window, List<Hold> holds) {
        Guidance given = window.guidance().get();
        try (Solver solver = new LpFirst()) {
            return new Scheduler(park, solver, SOLVE_SECONDS)
                    .priced(
                            window.outlook(),
                            window.states(),
                            new Guidance(
                                    given.peaks(),
                                    given.endings(),
                                    given.floors(),
                                    Guidance.Margins.NONE,
                                    given.uncertain(),
                                    holds));
        }
    }

    private static double lostKwh(Park park, WindowRequest window, Schedule schedule) {
        return new Ledger(park.modelled())
                .playPlans(schedule.outlook(), schedule.plans(), window.states()).stream()
                        .mapToDouble(slot -> slot.costs(0, 1).unserved())
                        .sum();
    }
}
