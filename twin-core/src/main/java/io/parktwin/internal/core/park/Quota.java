package io.parktwin.internal.core.park;

/**
 * A limit for each local calendar year, on a grid's import in kWh or on the park's CO2 in kg. It has no ports; the ledger
 * keeps its count.
 *
 * @param grid its name; empty for a limit on CO2
 * @param used before the period, in its first year
 * @param excessPrice for each kWh or kg above it; NaN for a price that only unserved load exceeds
 */
public record Quota(String name, String grid, double limit, double used, double excessPrice) implements Device {
    @Override
    public int[] ports() {
        return new int[0];
    }

    public double priceOfExcess(Park park) {
        return Double.isNaN(excessPrice) ? park.unservedPrice() / 20 : excessPrice;
    }
}
