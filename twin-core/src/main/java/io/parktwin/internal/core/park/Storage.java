package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;

/**
 * A store of energy. Charge and discharge are measured at the bus.
 *
 * @param initialKwh the level before the first step; for a cyclic store, where a simulation starts it
 * @param finalKwh the level that {@code ending} refers to
 */
public record Storage(
        String name,
        int bus,
        double capacityKwh,
        double minKwh,
        double maxKwh,
        Direction charge,
        Direction discharge,
        double lossPerHour,
        double initialKwh,
        boolean cyclic,
        Ending ending,
        double finalKwh)
        implements Device.OnOneBus {

    /** The figures of charging, or of discharging. */
    public record Direction(double maxKw, double efficiency, Value costPerKwh) {}

    /** What the level has to be at the end of the period. */
    public enum Ending {
        AT_LEAST,
        EXACTLY,
        FREE
    }

    /** The share of the level that is left after standing idle. */
    public double retention(double hours) {
        return lossPerHour == 0 ? 1 : StrictMath.pow(1 - lossPerHour, hours);
    }

    /** The set-point, positive for discharge, that takes one level to another if no limit is in the way. */
    public double kwBetween(double fromKwh, double toKwh, double hours) {
        double dropKw = (fromKwh * retention(hours) - toKwh) / hours;
        return dropKw > 0 ? dropKw * discharge.efficiency() : dropKw / charge.efficiency();
    }

    /** The level that {@code ending} refers to in a run that started from some level. */
    public double targetKwh(double startKwh) {
        return cyclic ? startKwh : finalKwh;
    }
}
