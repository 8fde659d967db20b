package io.parktwin.internal.core.park;

/**
 * A device that can be built at any size. The park's own device is made by the same design, so a planning candidate is
 * exactly what a park file with those sizes would load.
 *
 * @param capacity of one unit as the park has it, in kW or kWh
 * @param fixedCapacity whether a plan leaves the capacity alone, as it does one that {@code actual} states
 * @param fixedUnits the same for the number of units
 */
public record Sizable(Design design, double capacity, int units, boolean fixedCapacity, boolean fixedUnits) {
    /** Builds a device from figures that have been read and checked. Any thread may call it. */
    public interface Design {
        Device at(double capacity, int units);
    }

    /** The device as the park has it. */
    public Device standing() {
        return design.at(capacity, units);
    }

    public Device resized(Investment.Size size) {
        return design.at(
                fixedCapacity ? capacity : size.capacity().orElse(capacity),
                fixedUnits ? units : size.units().orElse(units));
    }
}
