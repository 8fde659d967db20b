package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Takes surplus off a bus. */
public record Vent(String name, int bus, Value maxKw, Value costPerKwh) implements Device.OnOneBus {
    @Override
    public boolean dumps() {
        return true;
    }

    @Override
    public List<Route> routes() {
        return Route.on(bus, false, true);
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.of(costPerKwh.at(at));
    }

    @Override
    public Optional<ToDoubleFunction<Moment>> unlimitedRevenue(double carbonPrice) {
        return maxKw.isUnlimited() ? Optional.of(at -> -costPerKwh.at(at)) : Optional.empty();
    }
}
