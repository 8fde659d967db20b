package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.Route;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds buses that nothing supplies, or that nothing takes from. */
final class WiringChecks {
    private WiringChecks() {}

    /** {@code devices} maps each device to its entry in the park file, where problems are reported. */
    static void run(List<Bus> buses, Map<Device, Item> devices) {
        List<Route> routes = devices.keySet().stream()
                .flatMap(device -> device.routes().stream())
                .toList();
        BitSet supplied = supplied(routes);
        BitSet taken = new BitSet();
        routes.forEach(route -> route.drawn().forEach(taken::set));
        devices.forEach((device, item) -> {
            device.asDemand()
                    .filter(load -> !load.demandKw().equals(Value.ZERO))
                    .map(Demand::bus)
                    .or(() -> device.asFlexible().map(Flexible::bus))
                    .filter(bus -> !supplied.get(bus))
                    .ifPresent(bus -> item.error("the bus " + buses.get(bus).name() + " has this load and no supply. "
                            + fix(bus, buses, devices.keySet(), supplied)));
            for (Route route : device.converts() ? device.routes() : List.<Route>of()) {
                route.drawn().stream()
                        .filter(bus -> !supplied.get(bus))
                        .forEach(bus -> item.warning("cannot run, because nothing supplies "
                                + buses.get(bus).name() + ". Add a grid or a source there."));
                route.fed().stream()
                        .filter(bus -> !taken.get(bus))
                        .forEach(bus -> item.warning("nothing takes its "
                                + buses.get(bus).name() + ", so running it would spill. Add a load or a vent there."));
            }
        });
    }

    static void checkGridNames(Map<Device, Item> devices) {
        List<String> grids = devices.keySet().stream()
                .filter(device -> device.asTrader().isPresent())
                .map(Device::name)
                .toList();
        devices.forEach((device, item) -> Stream.concat(
                        device.asAllowance().map(Allowance::grid).stream(),
                        device.asReserve().stream().flatMap(reserve -> reserve.failing().stream()))
                .filter(grid -> !grid.isEmpty() && !grids.contains(grid))
                .forEach(grid -> item.error("there is no grid " + grid + ". " + Suggestions.fix(grid, grids))));
    }

    private static String fix(int bus, List<Bus> buses, Collection<Device> devices, BitSet supplied) {
        for (Device device : devices) {
            for (Route route : device.routes()) {
                Optional<Integer> lacking = route.drawn().stream()
                        .filter(needed -> !supplied.get(needed))
                        .findFirst();
                if (lacking.isPresent() && route.fed().contains(bus)) {
                    String needed = buses.get(lacking.get()).name();
                    return device.name() + " could feed it, but nothing supplies " + needed
                            + ". Add a grid or a source on " + needed + ".";
                }
            }
        }
        return "Add a grid, a source or a converter that feeds it.";
    }

    private static BitSet supplied(List<Route> routes) {
        BitSet supplied = new BitSet();
        int before = -1;
        while (supplied.cardinality() > before) {
            before = supplied.cardinality();
            routes.stream()
                    .filter(route -> route.drawn().stream().allMatch(supplied::get))
                    .forEach(route -> route.fed().forEach(supplied::set));
        }
        return supplied;
    }
}
