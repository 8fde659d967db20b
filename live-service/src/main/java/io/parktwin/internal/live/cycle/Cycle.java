package io.parktwin.internal.live.cycle;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.Balancer;
import io.parktwin.internal.dispatch.rules.ReserveGuard;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the set-points on what the meters say now. It keeps each grid within its limits and under the defended peak, and
 * otherwise follows the plan's {@link Intent}. Who helps first is the balancer's choice: the cheapest. It reads no clock, and is for
 * one thread.
 */
public final class Cycle implements AutoCloseable {

    /** A store nears a reserve for outages no faster than it would reach it in a minute. */
    private static final double RESERVE_HOURS = 1.0 / 60;

    private final Park park;
    private final Timeline timeline;
    private final CycleSettings settings;
    private final List<Physics> physics;
    private final Balancer balancer;
    private final Map<Integer, GridGuard> guards = new TreeMap<>();
    private final Map<Integer, BusObserver> observers = new TreeMap<>();
    private final Map<Integer, DrivenDevice> driven = new TreeMap<>();
    private final ReserveGuard guard;
    private Map<Integer, Double> reserveKwh = Map.of();
    private int planStep = -1;
    private Map<Integer, ManualOverride> overrides = Map.of();

    public Cycle(Park park, CycleSettings settings) {
        this.park = park;
        this.timeline = park.timeline();
        this.settings = settings;
        this.physics = Physics.of(park.plant());
        this.balancer = new Balancer(park);
        this.guard = new ReserveGuard(park);
        park.devicesWith(Device::asTrader)
                .keySet()
                .forEach(d -> guards.put(d, new GridGuard(park, physics.get(d), settings)));
        Wiring wiring = new Wiring(park);
        IntStream.range(0, park.buses().size())
                .mapToObj(bus -> new BusObserver(park, wiring, bus, settings))
                .filter(BusObserver::isMetered)
                .forEach(observer -> observers.put(observer.bus, observer));
    }

    /**
     * Runs one cycle.
     *
     * @param step the one whose plan applies. It is later than the plan's own if the steps have fallen behind the clock
     * @throws SolverFault if the balancer finds no answer
     */
    public CycleResult run(CyclePlan plan, int step, CycleInput input) {
        long second = Math.floorDiv(input.millis(), 1000);
        Moment now = new Moment(second, 1, timeline.monthStart(timeline.stepAt(second)), input.values());
        Intent intent = Intent.of(park, plan, step);
        overrides = plan.overrides();
        updateDevices(plan, input, now);
        reserveKwh = guard.floorsKwh(now.lasting(timeline.stepSeconds()), plan.states()::get);
        Allocation allocation = new Allocation(park);
        Map<Integer, Offer> grids = new TreeMap<>();
        guards.forEach((d, guard) -> {
            Optional.ofNullable(input.readings().get(d))
                    .ifPresent(reading -> guard.imports(reading.flow().kw()[0], reading.millis()));
            grids.put(
                    d,
                    guard.offer(now, input.millis(), plan.step(), plan.states().get(d), intent.peakKw()[d]));
        });
        Map<Integer, MeteredBus> metered = new TreeMap<>();
        observers.forEach((bus, observer) -> metered.put(bus, observe(observer, input, grids)));
        metered.forEach((bus, one) -> allocation.add(bus, -one.load().kw()));
        grids.forEach((d, offer) ->
                addGrid(allocation, d, offer, metered.get(park.devices().get(d).mainBus()), intent));
        for (int d = 0; d < physics.size(); d++) {
            if (!guards.containsKey(d)) {
                addUndriven(allocation, d, plan, intent, input, now);
            }
        }
        Map<Integer, BlindLimits> blind = new TreeMap<>();
        metered.values().stream()
                .filter(bus -> bus.observer().isBlind())
                .forEach(bus -> blind.put(bus.observer().bus, new BlindLimits(bus, input, settings)));
        driven.values().forEach(device -> addDriven(allocation, device, intent, input, now, blind));

        List<List<SetPoint>> setPoints = allocate(allocation, intent, now, input.millis(), metered);
        return command(allocation, intent, setPoints, input, grids, metered, blind);
    }

    /** A device whose meter is lost is no longer driven, and begins afresh when it is back. */
    private void updateDevices(CyclePlan plan, CycleInput input, Moment now) {
        for (int d : settings.driven()) {
            CycleInput.DeviceReading reading = input.readings().get(d);
            if (reading == null
                    && !settings.isIdeal()
                    && park.devices().get(d).asDemand().isEmpty()) {
                driven.remove(d);
                continue;
            }
            State start = reading == null
                            || park.devices().get(d).asStore().isPresent()
                            || park.devices().get(d).asFlexible().isPresent()
                    ? plan.states().get(d)
                    : reading.flow().state();
            DrivenDevice device = driven.computeIfAbsent(
                    d, key -> new DrivenDevice(d, park, physics.get(d), settings, start, input.millis()));
            if (plan.step() != planStep) {
                device.beginStep(plan.states().get(d), input.millis());
            }
            device.update(input, now);
        }
        planStep = plan.step();
    }

