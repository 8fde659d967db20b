package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;

/** The properties of a load. */
public interface Demand {
    int bus();

    /** Below zero, it feeds the bus. */
    Value demandKw();

    /** The most that may be shed; {@link Value#ZERO} if it is not interruptible. */
    Value interruptibleKw();

    /** The part of the demand that is not interruptible. */
    double firmKw(Moment moment);

    /** The same device with another price for what may be shed. */
    Device interruptedAt(Value price);
}
