package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;

/** The properties of a device that stores energy. Charge and discharge are measured at the bus. */
public interface Store {
    /** The figures of charging, or of discharging. */
    record Direction(double maxKw, double efficiency, Value costPerKwh) {}

    /** What the level has to be at the end of the period. */
    enum Ending {
        AT_LEAST,
        EXACTLY,
        FREE
    }

    int bus();

    double capacityKwh();

    double minKwh();

    double maxKwh();

    Direction charge();

    Direction discharge();

    double lossPerHour();

    double initialKwh();

    /** Whether the optimiser picks the level at which the period both starts and ends. */
    boolean cyclic();

    Ending ending();

    double finalKwh();

    /** The share of the level that is left after standing idle. */
    default double retention(double hours) {
        return lossPerHour() == 0 ? 1 : StrictMath.pow(1 - lossPerHour(), hours);
    }

    /** The set-point, positive for discharge, that takes one level to another if no limit is in the way. */
    default double kwBetween(double fromKwh, double toKwh, double hours) {
        double dropKw = (fromKwh * retention(hours) - toKwh) / hours;
        return dropKw > 0 ? dropKw * discharge().efficiency() : dropKw / charge().efficiency();
    }

    /** The level that {@code ending} refers to in a run that started from some level. */
    default double targetKwh(double startKwh) {
        return cyclic() ? startKwh : finalKwh();
    }

    /** Whether the period has to end at some level. */
    default boolean hasFinalLevel() {
        return ending() != Ending.FREE;
    }

    /** The same device with another power, for charging and discharging alike. */
    Device withPower(double kw);

    /** The same device, with the level left to the optimiser at which a period both starts and ends. */
    Device cycling();

    /** The same device with another rule and level for the end of the period. */
    Device endingAt(Ending rule, double kwh);
}
