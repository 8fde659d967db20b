package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;

/** A part of a grid's bill that depends on more than the step, and so keeps a state of its own. */
public sealed interface TariffComponent permits DemandCharge {
    /** The most that it can add to the cost of one kWh in a moment. */
    double highestPricePerKwh(Moment at);
}
