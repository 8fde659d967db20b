package io.parktwin.api;

import java.util.function.ToDoubleFunction;

/**
 * The keys of one device in a park file. Mistakes in them are reported with their line. Only Parktwin implements this.
 */
public interface DeviceKeys {
    /** A number or a series. Its values are known only after the whole file has been read. */
    interface Quantity {}

    /** A key that holds a number. */
    double number(String key, double otherwise);

    /** A key that has to hold a number or a series. */
    Quantity quantity(String key);

    /**
     * A series that is worked out from others. The formula gets their values in this order, and has to give the same
     * result for the same values on every machine.
     */
    Quantity derive(String name, ToDoubleFunction<double[]> formula, Quantity... inputs);

    /**
     * Sets a key of the basic device, unless the file gives it: to a text, number, boolean, quantity, or a map of
     * those.
     */
    void set(String key, Object value);
}
