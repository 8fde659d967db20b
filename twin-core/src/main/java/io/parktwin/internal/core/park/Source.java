package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;

/** A supply that draws on no bus, such as sun or wind. */
public record Source(
        String name,
        int bus,
        double capacityKw,
        Value availability,
        boolean curtailable,
        Value costPerKwh,
        double co2KgPerKwh,
        Pollution pollution)
        implements Device.OnOneBus {

    public double availableKw(Moment moment) {
        return capacityKw * Math.max(0, availability.at(moment));
    }

    public double withCarbon(Moment moment, double carbonPrice) {
        return costPerKwh.at(moment) + carbonPrice * co2KgPerKwh + pollution.costPerKwh();
    }

    /** Whether it follows the weather and emits no CO2. */
    public boolean isRenewable() {
        return availability.varies() && co2KgPerKwh <= 0;
    }
}
