package io.parktwin.internal.dispatch.reserve;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * All the stores that can relieve one bus, as a single store, and the load that is left for them and the bus's grid. A cold tank counts
 * for the electricity that its chiller would draw. Every other supply is taken to run at full load, so the pool never overstates a need.
 */
public final class StorePool {
    /** Converters whose draws differ by less than this factor count as equally efficient. */
    private static final double ALIKE = 1.2;

    /** A converter that draws on this bus: the kW that it draws for each that it gives, and the most that it gives. */
    private record Feeder(double factor, double kw) {}

    /** By the bus that they feed, the most efficient first. */
    private final Map<Integer, List<Feeder>> feeders = new TreeMap<>();

    private final Park park;
    private final int bus;
    /** By bus, the kW that this one is spared for each kW there. */
    private final double[] factors;
    /** By bus, what converters can give without drawing on this one. */
    private final double[] convertedKw;

    private final double[][] uncoveredKw;
    private final int grid;
    private final List<Demand> loads = new ArrayList<>();
    private final List<Generator> sources = new ArrayList<>();
    private final List<Trader> otherGrids = new ArrayList<>();
    private final boolean hasOwnStore;
    private final Map<Integer, Store> stores;

    /** {@code grid} is the device whose import is to be held down, or -1. Converters are taken as they are in the first slot. */
    public StorePool(Park park, List<Physics> physics, int bus, int grid, List<Moment> slots) {
        this.park = park;
        this.bus = bus;
        this.grid = grid;
        this.factors = new double[park.buses().size()];
        this.convertedKw = new double[factors.length];
        for (int d = 0; d < physics.size(); d++) {
            Device device = park.devices().get(d);
            device.asDemand().ifPresent(loads::add);
            device.asGenerator().ifPresent(sources::add);
            if (d != grid) {
                device.asTrader().ifPresent(otherGrids::add);
            }
            List<Band> modes = physics.get(d).fullLoad(slots.get(0));
            if (!modes.isEmpty()) {
                add(device, modes);
            }
        }
        feeders.forEach((other, all) -> {
            all.sort(Comparator.comparingDouble(Feeder::factor));
            factors[other] = all.get(0).factor();
        });
        this.uncoveredKw = new double[slots.size()][];
        Arrays.setAll(uncoveredKw, t -> uncoveredKw(slots.get(t)));
        // A bus that has enough other supply cannot relieve this one any further.
        Arrays.setAll(factors, other -> other == bus ? 1 : isEverShort(other) ? factors[other] : 0);
        this.stores = new TreeMap<>(park.devicesWith(Device::asStore));
        stores.values().removeIf(store -> factors[store.bus()] == 0);
        this.hasOwnStore = stores.values().stream().anyMatch(store -> store.bus() == bus);
    }

    private boolean isEverShort(int other) {
        for (double[] kw : uncoveredKw) {
            if (kw[other] > 0) {
                return true;
            }
        }
        return false;
    }

    private void add(Device converter, List<Band> modes) {
        double unitKw = Double.MIN_NORMAL;
        for (Band mode : modes) {
            unitKw = Math.max(unitKw, mode.toKw());
        }
        for (Band mode : modes) {
            add(converter, mode, converter.ratedKw() / unitKw);
        }
    }

    private void add(Device converter, Band full, double units) {
        int[] ports = converter.ports();
        int input = converter.inputPort(full.mode());
        for (int port = 0; port < ports.length; port++) {
            double kw = full.flowKw(port, full.toKw());
            if (kw > 0 && ports[input] == bus) {
                feeders.computeIfAbsent(ports[port], other -> new ArrayList<>())
                        .add(new Feeder(-full.flowKw(input, full.toKw()) / kw, units * kw));
            } else if (kw > 0) {
                convertedKw[ports[port]] += units * kw;
            }
        }
    }

    /** Whether the load on a bus comes down to this one. */
    boolean counts(int other) {
        return factors[other] > 0;
    }

    boolean isEmpty() {
        return stores.isEmpty();
    }

    /** By slot and bus, the firm load that no source, other grid or converter covers. Below zero, there is supply to spare. */
    public double[][] uncoveredKw() {
        return uncoveredKw;
    }

