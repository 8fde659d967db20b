package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Offer;
import java.util.List;

/**
 * The cost per kWh of moving a control away from its planned set-point in one slot. For most devices this is their own marginal
 * cost. Moving a store or a ramp-limited unit also affects later steps, so it costs at least what the schedule's shadow
 * prices say. Stored energy is valued as in the schedule.
 */
final class DeviationPrices {
    /** Breaks ties: keeping to the plan comes first, then moves that do not affect later steps. */
    private static final double PREMIUM = 1e-5;

    private static final double INTERTEMPORAL_PREMIUM = 1e-2;

    /** Caps the prices below that of unserved energy, so that present load is never shed in favour of forecast load. */
    private static final double MOST_OF_UNSERVED_PRICE = 0.9;

    /** Raising the set-point costs {@code up}; lowering it saves {@code down}, which is less. */
    record Move(double up, double down) {}

    private final Park park;
    private final Schedule schedule;
    private final int slot;
    private final List<Offer> offers;

    /** By bus, its highest gain, or 0 until that is needed. */
    private final double[] gains;

    /** With a quota or an aim other than cost, every move affects later steps. */
    private final boolean hasQuotaOrOtherAim;

    DeviationPrices(Park park, Schedule schedule, int slot, List<Offer> offers) {
        this.park = park;
        this.schedule = schedule;
        this.slot = slot;
        this.offers = offers;
        this.gains = new double[park.buses().size()];
        this.hasQuotaOrOtherAim = !park.dispatch().objective().isCost()
                || park.devices().stream()
                        .anyMatch(device -> device.asAllowance().isPresent());
    }

    Move of(int device, Band band) {
        Device deviceModel = park.devices().get(device);
        double cost = band.costPerKwh();
        if (band.role() == Band.Role.DEFERRABLE_LOAD || band.role() == Band.Role.ADVANCE_LOAD) {
            cost = -schedule.prices()[deviceModel.mainBus()][slot];
        } else if (band.role() == Band.Role.DUE_LOAD) {
            return new Move(cost * (1 - PREMIUM), cost * (1 + PREMIUM));
        } else if (deviceModel.asStore().isPresent()) {
            Store store = deviceModel.asStore().get();
            double worth = schedule.plans().get(device).storedWorth()[slot];
            cost += band.role() == Band.Role.CHARGE
                    ? worth * store.charge().efficiency()
                    : worth / store.discharge().efficiency();
        } else if (!Double.isFinite(deviceModel.rampKwPerHour())
                && !(hasQuotaOrOtherAim && deviceModel.asDemand().isEmpty() && band.role() != Band.Role.RENEWABLE)) {
            double premium = PREMIUM * (Math.abs(cost) + 0.01);
            return new Move(cost + premium, cost - premium);
        }
        double shadow = 0;
        double size = 0;
        int[] buses = deviceModel.ports();
        for (int port = 0; port < buses.length; port++) {
            double value = schedule.prices()[buses[port]][slot] * band.perKw()[port];
            shadow += value;
            size += Math.abs(value);
        }
        double premium = INTERTEMPORAL_PREMIUM * (size + 1e-4);
        double most = MOST_OF_UNSERVED_PRICE * park.unservedPrice() / (buses.length == 1 ? highestGain(buses[0]) : 1);
        return new Move(
                Math.max(-most, Math.min(most, Math.max(cost, shadow) + premium)),
                Math.max(-most, Math.min(most, Math.min(cost, shadow) - premium)));
    }

    /** The most kWh that one kWh of another bus gives a bus, as through a heat pump; at least 1. */
    private double highestGain(int bus) {
        if (gains[bus] == 0) {
            gains[bus] = findHighestGain(bus);
        }
        return gains[bus];
    }

    private double findHighestGain(int bus) {
        double gain = 1;
        for (int d = 0; d < offers.size(); d++) {
            Device device = park.devices().get(d);
            if (!device.converts() || offers.get(d).controls().isEmpty()) {
                continue;
            }
            int[] buses = device.ports();
            for (Band band : offers.get(d).controls().get(0).bands()) {
                double drawn = -band.perKw()[device.inputPort(band.mode())];
                for (int port = 0; port < buses.length; port++) {
                    gain = buses[port] == bus && drawn > 0 ? Math.max(gain, band.perKw()[port] / drawn) : gain;
                }
            }
        }
        return gain;
    }
}