    private MeteredBus observe(BusObserver observer, CycleInput input, Map<Integer, Offer> grids) {

        Span limits = Span.of(0);
        double peakKw = 0;
        for (Map.Entry<Integer, Offer> grid : grids.entrySet()) {
            if (park.devices().get(grid.getKey()).mainBus() == observer.bus) {
                limits = limits.plus(GridGuard.limits(grid.getValue()));
                peakKw += GridGuard.peakKw(grid.getValue());
            }
        }
        return new MeteredBus(observer, observer.observe(input, driven, limits), driven.values(), limits, peakKw);
    }

    /** Each grid on a metered bus keeps the margins from its own limits. Another controller answers for the peak itself. */
    private void addGrid(Allocation allocation, int grid, Offer offer, @Nullable MeteredBus bus, Intent intent) {
        Span safe = bus == null ? GridGuard.limits(offer) : bus.withinMargins(GridGuard.limits(offer));
        allocation.free(
                grid,
                requireNonNull(guards.get(grid)).priced(offer, safe, intent.origin() != Intent.Origin.EXTERNAL),
                List.of(SetPoint.of(safe.nearest(Math.min(
                        GridGuard.peakKw(offer),
                        SetPoint.totalKw(intent.setPoints().get(grid)))))));
    }

    /** On a bus with a metered grid, what the cycle does not drive is part of the net load. Elsewhere it behaves as its model does. */
    private void addUndriven(
            Allocation allocation, int d, CyclePlan plan, Intent intent, CycleInput input, Moment now) {
        Device device = park.devices().get(d);
        int[] buses = device.ports();
        if (device.asDemand().isPresent()) {
            allocation.add(
                    buses[0],
                    observers.containsKey(buses[0])
                            ? 0
                            : -device.asDemand().get().demandKw().at(now));
        } else if (settings.driven().contains(d)) {
            return;
        } else if (Arrays.stream(buses).noneMatch(observers::containsKey)) {
            Offer offer = physics.get(d)
                    .offer(now.lasting(timeline.stepSeconds()), plan.states().get(d));
            ManualOverride override = overrides.get(d);
            allocation.free(
                    d,
                    override == null ? offer : override.narrowed(device, offer),
                    intent.setPoints().get(d));
        } else if (buses.length > 1) {
            CycleInput.DeviceReading reading = input.readings().get(d);
            Flow flow = reading != null
                    ? reading.flow()
                    : physics.get(d)
                            .apply(
                                    now.lasting(timeline.stepSeconds()),
                                    plan.states().get(d),
                                    plan.decision().setPoints().get(d));
            IntStream.range(0, buses.length)
                    .filter(port -> !observers.containsKey(buses[port]))
                    .forEach(port -> allocation.add(buses[port], flow.kw()[port]));
        }
    }

    private void addDriven(
            Allocation allocation,
            DrivenDevice device,
            Intent intent,
            CycleInput input,
            Moment now,
            Map<Integer, BlindLimits> blind) {
        List<SetPoint> planned = intent.setPoints().get(device.index);
        if (device.sheds()) {
            // Load that the plan could not serve is no order to shed it.
            Demand load = device.device.asDemand().orElseThrow();
            planned = List.of(SetPoint.of(load.demandKw().at(intent.planned())
                    - Math.max(load.firmKw(intent.planned()), planned.get(0).kw())));
        }
        Offer offer = device.offer(now);
        Double floorKwh = reserveKwh.get(device.index);
        offer = floorKwh == null
                ? offer
                : guard.keeping(
                        device.index,
                        offer,
                        floorKwh,
                        Math.min(timeline.stepHours(), RESERVE_HOURS),
                        SetPoint.totalKw(planned));
        int[] buses = device.device.ports();
        for (int port = 0; port < buses.length; port++) {
            allocation.add(buses[port], observers.containsKey(buses[port]) ? device.biasKw(port) : 0);
            BlindLimits limits = blind.get(buses[port]);
            offer = limits == null ? offer : limits.offer(device, offer);
        }
        ManualOverride override = overrides.get(device.index);
        if (override == null) {
            allocation.free(device.index, offer, device.target(planned, input.millis()));
        } else {
            allocation.free(
                    device.index,
                    override.isMaintenance() ? override.narrowed(device.device, offer) : offer,
                    override.setPoints(device.device, offer));
        }
    }

