package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;

/** A demand, of which a part may be shed at a price. A negative demand feeds the bus. */
public record Load(String name, int bus, Value demandKw, Value interruptibleKw, Value interruptionPrice)
        implements Device.OnOneBus {

    /** The part of the demand that may not be shed. */
    public double firmKw(Moment moment) {
        double demand = demandKw.at(moment);
        return demand <= 0 ? demand : Math.max(0, demand - interruptibleKw.at(moment));
    }
}
