package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds buses that nothing supplies, or that nothing takes from. */
final class WiringChecks {
    private WiringChecks() {}

    /** The items are where each device stands in the file. */
    static void run(List<Bus> buses, Map<Device, Item> devices) {
        BitSet supplied = supplied(devices.keySet());
        BitSet taken = new BitSet();
        for (Device device : devices.keySet()) {
            if (device instanceof Converter converter) {
                converter.modes().forEach(mode -> drawn(converter, mode).forEach(taken::set));
            } else if (device instanceof Device.OnOneBus
                    && !(device instanceof Source)
                    && !(device instanceof Grid grid && !grid.exports().isOpen())) {
                taken.set(device.ports()[0]);
            }
        }
        devices.forEach((device, item) -> {
            if (device instanceof Load load
                    && !supplied.get(load.bus())
                    && !load.demandKw().equals(Value.ZERO)) {
                item.error("the bus " + buses.get(load.bus()).name() + " has this load and no supply. "
                        + fix(load.bus(), buses, devices.keySet(), supplied));
            } else if (device instanceof Converter converter) {
                for (Converter.Mode mode : converter.modes()) {
                    drawn(converter, mode)
                            .filter(bus -> !supplied.get(bus))
                            .forEach(bus -> item.warning("cannot run, because nothing supplies "
                                    + buses.get(bus).name() + ". Add a grid or a source there."));
                    fed(converter, mode)
                            .filter(bus -> !taken.get(bus))
                            .forEach(bus -> item.warning(
                                    "nothing takes its " + buses.get(bus).name()
                                            + ", so running it would spill. Add a load or a vent there."));
                }
            }
        });
    }

    static void checkQuotas(Map<Device, Item> devices) {
        List<String> grids = devices.keySet().stream()
                .filter(Grid.class::isInstance)
                .map(Device::name)
                .toList();
        devices.forEach((device, item) -> {
            if (device instanceof Quota quota && !quota.grid().isEmpty() && !grids.contains(quota.grid())) {
                item.error("there is no grid " + quota.grid() + ". " + Suggestions.fix(quota.grid(), grids));
            }
        });
    }

    private static String fix(int bus, List<Bus> buses, Collection<Device> devices, BitSet supplied) {
        for (Device device : devices) {
            if (device instanceof Converter converter) {
                for (Converter.Mode mode : converter.modes()) {
                    OptionalInt lacking = drawn(converter, mode)
                            .filter(needed -> !supplied.get(needed))
                            .findFirst();
                    if (lacking.isPresent() && fed(converter, mode).anyMatch(output -> output == bus)) {
                        String needed = buses.get(lacking.getAsInt()).name();
                        return converter.name() + " could feed it, but nothing supplies " + needed
                                + ". Add a grid or a source on " + needed + ".";
                    }
                }
            }
        }
        return "Add a grid, a source or a converter that feeds it.";
    }

    private static BitSet supplied(Collection<Device> devices) {
        BitSet supplied = new BitSet();
        int before = -1;
        while (supplied.cardinality() > before) {
            before = supplied.cardinality();
            for (Device device : devices) {
                if (device instanceof Converter converter) {
                    converter.modes().stream()
                            .filter(mode -> drawn(converter, mode).allMatch(supplied::get))
                            .forEach(mode -> fed(converter, mode).forEach(supplied::set));
                } else if (supplies(device)) {
                    supplied.set(device.ports()[0]);
                }
            }
        }
        return supplied;
    }

    private static boolean supplies(Device device) {
        return device instanceof Source
                || (device instanceof Grid grid && grid.imports().isOpen())
                || (device instanceof Load load && load.demandKw().constant() < 0)
                || (device instanceof Storage store
                        && (store.ending() == Storage.Ending.FREE || store.finalKwh() < store.initialKwh()));
    }

    private static IntStream drawn(Converter converter, Converter.Mode mode) {
        return IntStream.range(0, converter.ports().length)
                .filter(port -> port == mode.inputPort()
                        || (!mode.auxiliary().get(port).equals(Value.ZERO) && !feeds(mode, port)))
                .map(port -> converter.ports()[port]);
    }

    private static IntStream fed(Converter converter, Converter.Mode mode) {
        return IntStream.range(0, converter.ports().length)
                .filter(port -> feeds(mode, port))
                .map(port -> converter.ports()[port]);
    }

    private static boolean feeds(Converter.Mode mode, int port) {
        return mode.points().stream()
                .anyMatch(point -> !point.outputs().get(port).equals(Value.ZERO));
    }
}
