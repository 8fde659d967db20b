package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;

/** The properties of a device that supplies energy without drawing on a bus, such as PV. */
public interface Generator {
    int bus();

    /** The share of its capacity that it can give. */
    Value availability();

    double availableKw(Moment moment);

    boolean curtailable();

    /** Whether it follows the weather and emits no CO2. */
    boolean isRenewable();
}
