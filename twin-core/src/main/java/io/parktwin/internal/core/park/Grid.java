package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.DemandRate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A connection to an outside network. */
public record Grid(String name, int bus, Side imports, Side exports, List<TariffComponent> tariff)
        implements Device.OnOneBus, Trader {
    @Override
    public Optional<Trader> asTrader() {
        return Optional.of(this);
    }

    @Override
    public Grid withContract(double kw) {
        return new Grid(
                name,
                bus,
                imports,
                exports,
                tariff.stream()
                        .map(TariffComponent::inFull)
                        .<TariffComponent>map(own -> own.withDemands(own.demands().stream()
                                .map(rate -> rate.with(
                                        rate.billedKw(),
                                        rate.contract()
                                                .map(terms -> new DemandRate.Contract(
                                                        kw, terms.tolerance(), terms.excessPerKw()))))
                                .toList()))
                        .toList());
    }

    @Override
    public List<Route> routes() {
        return Route.on(bus, imports.isOpen(), exports.isOpen());
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.concat(
                DoubleStream.of(imports.withCarbon(at, carbonPrice), exports.withCarbon(at, carbonPrice)),
                tariff.stream().mapToDouble(component -> component.highestPricePerKwh(at)));
    }

    @Override
    public OptionalDouble firmPrice(Moment at, double carbonPrice) {
        return imports.isOpen() ? OptionalDouble.of(imports.withCarbon(at, carbonPrice)) : OptionalDouble.empty();
    }

    @Override
    public Optional<ToDoubleFunction<Moment>> unlimitedRevenue(double carbonPrice) {
        return exports.maxKw().isUnlimited()
                ? Optional.of(at -> exports.withCarbon(at, carbonPrice))
                : Optional.empty();
    }

    @Override
    public boolean isInterchangeableWith(Device other) {
        return OnOneBus.super.isInterchangeableWith(other)
                && other.asTrader().map(Grid::componentKinds).equals(Optional.of(componentKinds(this)));
    }

    private static List<Object> componentKinds(Trader trader) {
        return trader.tariff().stream().<Object>map(TariffComponent::shape).toList();
    }

    @Override
    public Pollution pollution() {
        return imports.pollution();
    }
}
