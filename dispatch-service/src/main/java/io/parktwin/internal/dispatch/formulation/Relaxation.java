package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.List;
import java.util.Map;

/**
 * The optimum of a window's linear program, in which a unit may be partly on. It is quick and gives prices, but no plant could follow it.
 *
 * @param quotaUse by quota and slot, how much of it is used
 */
public record Relaxation(List<Schedule.Plan> plans, Map<Integer, double[]> quotaUse) {
    private static final SearchLimits NO_LIMITS = new SearchLimits(0, 0, 0);

    /**
     * Solves an outlook from some states.
     *
     * @param closed whether the stores' final levels hold at its end, as they do at the end of a period
     * @throws SolverFault if it has no answer
     */
    public static Relaxation of(
            Park park, Outlook outlook, List<State> states, Guidance guidance, boolean closed, Solver solver) {
        ObjectivePrices objective = ObjectivePrices.of(
                park.withEach(device -> device.inOutline(outlook.slots().get(0).epochSecond())), outlook);
        List<Physics> physics = Physics.of(objective.park());
        for (boolean lenient : Scheduler.anyStoreAstray(park, states) ? List.of(true) : List.of(false, true)) {
            Formulation formulation = new Formulation(
                    new ModelBuilder(objective.park(), outlook, null, guidance, closed, lenient, false),
                    physics,
                    states);
            formulation.shapeImport(objective);
            Solution solution = solver.solve(formulation.model().relaxed(), NO_LIMITS);
            if (solution != null) {
                return new Relaxation(formulation.plans(solution), formulation.quotaUse(solution));
            }
        }
        throw new SolverFault("the solver found the devices' limits to contradict each other");
    }
}
