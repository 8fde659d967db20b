package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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
     * A power of ten far above every price. It goes by what is known at the start, so that later readings do not change
     * earlier decisions, unless they come within a tenth of it.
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
                .flatMapToDouble(device -> prices(device, dearest))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** What a kWh can cost at a device, with a charge per kW or per start spread over one step. */
    private DoubleStream prices(Device device, Moment at) {
        if (device instanceof Grid grid) {
            return DoubleStream.of(
                    grid.imports().withCarbon(at, carbonPrice),
                    grid.exports().withCarbon(at, carbonPrice),
                    grid.demandCharge() == null
                            ? 0
                            : grid.demandCharge().perKw().at(at) / at.hours());
        } else if (device instanceof Load load) {
            return DoubleStream.of(load.interruptionPrice().at(at));
        } else if (device instanceof Source source) {
            return DoubleStream.of(source.withCarbon(at, carbonPrice));
        } else if (device instanceof Vent vent) {
            return DoubleStream.of(vent.costPerKwh().at(at));
        } else if (device instanceof Storage store) {
            return DoubleStream.of(
                    store.charge().costPerKwh().at(at),
                    store.discharge().costPerKwh().at(at));
        }
        if (!(device instanceof Converter converter)) {
            return DoubleStream.empty();
        }
        return converter.modes().stream()
                .mapToDouble(mode -> Math.abs(mode.costPerKwh().at(at))
                        + carbonPrice * Math.abs(mode.co2KgPerKwh())
                        + converter.commitment().startCost() / Math.max(1, mode.maxKw()) / at.hours());
    }

    /** Reports a grid without a limit that could pass energy to another device without one, at a profit. */
    void rejectEndlessProfit() {
        for (Map.Entry<Device, Item> entry : devices.entrySet()) {
            if (entry.getKey() instanceof Grid grid && grid.imports().maxKw().isUnlimited()) {
                for (Device taker : devices.keySet()) {
                    if (!taker.name().equals(grid.name())
                            && taker instanceof Device.OnOneBus other
                            && other.bus() == grid.bus()) {
                        rejectEndlessProfit(grid, entry.getValue(), taker);
                    }
                }
            }
        }
    }

    private void rejectEndlessProfit(Grid grid, Item where, Device taker) {
        ToDoubleFunction<Moment> revenue;
        if (taker instanceof Grid other && other.exports().maxKw().isUnlimited()) {
            revenue = at -> other.exports().withCarbon(at, carbonPrice);
        } else if (taker instanceof Vent vent && vent.maxKw().isUnlimited()) {
            revenue = at -> -vent.costPerKwh().at(at);
        } else {
            return;
        }
        IntStream.range(0, series.timeline().steps())
                .filter(step -> revenue.applyAsDouble(series.moment(step))
                        > grid.imports().withCarbon(series.moment(step), carbonPrice))
                .findFirst()
                .ifPresent(step ->
                        where.error("at " + series.timeline().clock(step) + ", importing here and passing it to "
                                + taker.name() + " would earn money without limit. Give one of them a max_kw."));
    }
}
