package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * What can supply a bus while its grid is down: its own stores, its firm sources, and converters that feed it with the stores and the
 * remaining grids of their fuel. A converter counts at its full-load efficiency, and is taken to get rid of its other outputs.
 */
public final class BackupSupply {
    /** A converter at full load. {@code kw} is what all its units give the bus. */
    public record Engine(int device, int fuelBus, double kw, double fuelPerKwh) {}

    private final Park park;
    private final OutageReserve reserve;
    private final Map<Integer, Physics> converters = new TreeMap<>();
    private final Map<Integer, Store> stores;

    public BackupSupply(Park park, OutageReserve reserve) {
        this.park = park;
        this.reserve = reserve;
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            if (device.converts()
                    && device.routes().stream().anyMatch(route -> route.fed().contains(reserve.bus()))) {
                converters.put(d, Physics.KINDS.make(device, park));
            }
        }
        this.stores = park.devicesWith(Device::asStore);
        stores.values()
                .removeIf(store -> store.bus() != reserve.bus()
                        && converters.keySet().stream()
                                .map(park.devices()::get)
                                .flatMap(converter -> converter.routes().stream())
                                .noneMatch(route -> route.fed().contains(reserve.bus())
                                        && route.drawn().contains(store.bus())));
    }

    /** Those on the bus, and those of fuel, by device. */
    public Map<Integer, Store> stores() {
        return stores;
    }

    /** Whether the bus's grids can no longer give the critical load. */
    public boolean isDown(Moment at) {
        return park.devices().stream()
                        .flatMap(device -> device.asTrader().stream())
                        .filter(grid -> grid.bus() == reserve.bus())
                        .mapToDouble(grid -> grid.imports().maxKw().at(at))
                        .sum()
                < reserve.criticalKw().at(at);
    }

    /** The most efficient first. */
    public List<Engine> engines(Moment at) {
        List<Engine> engines = new ArrayList<>();
        converters.forEach((d, physics) -> {
            Device device = park.devices().get(d);
            int port = Arrays.stream(device.ports()).boxed().toList().indexOf(reserve.bus());
            List<Band> modes = physics.fullLoad(at);
            double units =
                    device.ratedKw() / modes.stream().mapToDouble(Band::toKw).reduce(Double.MIN_NORMAL, Math::max);
            modes.stream()
                    .filter(full -> full.flowKw(port, full.toKw()) > 0)
                    .findFirst()
                    .ifPresent(full -> {
                        int input = device.inputPort(full.mode());
                        double kw = full.flowKw(port, full.toKw());
                        engines.add(new Engine(
                                d,
                                device.ports()[input],
                                units * kw * device.usable().at(at),
                                -full.flowKw(input, full.toKw()) / kw));
                    });
        });
        engines.sort(Comparator.comparingDouble(Engine::fuelPerKwh));
        return engines;
    }

    /** What a device gives a bus for as long as it is asked: a grid that does not fail, or a source that does not follow the weather. */
    public double firmKw(Device device, int bus, Moment at) {
        return device.asTrader()
                .filter(grid -> grid.bus() == bus && !reserve.loses(device))
                .map(grid -> grid.imports().maxKw().at(at))
                .or(() -> device.asGenerator()
                        .filter(source -> source.bus() == bus && !source.isRenewable())
                        .map(source -> source.availableKw(at)))
                .orElse(0.0);
    }

    /** The steady power that can be kept up for some hours, from the stores' levels by device. */
    public double carriedKw(Moment at, IntToDoubleFunction levelKwh, double hours) {
        double[] kw = new double[park.buses().size()];
        Arrays.setAll(
                kw,
                bus -> park.devices().stream()
                        .mapToDouble(device -> firmKw(device, bus, at))
                        .sum());
        stores.forEach((d, store) -> kw[store.bus()] += Math.min(
                store.discharge().maxKw() * park.devices().get(d).usable().at(at),
                Math.max(0, levelKwh.applyAsDouble(d) - store.minKwh())
                        * store.discharge().efficiency()
                        / Math.max(1e-9, hours)));
        for (Engine engine : engines(at)) {
            double givenKw = Math.min(engine.kw(), kw[engine.fuelBus()] / engine.fuelPerKwh());
            kw[engine.fuelBus()] -= givenKw * engine.fuelPerKwh();
            kw[reserve.bus()] += givenKw;
        }
        return kw[reserve.bus()];
    }
}
