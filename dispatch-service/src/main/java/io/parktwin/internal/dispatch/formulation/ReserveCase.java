package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;

/**
 * A copy of one slot in which the reserve is called on. Each device adds separate flow variables for this case, limited
 * by its planned level, previous output and on/off state. All buses must balance, so a heat pump's reserve counts only
 * as far as it can get the electricity.
 */
final class ReserveCase {
    /**
     * The penalty for missing reserve. It is low enough that load is never shed to hold a reserve, even if one stored
     * kWh serves as the reserve of many slots.
     */
    static final double SHARE_OF_UNSERVED_PRICE = 0.02;

    /** Whether there is more load or less, and whether a unit that is off may start for it. */
    enum Kind {
        MORE,
        MORE_WITH_STARTS,
        LESS
    }

    final Kind kind;
    final int slot;
    final Moment at;
    final Model model;
    private final int[] balance;

    /** {@code kw} is the reserve by bus and slot.  */
    ReserveCase(ModelBuilder builder, int slot, double[][] kw, Kind kind, double pricePerKwh) {
        this.kind = kind;
        this.slot = slot;
        this.at = builder.at(slot);
        this.model = builder.model;
        this.balance = new int[kw.length];
        double price = builder.perKwh(slot, pricePerKwh);
        for (int bus = 0; bus < balance.length; bus++) {
            balance[bus] = model.equalTo((kind == Kind.LESS ? -1 : 1) * kw[bus][slot]);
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
