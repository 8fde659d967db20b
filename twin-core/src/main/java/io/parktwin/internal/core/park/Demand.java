package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;

/** What a device that has to be served says of itself. */
public interface Demand {
    int bus();

    /** Below zero, it feeds the bus. */
    Value demandKw();

    /** The part of the demand that may not be shed by agreement. */
    double firmKw(Moment moment);

    /** The same device with another price for what may be shed. */
    Device interruptedAt(Value price);
}
