package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.Sharing;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.dispatch.solver.SolverFault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What each day was expected to cost as it began. */
final class PlannedCosts {
    private final Operation operation;
    private final Park park;
    private final Ledger ledger;
    private final Outlooks outlooks;

    PlannedCosts(Operation operation) {
        this.operation = operation;
        this.park = operation.study().park().modelled();
        this.ledger = new Ledger(park);
        this.outlooks = new Outlooks(park.timeline(), new Forecasters(park.timeline()));
    }

    List<Cost> byDay(DailyCosts realized, PerfectForesight perfectForesight) {
        int[] edges = operation.dayEdges();
        List<Cost> costs = new ArrayList<>();
        try (Solver solver = new LpFirst()) {
            for (int day = 0; day + 1 < edges.length; day++) {
                List<State> levels = new ArrayList<>(realized.states(day));
                Cost cost = Cost.ZERO;
                int step = edges[day];
                for (Schedule schedule : schedules(edges[day], edges[day + 1], realized.states(day), solver)) {
                    int end = Math.min(edges[day + 1], schedule.outlook().endStep());
                    cost = cost.plus(follow(schedule, step, end, realized.states(day), levels));
                    step = end;
                }
                for (int d = 0; d < levels.size(); d++) {
                    levels.set(
                            d,
                            levels.get(d) instanceof State.Level
                                    ? levels.get(d)
                                    : realized.states(day + 1).get(d));
                }
                costs.add(cost.plus(new Cost(0, 0, -perfectForesight.surplus(levels, day + 1))));
            }
        } catch (SolverFault fault) {
            throw new RunFailure(
                    "No plan for the day could be made: " + fault.getMessage() + ". Raise dispatch.node_limit.", fault);
        }
        return costs;
    }

    /**
     * The schedules that cover a day: the one in force at its start, then the one in force when that ends, and so on.
     * If the run had no schedule, one is solved from the forecasts at the start of the day.
     */
    private List<Schedule> schedules(int from, int to, List<State> states, Solver solver) {
        List<Schedule> chain = new ArrayList<>();
        for (int step = from;
                step < to;
                step = chain.get(chain.size() - 1).outlook().endStep()) {
            Optional<Schedule> inForce = operation.schedules().apply(step);
            if (inForce.isEmpty()) {
                long seconds = Math.max(
                        park.dispatch().horizonSeconds(),
                        (long) (to - from) * park.timeline().stepSeconds());
                Outlook outlook = outlooks.ahead(operation.study().series().knownAt(from), seconds);
                return List.of(new Scheduler(park.asKnownIn(outlook.firstStep()), solver)
                        .window(Schedule.Reason.INTERVAL, outlook, states, null, null));
            }
            chain.add(inForce.get());
        }
        return chain;
    }

    /** A schedule's cost from step {@code from} up to {@code to}. Adds the planned level changes to {@code levels}. */
    private Cost follow(Schedule schedule, int from, int to, List<State> start, List<State> levels) {
        Outlook outlook = schedule.outlook();
        Cost cost = Cost.ZERO;
        List<State> states = start;
        for (int slot = outlook.slotOf(from); slot <= outlook.slotOf(to - 1); slot++) {
            int first = Math.max(from, outlook.edges()[slot]);
            double share = (double) (Math.min(to, outlook.edges()[slot + 1]) - first) / outlook.stepsIn(slot);
            double[] expected = outlook.slots().get(slot).values();
            double[] values = operation.study().series().moment(first).values();
            Arrays.setAll(values, s -> Double.isNaN(expected[s]) ? values[s] : expected[s]);
            Moment at = outlook.slots().get(slot).with(values);
            List<Offer> offers = ledger.offers(at, states);
            List<List<SetPoint>> asked = new ArrayList<>(schedule.setPoints(slot));
            // A stored schedule has only the sum of a fleet's chargers.
            park.devicesWith(Device::asFlexible)
                    .keySet()
                    .forEach(d -> asked.set(
                            d,
                            Sharing.of(
                                    SetPoint.totalKw(asked.get(d)),
                                    offers.get(d).controls())));
            SettledStep played =
                    ledger.play(first, at, offers, new Decision(asked, schedule.basis(), new double[0], null));
            double emission = played.costs(park).emission();
            cost = cost.plus(new Cost(share * (schedule.costs()[slot] - emission), share * emission, 0));
            states = played.states();
            for (int d = 0; d < levels.size(); d++) {
                if (levels.get(d) instanceof State.Level level) {
                    double[] kwh = schedule.plans().get(d).levelKwh();
                    levels.set(d, new State.Level(level.kwh() + share * (kwh[slot + 1] - kwh[slot])));
                }
            }
        }
        return cost;
    }
}
