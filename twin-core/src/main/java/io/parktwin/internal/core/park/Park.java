package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A park as its file describes it, without the data of its series.
 *
 * @param devices as the dispatcher models them
 * @param actual the same devices as they really behave
 * @param external the devices that another program plays; their entries in {@code devices} are models of them
 */
public record Park(
        String name,
        String currency,
        Timeline timeline,
        double carbonPrice,
        double unservedPrice,
        List<Bus> buses,
        List<Device> devices,
        List<Device> actual,
        Set<Integer> external,
        DispatchSettings dispatch) {

    /** The row of {@code flows.csv} for surplus with nowhere to go. */
    public static final String SPILLED = "spilled";

    /** The row of {@code flows.csv} for energy that a device had to draw and nothing supplied. */
    public static final String UNSERVED = "unserved";

    /** The row of {@code flows.csv} for what the meters on a bus leave over. */
    public static final String UNEXPLAINED = "unexplained";

    private static final int FRESH_START_STEPS = 168;

    /** A minimum time makes no window longer than this. */
    public static final long LONGEST_WINDOW_SECONDS = 14L * Durations.DAY;

    /** The park as it really behaves: what the actors run, and the ledger bills. */
    public Park plant() {
        return withDevices(actual, actual);
    }

    /** The park if it behaved just as it is modelled. */
    public Park modelled() {
        return withDevices(devices, devices);
    }

    public Park withDevices(List<Device> model, List<Device> real) {
        return new Park(name, currency, timeline, carbonPrice, unservedPrice, buses, model, real, external, dispatch);
    }

    /** The park with each device changed, as modelled and as it behaves. */
    public Park withEach(UnaryOperator<Device> change) {
        return withDevices(
                devices.stream().map(change).toList(),
                actual.stream().map(change).toList());
    }

    /** See {@link Device#asKnownIn}. */
    public Park asKnownIn(int step) {
        return withEach(device -> device.asKnownIn(timeline.epochSecond(step), timeline.epochSecond(step + 1)));
    }

    /** The park as if it had no stores. They keep their places, but neither charge nor discharge, and hold no reserve. */
    public Park withIdleStores() {
        return withEach(device -> device.asStore()
                .map(store -> store.withPower(0).asStore().orElseThrow().endingAt(Store.Ending.FREE, 0))
                .or(() -> device.asReserve().map(OutageReserve::waived))
                .orElse(device));
    }

    public Park withPrices(double carbon, double unserved) {
        return new Park(name, currency, timeline, carbon, unserved, buses, devices, actual, external, dispatch);
    }

    public Park with(DispatchSettings settings) {
        return new Park(
                name, currency, timeline, carbonPrice, unservedPrice, buses, devices, actual, external, settings);
    }

    public Park over(Timeline period) {
        return new Park(name, currency, period, carbonPrice, unservedPrice, buses, devices, actual, external, dispatch);
    }

    /** The devices that have some capability, such as {@code Device::asStore}, by their indexes. */
    public <T> SortedMap<Integer, T> devicesWith(Function<Device, Optional<T>> capability) {
        SortedMap<Integer, T> found = new TreeMap<>();
        for (int d = 0; d < devices.size(); d++) {
            int index = d;
            capability.apply(devices.get(d)).ifPresent(able -> found.put(index, able));
        }
        return found;
    }

    /** By bus, what the loads ask for. */
    public double[] loadKw(Moment at) {
        double[] kw = new double[buses.size()];
        for (Device device : devices) {
            Demand load = device.asDemand().orElse(null);
            if (load != null) {
                kw[load.bus()] += load.demandKw().at(at);
            }
        }
        return kw;
    }

    /**
     * The solver's penalty per kWh for energy that no device supplies. It must exceed the value of all the load that a
     * chain of heat pumps could serve from that kWh, or the solver would use it rather than shed load.
     */
    public double missingEnergyPrice() {
        return 50 * unservedPrice;
    }

    /**
     * How far a rolling window looks. That is the horizon, unless a unit's minimum time is so long that the window would not see what
     * follows from a start or a stop.
     */
    public long windowSeconds() {
        long binding = devices.stream().mapToLong(Device::minimumSeconds).max().orElse(0);
        return Math.max(
                dispatch.horizonSeconds(), Math.min(LONGEST_WINDOW_SECONDS, binding + dispatch.horizonSeconds() / 2));
    }

    public int everySteps() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, dispatch.everySeconds() / timeline.stepSeconds()));
    }

    /**
     * Whether controllers drop their cached state as this step begins. Decisions from here on then depend only on the
     * devices' states, and not on the warm solver's history.
     */
    public boolean isFreshStart(int step) {
        return step == lastFreshStart(step);
    }

    public int lastFreshStart(int step) {
        int every = everySteps();
        return step - step % (every * Math.max(1, FRESH_START_STEPS / every));
    }

    /** The series that are its grids' prices for a kWh. */
    public Set<Integer> priceSeries() {
        return devicesWith(Device::asTrader).values().stream()
                .flatMap(
                        grid -> Stream.of(grid.imports().price(), grid.exports().price()))
                .filter(Value::varies)
                .map(Value::series)
                .collect(Collectors.toSet());
    }

    /** The series that its devices follow. */
    public Set<Integer> seriesInUse() {
        return DeviceFigures.series(
                Stream.concat(devices.stream(), actual.stream()).toList());
    }

    /** Whether it has a store that can hold anything. */
    public boolean canStore() {
        return devicesWith(Device::asStore).values().stream().anyMatch(store -> store.capacityKwh() > 0);
    }
}
