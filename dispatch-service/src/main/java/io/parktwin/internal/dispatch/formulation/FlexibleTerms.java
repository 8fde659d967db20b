package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.dispatch.solver.Model;

/** What the flexible demands share: a variable for all that one draws in each slot. */
abstract class FlexibleTerms implements Terms {
    final ModelBuilder builder;
    final Model model;
    final int[] drawn;
    private final int bus;

    FlexibleTerms(Flexible demand, Terms.Place place) {
        this.builder = place.builder();
        this.model = builder.model;
        this.bus = demand.bus();
        this.drawn = new int[builder.slots];
        builder.eachSlot(t -> {
            drawn[t] = builder.flow(bus, t, -1, 0, demand.mostKw(builder.at(t)), 0);
            builder.addCapacity(bus, t, -demand.mostKw(builder.at(t)));
        });
    }

    /** A variable for what goes unserved. One unit of it stands for so many kWh. */
    final int unserved(int slot, double kwhEach) {
        int variable = model.variable(0, Model.INFINITY, builder.money(kwhEach * builder.park.unservedPrice()));
        builder.addToYear(
                all -> all.lostKwh, slot, variable, kwhEach / builder.at(slot).hours());
        return variable;
    }

    @Override
    public final void add(ReserveCase reserveCase) {
        reserveCase.add(bus, drawn[reserveCase.slot], -1);
    }

    @Override
    public final void addSetPoint(Model into, int row, int slot, int mode) {
        into.term(row, drawn[slot], 1);
    }
}
