package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Energy that stores and fuel hold back, to carry a critical load on a bus while its grid is down. It has no ports.
 *
 * @param failing the names of the grids that fail together with those on its bus
 * @param refillSeconds after an outage and at the start, during which a shortfall has no price
 * @param shortfallPrice for each kW that could not be carried, and each hour; NaN for a hundredth of the price of unserved energy
 */
public record OutageReserve(
        String name,
        int bus,
        Value criticalKw,
        double hours,
        List<String> failing,
        long refillSeconds,
        double shortfallPrice)
        implements Device {

    @Override
    public Optional<OutageReserve> asReserve() {
        return Optional.of(this);
    }

    /**
     * What shedding a kWh of the critical load weighs while the grid is down. It exceeds the value of the heat that a heat pump could make of that kWh, and stays below {@link Park#missingEnergyPrice}.
     */
    public static double criticalPrice(Park park) {
        return 20 * park.unservedPrice();
    }

    /** The most that the loads on its bus can go without and still leave the critical load served. */
    public double sheddableKw(Park park, Moment at) {
        return Math.max(0, park.loadKw(at)[bus] - criticalKw.at(at));
    }

    /** Whether a device is one of the grids that fail. */
    public boolean loses(Device device) {
        return device.asTrader()
                .filter(grid -> grid.bus() == bus || failing.contains(device.name()))
                .isPresent();
    }

    Device waived() {
        return new OutageReserve(name, bus, criticalKw, hours, failing, refillSeconds, 0);
    }

    public double priceOfShortfall(Park park) {
        return Double.isNaN(shortfallPrice) ? park.unservedPrice() / 100 : shortfallPrice;
    }

    @Override
    public int[] ports() {
        return new int[0];
    }

    @Override
    public int controls() {
        return 0;
    }

    @Override
    public List<Route> routes() {
        return List.of();
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.empty();
    }
}