    /** Without a schedule there are no prices for later, so units keep to their set-points unless a limit needs them. So does a device under an override. */
    private List<List<SetPoint>> allocate(
            Allocation allocation, Intent intent, Moment now, long millis, Map<Integer, MeteredBus> metered) {
        Map<Integer, Flow> held = new TreeMap<>();
        for (DrivenDevice device : driven.values()) {
            if (intent.origin() == Intent.Origin.EXTERNAL
                    || overrides.containsKey(device.index)
                    || (intent.origin() == Intent.Origin.RULES && device.device.converts() && !settings.isIdeal())) {
                held.put(device.index, device.flow(allocation.offer(device.index), allocation.target(device.index)));
            }
        }
        List<List<SetPoint>> setPoints = allocation.solve(balancer, intent, now, held);
        Map<Integer, Flow> flows = flows(allocation, setPoints);
        if (!held.isEmpty()
                && metered.values().stream().anyMatch(bus -> Math.abs(bus.safe().excess(bus.gridKw(flows))) > 1e-3)) {
            held.clear();
            setPoints = allocation.solve(balancer, intent, now, held);
        }

        // A device that does not follow is still asked, and the others make up for it.
        Map<Integer, Flow> wanted = flows(allocation, setPoints);
        Map<Integer, Flow> stuck = new TreeMap<>();
        driven.forEach((d, device) ->
                device.stuckShortOf(requireNonNull(wanted.get(d)), millis).ifPresent(flow -> stuck.put(d, flow)));
        if (stuck.isEmpty() || intent.origin() == Intent.Origin.EXTERNAL) {
            return setPoints;
        }
        Map<Integer, Flow> unmoved = new TreeMap<>(held);
        unmoved.keySet().retainAll(overrides.keySet());
        unmoved.putAll(stuck);
        List<List<SetPoint>> others = allocation.solve(balancer, intent, now, unmoved);
        stuck.keySet().forEach(d -> others.set(d, requireNonNull(wanted.get(d)).reached()));
        return others;
    }

    private Map<Integer, Flow> flows(Allocation allocation, List<List<SetPoint>> setPoints) {
        Map<Integer, Flow> flows = new TreeMap<>();
        driven.forEach((d, device) -> flows.put(d, device.flow(allocation.offer(d), setPoints.get(d))));
        return flows;
    }

    private CycleResult command(
            Allocation allocation,
            Intent intent,
            List<List<SetPoint>> setPoints,
            CycleInput input,
            Map<Integer, Offer> grids,
            Map<Integer, MeteredBus> metered,
            Map<Integer, BlindLimits> blind) {
        Map<Integer, Flow> flows = flows(allocation, setPoints);
        if (!settings.isIdeal() && intent.origin() != Intent.Origin.EXTERNAL) {
            flows.putAll(Deadband.calmed(
                    allocation,
                    flows,
                    driven.values().stream()
                            .filter(device -> !overrides.containsKey(device.index))
                            .toList(),
                    metered.values()));
            metered.values().stream()
                    .filter(bus -> !bus.observer().isBlind())
                    .forEach(bus -> bus.changeover(flows, input.millis())
                            .waiting()
                            .forEach((d, kw) -> flows.put(
                                    d,
                                    requireNonNull(driven.get(d))
                                            .flow(allocation.offer(d), List.of(SetPoint.of(kw))))));
        }
        Map<Integer, Double> capsKw = new TreeMap<>();
        driven.values().stream().filter(DrivenDevice::followsWeather).forEach(source -> {
            BlindLimits limits = blind.get(source.device.mainBus());
            capsKw.put(
                    source.index,
                    limits != null
                            ? limits.capKw(source)
                            : source.capKw(
                                    allocation.offer(source.index),
                                    requireNonNull(flows.get(source.index)),
                                    roomKw(metered.get(source.device.mainBus()), flows, input.millis())));
        });
        overrides.forEach((d, override) -> capsKw.computeIfPresent(d, (same, kw) -> Math.min(kw, override.kw())));
        Map<Integer, CycleResult.Command> commands = new TreeMap<>();
        driven.forEach((d, device) -> commands.put(
                d,
                device.ask(
                        allocation.offer(d),
                        requireNonNull(flows.get(d)),
                        allocation.target(d),
                        capsKw.getOrDefault(d, 0.0),
                        input.millis())));
        Map<Integer, Double> gridKw = new TreeMap<>();
        Map<Integer, Double> abovePeakKw = new TreeMap<>();
        grids.forEach((d, offer) -> {
            double kw = SetPoint.totalKw(setPoints.get(d));
            gridKw.put(d, kw);
            abovePeakKw.put(d, Math.max(0, kw - GridGuard.peakKw(offer)));
            if (!input.readings().containsKey(d)) {
                requireNonNull(guards.get(d)).imports(kw, input.millis());
            }
        });
        return new CycleResult(input.millis(), commands, gridKw, abovePeakKw);
    }

    /** Each source's share of what a bus could export besides, which sun or wind may use before the next cycle. */
    private double roomKw(@Nullable MeteredBus bus, Map<Integer, Flow> flows, long millis) {
        return bus == null
                ? Double.POSITIVE_INFINITY
                : Math.max(0, bus.changeover(flows, millis).spareKw(1))
                        / (double) driven.values().stream()
                                .filter(other -> other.followsWeather() && other.device.mainBus() == bus.observer().bus)
                                .count();
    }

    @Override
    public void close() {
        balancer.close();
    }
}
