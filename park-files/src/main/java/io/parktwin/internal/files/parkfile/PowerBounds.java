package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Trader;
import java.util.Arrays;
import java.util.List;

/** How large a meter's reading can be before it is a fault of the meter. Real overloads have to stay well within these bounds. */
final class PowerBounds {
    /** No park draws a gigawatt. */
    static final double MOST_KW = 1e6;

    private static final double TIMES_A_RATING = 3;

    /** A converter's other flows differ from its rated one by an efficiency or a COP. */
    private static final double TIMES_A_RATING_ON_ANOTHER_BUS = 30;

    private static final double TIMES_A_CONNECTION = 10;

    private PowerBounds() {}

    static Point.Plausible of(List<Device> devices, Device device, int port) {
        if (device.ratedKw() > 0) {
            return new Point.Plausible(
                    Math.max(device.ratedKw(), -device.lowestKw())
                            * (port == device.ratedPort() ? TIMES_A_RATING : TIMES_A_RATING_ON_ANOTHER_BUS),
                    Double.NaN);
        }
        int bus = device.ports()[port];
        List<Device> onBus = devices.stream()
                .filter(other -> Arrays.stream(other.ports()).anyMatch(own -> own == bus))
                .toList();
        double plantKw = onBus.stream().mapToDouble(Device::ratedKw).sum();
        double gridKw = onBus.stream()
                .flatMap(other -> other.asTrader().stream())
                .mapToDouble(grid -> Math.max(limit(grid.imports()), limit(grid.exports())))
                .sum();
        return gridKw > 0 && Double.isFinite(gridKw)
                ? new Point.Plausible(TIMES_A_CONNECTION * Math.max(gridKw, plantKw), Double.NaN)
                : new Point.Plausible(MOST_KW, plantKw);
    }

    private static double limit(Trader.Side side) {
        return side.maxKw().varies() ? Double.POSITIVE_INFINITY : side.maxKw().constant();
    }

    /** Only a series that is a load's demand is known to be a power. */
    static Point.Plausible ofSeries(List<Device> devices, int series) {
        return devices.stream()
                .filter(device -> device.asDemand()
                        .filter(load -> load.demandKw().series() == series)
                        .isPresent())
                .findFirst()
                .map(load -> of(devices, load, 0))
                .orElse(Point.Plausible.ANY);
    }
}
