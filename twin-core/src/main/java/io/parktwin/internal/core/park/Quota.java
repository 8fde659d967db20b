package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A limit for each local calendar year, on a grid's import in kWh or on the park's CO2 in kg. It has no ports; the
 * ledger keeps its count.
 *
 * @param grid its name; empty for a limit on CO2
 * @param used before the period, in its first year
 * @param excessPrice for each kWh or kg above the limit; NaN for the default, a twentieth of the price of unserved
 *     energy
 */
public record Quota(String name, String grid, double limit, double used, double excessPrice)
        implements Device, Allowance {
    @Override
    public int[] ports() {
        return new int[0];
    }

    @Override
    public Optional<Allowance> asAllowance() {
        return Optional.of(this);
    }

    @Override
    public int controls() {
        return 0;
    }

    @Override
    public List<Route> routes() {
        return List.of();
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.empty();
    }

    @Override
    public boolean hasPrice() {
        return !Double.isNaN(excessPrice);
    }

    @Override
    public Device limitedTo(double otherLimit, double otherUsed) {
        return new Quota(name, grid, otherLimit, otherUsed, excessPrice);
    }

    @Override
    public double priceOfExcess(Park park) {
        return hasPrice() ? excessPrice : park.unservedPrice() / 20;
    }
}
