package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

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
        implements Device.OnOneBus, Store {
    @Override
    public Optional<Store> asStore() {
        return Optional.of(this);
    }

    @Override
    public boolean isDispatchable() {
        return true;
    }

    @Override
    public double ratedKw() {
        return discharge.maxKw();
    }

    @Override
    public double lowestKw() {
        return -charge.maxKw();
    }

    /** A store counts as a supply for its bus only if it may end lower than it starts. */
    @Override
    public List<Route> routes() {
        return Route.on(bus, !hasFinalLevel() || finalKwh < initialKwh, true);
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.of(
                charge.costPerKwh().at(at), discharge.costPerKwh().at(at));
    }

    /** 0 is full charging power, 0.5 is idle, and 1 is full discharging power. */
    @Override
    public Optional<SetPointRange> setPointRange() {
        return Optional.of(
                share -> new SetPointRange.Choice(0, (2 * share - 1) * (share > 0.5 ? discharge : charge).maxKw(), 0));
    }

    /**
     * What each layer holds at a new level. Drawing on the cheapest layers first, and filling those first, makes a
     * cycle cost what its depth does, wherever in the range it lies (Xu et al. 2018).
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

    @Override
    public Storage withPower(double kw) {
        return new Storage(
                name,
                bus,
                capacityKwh,
                minKwh,
                maxKwh,
                new Direction(kw, charge.efficiency(), charge.costPerKwh()),
                new Direction(kw, discharge.efficiency(), discharge.costPerKwh()),
                lossPerHour,
                initialKwh,
                cyclic,
                ending,
                finalKwh,
                usable,
                wearPerKwh);
    }

    @Override
    public Storage endingAt(Ending rule, double kwh) {
        return withEnding(false, rule, kwh);
    }

    @Override
    public Storage cycling() {
        return withEnding(true, Ending.AT_LEAST, finalKwh);
    }

    private Storage withEnding(boolean cycles, Ending rule, double kwh) {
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
                cycles,
                rule,
                kwh,
                usable,
                wearPerKwh);
    }
}
