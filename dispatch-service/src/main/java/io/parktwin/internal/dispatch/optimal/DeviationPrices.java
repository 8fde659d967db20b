package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Band;

/**
 * The cost per kWh of moving a control away from its planned set-point. For most devices this is their own marginal
 * cost. Moving a store or a ramp-limited unit also affects later steps, so it costs at least what the schedule's shadow
 * prices say. Stored energy is valued as in the schedule.
 */
record DeviationPrices(double up, double down) {
    /** Breaks ties: keeping to the plan comes first, then moves that do not affect later steps. */
    private static final double PREMIUM = 1e-5;

    private static final double INTERTEMPORAL_PREMIUM = 1e-2;

    /** Caps the prices below that of unserved energy, so that present load is never shed in favour of forecast load. */
    private static final double MOST_OF_UNSERVED_PRICE = 0.9;

    /**
     * Raising the set-point costs {@code up}; lowering it saves {@code down}, which is less.
     *
     * @param hasQuotaOrOtherAim whether the park has a quota or an aim other than cost, so that every move affects
     *     later steps
     */
    static DeviationPrices of(
            Park park, int device, Band band, Schedule schedule, int slot, boolean hasQuotaOrOtherAim) {
        Device deviceModel = park.devices().get(device);
        double cost = band.costPerKwh();
        if (band.role() == Band.Role.DEFERRABLE_LOAD || band.role() == Band.Role.ADVANCE_LOAD) {
            cost = -schedule.prices()[deviceModel.mainBus()][slot];
        } else if (band.role() == Band.Role.DUE_LOAD) {
            return new DeviationPrices(cost * (1 - PREMIUM), cost * (1 + PREMIUM));
        } else if (deviceModel.asStore().isPresent()) {
            Store store = deviceModel.asStore().get();
            double worth = schedule.plans().get(device).storedWorth()[slot];
            cost += band.role() == Band.Role.CHARGE
                    ? worth * store.charge().efficiency()
                    : worth / store.discharge().efficiency();
        } else if (!Double.isFinite(deviceModel.rampKwPerHour())
                && !(hasQuotaOrOtherAim && deviceModel.asDemand().isEmpty() && band.role() != Band.Role.RENEWABLE)) {
            double premium = PREMIUM * (Math.abs(cost) + 0.01);
            return new DeviationPrices(cost + premium, cost - premium);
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
        double most = MOST_OF_UNSERVED_PRICE * park.unservedPrice();
        return new DeviationPrices(
                Math.max(-most, Math.min(most, Math.max(cost, shadow) + premium)),
                Math.max(-most, Math.min(most, Math.min(cost, shadow) - premium)));
    }
}
