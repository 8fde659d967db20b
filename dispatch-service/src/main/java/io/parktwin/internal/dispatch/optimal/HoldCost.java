package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import java.util.List;

/** What it costs to hold devices otherwise than now. A window is solved both ways.
 *
 * @param cost more than without, not counting load that goes unserved
 * @param unservedKwh more than without
 * @param endStep where the window ends. Later costs are not in it
 */
public record HoldCost(double cost, double unservedKwh, int endStep) {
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
                window.outlook().endStep());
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
