package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.Demand;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.Optional;

/**
 * The renewable share of Zheng et al. (2023), equation 22: sun, wind and the ambient heat that heat pumps gather, over
 * the loads. Electricity counts as primary energy.
 */
public final class RenewableShare implements StepListener {
    /** Primary energy per kWh of electricity, as that paper takes it from GB/T 51350-2019. */
    public static final double PRIMARY = 2.6;

    private final Park park;
    private final double[][] weights;
    private final boolean[] addsRenewable;
    private double renewableKwh;
    private double loadKwh;

    public RenewableShare(Park park) {
        this.park = park;
        this.weights =
                park.devices().stream().map(device -> weights(park, device)).toArray(double[][]::new);
        this.addsRenewable = new boolean[weights.length];
        for (int d = 0; d < weights.length; d++) {
            addsRenewable[d] = Arrays.stream(weights[d]).anyMatch(weight -> weight != 0);
        }
    }

    /**
     * By port, the renewable kWh per kWh of flow into the bus. A device's sum counts only while it is above zero. For a
     * heat pump, it is the heat delivered less the electricity drawn.
     */
    public static double[] weights(Park park, Device device) {
        boolean pump = device.converts()
                && park.buses().get(device.ports()[device.inputPort(0)]).isElectric()
                && Arrays.stream(device.ports()).anyMatch(bus -> isHeat(park, bus));
        return Arrays.stream(device.ports())
                .mapToDouble(bus -> device.asGenerator()
                                .filter(Generator::isRenewable)
                                .isPresent()
                        ? factor(park, bus)
                        : pump && (isHeat(park, bus) || park.buses().get(bus).isElectric()) ? 1 : 0)
                .toArray();
    }

    private static boolean isHeat(Park park, int bus) {
        return park.buses().get(bus).carrier().equals("heat");
    }

    private static double factor(Park park, int bus) {
        return park.buses().get(bus).isElectric() ? PRIMARY : 1;
    }

    /** The denominator of the share: the total load, with electricity counted as primary energy. */
    public static double loadKw(Park park, Moment at) {
        double kw = 0;
        for (Device device : park.devices()) {
            Optional<Demand> load = device.asDemand();
            kw += load.isPresent()
                    ? factor(park, load.get().bus())
                            * Math.max(0, load.get().demandKw().at(at))
                    : 0;
        }
        return kw;
    }

    @Override
    public void settled(SettledStep step) {
        for (int d = 0; d < weights.length; d++) {
            double kw = 0;
            for (int port = 0; addsRenewable[d] && port < weights[d].length; port++) {
                kw += weights[d][port] * step.entries().get(d).flow().kw()[port];
            }
            renewableKwh += Math.max(0, kw) * step.moment().hours();
        }
        loadKwh += loadKw(park, step.moment()) * step.moment().hours();
    }

    public double renewableKwh() {
        return renewableKwh;
    }

    public double loadKwh() {
        return loadKwh;
    }
}
