package io.parktwin.internal.core.park;

/** The properties of a yearly quota on a grid's import or on the park's CO2. */
public interface Allowance {
    /** The name of the grid whose import counts; empty if the park's CO2 does. */
    String grid();

    double limit();

    /** How much was used before the period, in its first year. */
    double used();

    /** Whether the park file lets it be exceeded at a price. */
    boolean hasPrice();

    double priceOfExcess(Park park);

    /** The same device with another limit. */
    Device limitedTo(double limit, double used);

    /** The index of the device whose import counts, or -1 if the park's CO2 does. */
    default int gridIn(Park park) {
        return park.devices().stream().map(Device::name).toList().indexOf(grid());
    }
}
