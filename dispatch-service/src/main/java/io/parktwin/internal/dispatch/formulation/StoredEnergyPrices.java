package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.series.Moment;

/**
 * What a kWh in a store is taken to be worth at the end of a window.
 *
 * @param leftover the value of a kWh above the target level: the least that it can save later, so that free energy is
 *     stored but none is bought for this value
 * @param refill the cost of a kWh below the target level: the most that recharging can cost
 * @param penalty the cost per kWh of missing a required level: far above any price, yet too low to shed load for
 */
record StoredEnergyPrices(double leftover, double refill, double penalty) {
    static StoredEnergyPrices of(Storage store, ModelBuilder builder, SupplyPrices supply) {
        Moment last = builder.at(builder.slots - 1);
        double unserved = builder.park.unservedPrice();
        double refill =
                (supply.highest(store.bus()) + store.charge().costPerKwh().at(last))
                        / store.charge().efficiency();
        double leftover =
                (supply.lowest(store.bus()) - store.discharge().costPerKwh().at(last))
                        * store.discharge().efficiency();
        // Offset both by 0.1 %, so that the solver sees no tie with buying or selling at exactly that price.
        refill = Math.min(Math.max(0, refill) * 1.001, unserved / 2);
        return new StoredEnergyPrices(
                Math.min(Math.max(0, leftover) * 0.999, refill), refill, Math.max(refill, unserved / 20));
    }
}
