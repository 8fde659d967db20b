package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A demand, of which a part may be shed at a price. A negative demand feeds the bus. */
public record Load(String name, int bus, Value demandKw, Value interruptibleKw, Value interruptionPrice)
        implements Device.OnOneBus, Demand {
    @Override
    public Optional<Demand> asDemand() {
        return Optional.of(this);
    }

    @Override
    public Device interruptedAt(Value price) {
        return new Load(name, bus, demandKw, interruptibleKw, price);
    }

    @Override
    public List<Route> routes() {
        return Route.on(bus, demandKw.constant() < 0, true);
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.of(interruptionPrice.at(at));
    }

    @Override
    public double firmKw(Moment moment) {
        double demand = demandKw.at(moment);
        return demand <= 0 ? demand : Math.max(0, demand - interruptibleKw.at(moment));
    }
}
