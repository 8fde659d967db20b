package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.series.Moment;

/**
 * What a kWh in a store is taken to be worth at the end of a window.
 *
 * @param leftover above the target: the least it can save later, so it is kept if it is free but never bought
 * @param refill below the target: the most it can cost to put back
 * @param penalty where a level is required: far above any price, yet too low to shed load for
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
        // Just under and just over, so that neither ties with a trade at that very price.
        refill = Math.min(Math.max(0, refill) * 1.001, unserved / 2);
        return new StoredEnergyPrices(
                Math.min(Math.max(0, leftover) * 0.999, refill), refill, Math.max(refill, unserved / 20));
    }
}
