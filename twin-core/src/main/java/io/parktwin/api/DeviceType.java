package io.parktwin.api;

/**
 * A new {@code type} for park files, found by {@link java.util.ServiceLoader}. It says which basic device it is, so it
 * needs no physics or formulation of its own.
 */
public interface DeviceType {
    /** As park files write it. */
    String name();

    /** Reads one device's own keys, and sets {@code type} and the other keys of the basic device. */
    void describe(DeviceKeys keys);
}
