package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Durations;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Prices the energy by which stores end a run short of their final levels, so that two runs compare fairly. */
public final class MissingCharge {
    private MissingCharge() {}

    /** The least that it would have cost to put that energy in, at the prices of the period's last day. */
    public static double cost(Park park, IntFunction<Moment> moments, IntToDoubleFunction missingKwhByDevice) {
        int end = park.timeline().steps();
        int first = Math.max(0, end - park.timeline().stepsIn(Durations.DAY));
        Outlook lastDay = Outlook.ofSteps(
                first, IntStream.range(first, end).mapToObj(moments).toList());
        SupplyPrices prices = new SupplyPrices(park, Physics.of(park), lastDay);
        return park.devicesWith(Device::asStore).entrySet().stream()
                .mapToDouble(store -> missingKwhByDevice.applyAsDouble(store.getKey())
                        * Math.max(0, prices.lowest(store.getValue().bus()))
                        / store.getValue().charge().efficiency())
                .sum();
    }

    /** By device, the most that putting one kWh into a store can cost within an outlook; 0 for other devices. */
    public static double[] highestPrices(Park park, Outlook outlook) {
        SupplyPrices prices = new SupplyPrices(park, Physics.of(park), outlook);
        return park.devices().stream()
                .mapToDouble(device -> device.asStore()
                        .map(store -> Math.max(0, prices.highest(store.bus()))
                                / store.charge().efficiency())
                        .orElse(0.0))
                .toArray();
    }
}
