package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import java.util.ArrayList;
import java.util.List;

/** The cost of each day of one run, and the device states at the end of each day. */
final class DailyCosts implements StepListener {
    private final Park park;
    private final int[] edges;
    private final List<Cost> costs = new ArrayList<>();
    private final List<List<State>> states = new ArrayList<>();
    private double unserved;
    private Cost today = Cost.ZERO;

    DailyCosts(Operation operation) {
        this.park = operation.study().park();
        this.edges = operation.dayEdges();
        states.add(operation.start());
    }

    @Override
    public void settled(SettledStep step) {
        Costs own = step.costs(park);
        unserved += own.unserved();
        today = today.plus(new Cost(own.total() - own.emission(), own.emission(), 0));
        if (step.step() + 1 == edges[costs.size() + 1]) {
            costs.add(today);
            states.add(step.states());
            today = Cost.ZERO;
        }
    }

    double unserved() {
        return unserved;
    }

    int days() {
        return costs.size();
    }

    Cost cost(int day) {
        return costs.get(day);
    }

    /** The device states at the start of a day. {@code states(days())} gives those at the end of the last day. */
    List<State> states(int day) {
        return states.get(day);
    }
}
