package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import java.util.List;

/** A part of a grid's bill that depends on more than the step, and so keeps a state of its own. */
public sealed interface TariffComponent permits DemandCharge, UtilityTariff {
    /** The same charges in the general form. */
    UtilityTariff inFull();

    /** Two components of one shape can take each other's states. */
    default List<Object> shape() {
        return List.of(getClass());
    }

    /** The most that it can add to the cost of one kWh in a moment. */
    double highestPricePerKwh(Moment at);
}
