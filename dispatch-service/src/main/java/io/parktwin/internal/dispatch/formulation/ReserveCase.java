package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;

/**
 * One slot once more, with its reserve called on. Each device adds flows of its own for it, within what its planned
 * level, last output and on/off state allow. So a heat pump's reserve counts only as far as it can get the electricity.
 */
final class ReserveCase {
    /** Too little to shed load for, even if one stored kWh serves as the reserve of many slots. */
    private static final double SHARE_OF_UNSERVED_PRICE = 0.02;

    final int slot;
    final Moment at;
    final Model model;
    private final int[] balance;

    /** Takes the reserve by bus and slot, and 1 if it is more load or -1 if it is less. */
    ReserveCase(ModelBuilder builder, int slot, double[][] kw, int sign) {
        this.slot = slot;
        this.at = builder.at(slot);
        this.model = builder.model;
        this.balance = new int[kw.length];
        double price = builder.perKwh(slot, SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice());
        for (int bus = 0; bus < balance.length; bus++) {
            balance[bus] = model.equalTo(sign * kw[bus][slot]);
            add(bus, model.variable(0, builder.firmReserve ? 0 : Model.INFINITY, price), 1);
            add(bus, model.variable(0, builder.firmReserve ? 0 : Model.INFINITY, price), -1);
        }
    }

    /** Adds a variable for a flow into a bus. */
    int flow(int bus, double lowKw, double highKw) {
        int variable = model.variable(lowKw, highKw, 0);
        add(bus, variable, 1);
        return variable;
    }

    void add(int bus, int variable, double kw) {
        model.term(balance[bus], variable, kw);
    }
}
