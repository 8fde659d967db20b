package io.parktwin.internal.live.cycle;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.physics.Flow;
import java.util.Collection;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A bus with a metered grid, in one cycle.
 *
 * @param devices the driven ones, on any bus
 * @param limits of its grids together
 * @param peakKw the import up to which their peaks hold
 */
record MeteredBus(
        BusObserver observer, BusObserver.NetLoad load, Collection<DrivenDevice> devices, Span limits, double peakKw) {
    /** Calls something with a driven device and its port on the bus. */
    void forEachPort(ObjIntConsumer<DrivenDevice> action) {
        for (DrivenDevice device : devices) {
            int[] buses = device.device.ports();
            IntStream.range(0, buses.length)
                    .filter(port -> buses[port] == observer.bus)
                    .forEach(port -> action.accept(device, port));
        }
    }

    /** Some limits, less the margins for a load that may be higher or lower, and for sun or wind that is only hoped for. A margin never forces an export. */
    Span withinMargins(Span of) {
        double hopedKw = devices.stream()
                .filter(device -> device.device.mainBus() == observer.bus)
                .mapToDouble(DrivenDevice::hopedKw)
                .sum();
        double low = Double.isInfinite(of.low())
                ? of.low()
                : Math.min(of.low() + load.belowKw(), (of.low() + of.high()) / 2);
        return new Span(low, Math.max(of.high() - load.aboveKw() - hopedKw, Math.max(0, low)));
    }

    Span safe() {
        return withinMargins(limits);
    }

    /** What its grids will import once the driven devices have some flows. */
    double gridKw(Map<Integer, Flow> flows) {
        DoubleStream.Builder fed = DoubleStream.builder();
        forEachPort((device, port) ->
                fed.add(requireNonNull(flows.get(device.index)).kw()[port] + device.biasKw(port)));
        return load.kw() - fed.build().sum();
    }

    /** How far that is beyond the safe limits or the peak. */
    double excessKw(Map<Integer, Flow> flows) {
        Span safe = safe();
        return Math.abs(new Span(safe.low(), Math.max(safe.low(), Math.min(safe.high(), peakKw)))
                .excess(gridKw(flows)));
    }

    /** Nothing waits for a device that is stuck. */
    Changeover changeover(Map<Integer, Flow> flows, long millis) {
        Changeover changeover = new Changeover(
                gridKw(flows),
                new Span(
                        safe().low(),
                        Math.max(safe().low(), limits.high() - Math.min(load.aboveKw(), load.noiseKw()))));
        forEachPort((device, port) -> {
            Flow flow = requireNonNull(flows.get(device.index));
            if (device.stuckShortOf(flow, millis).isEmpty()) {
                changeover.add(
                        device.index,
                        device.reach(millis, port, load.noiseKw()),
                        device.askedKw(port),
                        flow.kw()[port],
                        device.device.ports().length == 1);
            }
        });
        return changeover;
    }
}