    private double[] uncoveredKw(Moment at) {
        double[] kw = new double[convertedKw.length];
        for (int other = 0; other < kw.length; other++) {
            kw[other] = -convertedKw[other];
        }
        for (Demand load : loads) {
            kw[load.bus()] += load.firmKw(at);
        }
        for (Generator source : sources) {
            kw[source.bus()] -= source.availableKw(at);
        }
        for (Trader other : otherGrids) {
            kw[other.bus()] -= other.imports().maxKw().at(at);
        }
        return kw;
    }

    /** What this bus has to find for the load that is uncovered on some bus. */
    double drawKw(int other, double uncoveredKw) {
        return other == bus ? uncoveredKw : factors[other] * Math.max(0, uncoveredKw);
    }

    /** What this bus has to find, given what is uncovered on each. */
    double demandKw(IntToDoubleFunction uncoveredKw) {
        double kw = 0;
        for (int other = 0; other < factors.length; other++) {
            kw += counts(other) ? drawKw(other, uncoveredKw.applyAsDouble(other)) : 0;
        }
        return kw;
    }

    /**
     * How much more the most efficient converters of a bus could draw before they are at full load. A store on this bus itself needs no converter.
     */
    double headroomKw(int other, double uncoveredKw) {
        if (other == bus) {
            return hasOwnStore ? Double.POSITIVE_INFINITY : 0;
        }
        List<Feeder> all = requireNonNull(feeders.get(other));
        double kw = 0;
        for (Feeder feeder : all) {
            kw += feeder.factor() <= ALIKE * factors[other] ? feeder.kw() : 0;
        }
        return factors[other] * (kw - Math.max(0, uncoveredKw));
    }

    /** What a kW is worth beyond that headroom, where the next best converters have to do the work. */
    double beyondHeadroom() {
        return feeders.entrySet().stream()
                .filter(entry -> entry.getKey() != bus)
                .flatMapToDouble(entry -> entry.getValue().stream()
                        .filter(feeder -> feeder.factor() > ALIKE * factors[entry.getKey()])
                        .mapToDouble(feeder -> factors[entry.getKey()] / feeder.factor()))
                .max()
                .orElse(0);
    }

    public double limitKw(Moment at) {
        return grid < 0
                ? 0
                : park.devices()
                        .get(grid)
                        .asTrader()
                        .orElseThrow()
                        .imports()
                        .maxKw()
                        .at(at);
    }

    /** A store on another bus can spare this one no more than that bus's load. */
    public double dischargeKw(double[] uncoveredKw) {
        return stores.values().stream()
                .mapToDouble(store -> factors[store.bus()]
                        * Math.min(
                                store.discharge().maxKw(),
                                store.bus() == bus ? Double.POSITIVE_INFINITY : Math.max(0, uncoveredKw[store.bus()])))
                .sum();
    }

    public double chargeKw() {
        return stores.values().stream()
                .mapToDouble(store -> factors[store.bus()] * store.charge().maxKw())
                .sum();
    }

    /** The share of a charged kWh that comes back. */
    public double efficiency() {
        return stores.values().stream()
                        .mapToDouble(store -> weight(store)
                                * store.capacityKwh()
                                * store.charge().efficiency()
                                * store.discharge().efficiency())
                        .sum()
                / Math.max(Double.MIN_NORMAL, kwh(Store::capacityKwh));
    }

    /** By device, the kWh that the bus gets for a kWh of its level. */
    double[] weights() {
        return IntStream.range(0, park.devices().size())
                .mapToDouble(d -> stores.containsKey(d) ? weight(stores.get(d)) : 0)
                .toArray();
    }

    private double weight(Store store) {
        return factors[store.bus()] * store.discharge().efficiency();
    }

    /** The weighted sum of some level of each store. */
    public double kwh(ToDoubleFunction<Store> level) {
        return stores.values().stream()
                .mapToDouble(store -> weight(store) * level.applyAsDouble(store))
                .sum();
    }

    /** What the stores can give the bus now. */
    double usableKwh(List<State> states) {
        return stores.entrySet().stream()
                .mapToDouble(entry -> weight(entry.getValue())
                        * Math.max(
                                0,
                                ((State.Level) states.get(entry.getKey())).kwh()
                                        - entry.getValue().minKwh()))
                .sum();
    }
}
