package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A store of energy. Charge and discharge are measured at the bus.
 *
 * @param initialKwh the level before the first step; for a cyclic store, where a simulation starts it
 * @param finalKwh the level that {@code ending} refers to
 * @param usable the share of its power that derating and outages leave
 * @param wearPerKwh the cost of drawing on each of some equal layers of its capacity, rising; empty if it does not wear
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
        double finalKwh,
        Value usable,
        List<Double> wearPerKwh)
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

    /**
     * What each layer holds at a new level. Drawing on the cheapest layers first, and filling those first, makes a cycle
     * cost what its depth does, wherever in the range it lies (Xu et al. 2018).
     *
     * @param before empty for a store whose layers have not been followed yet
     * @param retention the share of them that standing idle has left
     */
    public List<Double> layers(List<Double> before, double retention, double kwh) {
        int count = wearPerKwh.size();
        double change = kwh
                - retention * before.stream().mapToDouble(Double::doubleValue).sum();
        List<Double> after = new ArrayList<>(count);
        for (int layer = 0; layer < count; layer++) {
            double held = layer < before.size() ? retention * before.get(layer) : 0;
            double moved = Math.max(
                    -held, layer == count - 1 ? change : Math.min(change, Math.max(0, capacityKwh / count - held)));
            after.add(held + moved);
            change -= moved;
        }
        return after;
    }

    /** The same store with another end to its period. */
    public Storage endingAt(Ending rule, double kwh) {
        return new Storage(
                name,
                bus,
                capacityKwh,
                minKwh,
                maxKwh,
                charge,
                discharge,
                lossPerHour,
                initialKwh,
                false,
                rule,
                kwh,
                usable,
                wearPerKwh);
    }
}
