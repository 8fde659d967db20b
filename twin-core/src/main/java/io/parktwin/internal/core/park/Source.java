package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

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
        implements Device.OnOneBus, Generator {
    @Override
    public Optional<Generator> asGenerator() {
        return Optional.of(this);
    }

    @Override
    public boolean isDispatchable() {
        return true;
    }

    @Override
    public double ratedKw() {
        return capacityKw;
    }

    @Override
    public List<Route> routes() {
        return Route.on(bus, true, false);
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.of(withCarbon(at, carbonPrice));
    }

    @Override
    public OptionalDouble firmPrice(Moment at, double carbonPrice) {
        return curtailable && !availability.varies()
                ? OptionalDouble.of(withCarbon(at, carbonPrice))
                : OptionalDouble.empty();
    }

    @Override
    public double availableKw(Moment moment) {
        return capacityKw * Math.max(0, availability.at(moment));
    }

    public double withCarbon(Moment moment, double carbonPrice) {
        return costPerKwh.at(moment) + carbonPrice * co2KgPerKwh + pollution.costPerKwh();
    }

    @Override
    public boolean isRenewable() {
        return availability.varies() && co2KgPerKwh <= 0;
    }
}
