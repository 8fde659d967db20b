package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Looks at all the prices of a park together. */
final class PriceChecks {
    private final Map<Device, Item> devices;
    private final SeriesTable series;
    private final double carbonPrice;

    PriceChecks(Map<Device, Item> devices, SeriesTable series, double carbonPrice) {
        this.devices = devices;
        this.series = series;
        this.carbonPrice = carbonPrice;
    }

    /**
     * The default price of unserved energy: a power of ten, at least 1000, and at least 100 times the highest price
     * known at the start. Later readings must not change earlier decisions, so a later price raises it only if that
     * price exceeds a tenth of it.
     */
    double defaultUnservedPrice() {
        double floor = Math.max(Math.max(1000, 100 * highestPrice(true)), 10 * highestPrice(false));
        return Math.pow(10, Math.ceil(Math.log10(floor) - 1e-12));
    }

    private double highestPrice(boolean knownAtStart) {
        double[] largest = series.series().stream()
                .mapToDouble(one -> {
                    int first = Math.max(0, -one.historySteps());
                    int end = knownAtStart && !(one.foresight() instanceof Foresight.Known)
                            ? first + 1
                            : one.values().length - one.historySteps();
                    return IntStream.range(first, end)
                            .mapToDouble(step -> Math.abs(one.at(step)))
                            .filter(Double::isFinite)
                            .max()
                            .orElse(0);
                })
                .toArray();
        Moment dearest = Moment.of(series.timeline(), 0, 1, largest);
        return devices.keySet().stream()
                .flatMapToDouble(device -> device.prices(dearest, carbonPrice))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Reports unbounded arbitrage: an unlimited import that another device can take without limit and at a profit. */
    void rejectEndlessProfit() {
        devices.forEach((device, item) -> device.asTrader()
                .filter(grid -> grid.imports().maxKw().isUnlimited())
                .ifPresent(grid -> {
                    for (Device taker : devices.keySet()) {
                        taker.unlimitedRevenue(carbonPrice)
                                .filter(revenue -> !taker.name().equals(device.name()) && taker.mainBus() == grid.bus())
                                .ifPresent(revenue -> rejectEndlessProfit(grid, item, taker, revenue));
                    }
                }));
    }

    private void rejectEndlessProfit(Trader grid, Item where, Device taker, ToDoubleFunction<Moment> revenue) {
        IntStream.range(0, series.timeline().steps())
                .filter(step -> revenue.applyAsDouble(series.moment(step))
                        > grid.imports().withCarbon(series.moment(step), carbonPrice))
                .findFirst()
                .ifPresent(step ->
                        where.error("at " + series.timeline().clock(step) + ", importing here and passing it to "
                                + taker.name() + " would earn money without limit. Give one of them a max_kw."));
    }
}
