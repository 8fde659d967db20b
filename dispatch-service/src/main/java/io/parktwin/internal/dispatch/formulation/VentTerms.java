package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Solution;

/** What a vent takes in each slot. */
final class VentTerms implements Terms {
    private final Vent vent;
    private final int[] taken;

    VentTerms(Vent vent, Terms.Place place) {
        this.vent = vent;
        ModelBuilder builder = place.builder();
        taken = new int[builder.slots];
        builder.eachSlot(t -> {
            double maxKw = vent.maxKw().at(builder.at(t));
            taken[t] =
                    builder.flow(vent.bus(), t, -1, 0, maxKw, vent.costPerKwh().at(builder.at(t)));
            builder.addCapacity(vent.bus(), t, -maxKw);
        });
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        return Schedule.Plan.of(solution.values(taken));
    }

    @Override
    public void add(ReserveCase reserveCase) {
        Moment at = reserveCase.at;
        reserveCase.flow(vent.bus(), -vent.maxKw().at(at), 0);
    }
}
