package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Band;

/**
 * What it costs, per kWh of set-point, to move a control away from its plan. For most devices that is their own cost.
 * A store or a ramping unit was placed with later steps in mind, so moving it is never cheaper than the schedule's
 * shadow prices say, and stored energy has the worth that the schedule gives it.
 */
record DeviationPrices(double up, double down) {
    /** Among moves of equal cost: first none, then those that leave later steps alone. */
    private static final double PREMIUM = 1e-5;

    private static final double PREMIUM_WITH_MEMORY = 1e-2;

    /** Load that is here comes before load that is forecast. */
    private static final double MOST_OF_UNSERVED_PRICE = 0.9;

    /** Raising the set-point costs {@code up}; lowering it saves {@code down}, which is less. In a park that is
     * {@code rationed} by a quota or by an aim other than cost, every choice bears on later steps. */
    static DeviationPrices of(Park park, int device, Band band, Schedule schedule, int slot, boolean rationed) {
        Device described = park.devices().get(device);
        double cost = band.costPerKwh();
        if (described.asStore().isPresent()) {
            Store store = described.asStore().get();
            double worth = schedule.plans().get(device).storedWorth()[slot];
            cost += band.role() == Band.Role.CHARGE
                    ? worth * store.charge().efficiency()
                    : worth / store.discharge().efficiency();
        } else if (!Double.isFinite(described.rampKwPerHour())
                && !(rationed && described.asDemand().isEmpty() && band.role() != Band.Role.RENEWABLE)) {
            double premium = PREMIUM * (Math.abs(cost) + 0.01);
            return new DeviationPrices(cost + premium, cost - premium);
        }
        double shadow = 0;
        double size = 0;
        int[] buses = described.ports();
        for (int port = 0; port < buses.length; port++) {
            double value = schedule.prices()[buses[port]][slot] * band.perKw()[port];
            shadow += value;
            size += Math.abs(value);
        }
        double premium = PREMIUM_WITH_MEMORY * (size + 1e-4);
        double most = MOST_OF_UNSERVED_PRICE * park.unservedPrice();
        return new DeviationPrices(
                Math.max(-most, Math.min(most, Math.max(cost, shadow) + premium)),
                Math.max(-most, Math.min(most, Math.min(cost, shadow) - premium)));
    }
}
