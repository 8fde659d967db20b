package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.park.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Fits a store's efficiencies, standing loss and capacity. A level in kWh tells the two efficiencies apart, and shows the capacity where it
 * stays full. A state of charge shows only the round trip, which is then split as the park file splits it, and the capacity follows from that.
 */
final class StoreFit {
    private static final double TOLERANCE = 0.01;

    /** For each hour. A loss is told if it is known to a tenth of what is stated, or to this. */
    private static final double LOSS_TOLERANCE = 2e-4;

    /** A meter that shows less than this share of the rating shows only its noise. */
    private static final double IDLE = 0.003;

    private final Observations seen;
    private final int device;
    private final Store store;

    private StoreFit(Observations seen, int device, Store store) {
        this.seen = seen;
        this.device = device;
        this.store = store;
    }

    static Fit of(Observations seen, int device, Store store) {
        return new StoreFit(seen, device, store)
                .fit(seen.park().devices().get(device).name());
    }

    private double kw(int cell) {
        double kw = seen.kw(device, 0, cell);
        return Math.abs(kw) < IDLE * store.discharge().maxKw() ? 0 : kw;
    }

    /** The parameters are what a kWh at the bus adds to the level, what it takes from it, and the loss. */
    private double next(double[] values, int cell, double kwh) {
        double hours = seen.at(cell).hours();
        return kwh * Math.pow(1 - values[2], hours) - hours * kw(cell) * (kw(cell) < 0 ? values[0] : values[1]);
    }

    private Fit fit(String name) {
        List<RobustFit.Parameter> parameters = List.of(
                RobustFit.Parameter.within(TOLERANCE, store.charge().efficiency(), 100),
                RobustFit.Parameter.within(TOLERANCE, 1 / store.discharge().efficiency(), 100),
                new RobustFit.Parameter(
                        store.lossPerHour(), 0, 0.5, Math.max(LOSS_TOLERANCE, 0.1 * store.lossPerHour())));
        if (!(store.capacityKwh() > 0)
                || IntStream.range(0, seen.size()).noneMatch(cell -> Double.isFinite(seen.gauge(device, cell)))) {
            return Fit.left(
                    name,
                    "",
                    "capacity_kwh",
                    store.capacityKwh(),
                    !(store.capacityKwh() > 0)
                            ? "it needs a capacity to start from"
                            : seen.gaugeIsShare(device)
                                    ? "its soc has no value from 0 to 1. If it is in percent, give the series unit: \"%\""
                                    : "it needs its level measured, as level_kwh or soc");
        } else if (IntStream.range(0, seen.size())
                        .filter(seen::goesOn)
                        .mapToDouble(cell ->
                                Math.signum(kw(cell) * (seen.gauge(device, cell + 1) - seen.gauge(device, cell))))
                        .filter(Double::isFinite)
                        .sum()
                > 0) {
            return Fit.left(
                    name,
                    "",
                    "capacity_kwh",
                    store.capacityKwh(),
                    "its level rises when its meter shows a discharge. Discharge is positive, so give the series scale: -1");
        }
        Trajectory levels = new Trajectory(seen, device, this::next, store.capacityKwh(), parameters, cell -> true);
        if (!RobustFit.suffices(levels.blocks())) {
            return Fit.left(
                    name,
                    "",
                    "capacity_kwh",
                    store.capacityKwh(),
                    "its power and its level were measured together for too short a time");
        }
        RobustFit fit = levels.filtered(parameters);
        Fit.Trial trial = levels.trial(fit, RobustFit.stated(parameters), "kWh in store");
        double[] found = fit.values();
        boolean moved = fit.isTold(0) && fit.isTold(1);
        // No efficiency is above 1, so such a level can only be a state of charge times a wrong capacity.
        boolean share = moved
                && (seen.gaugeIsShare(device)
                        || found[0] > 1 + TOLERANCE + 3 * fit.standardError(0)
                        || found[1] < 1 - TOLERANCE - 3 * fit.standardError(1));
        double gaugePerKwh = share
                ? Math.max(
                        Math.min(
                                found[1],
                                Math.sqrt(found[0]
                                        * found[1]
                                        * store.discharge().efficiency()
                                        / store.charge().efficiency())),
                        found[0])
                : 1;
        Fit.Figure charge = trial.figure(
                "charge_efficiency",
                store.charge().efficiency(),
                Math.min(1, found[0] / gaugePerKwh),
                seen.gaugeIsShare(device) ? moved : fit.isTold(0),
                TOLERANCE);
        Fit.Figure discharge = trial.figure(
                "discharge_efficiency",
                store.discharge().efficiency(),
                Math.min(1, gaugePerKwh / found[1]),
                seen.gaugeIsShare(device) ? moved : fit.isTold(1),
                TOLERANCE);
        double tolerance = parameters.get(2).tolerance();
        Fit.Figure loss = trial.figure(
                "loss_per_h",
                store.lossPerHour(),
                Math.abs(found[2] - store.lossPerHour()) < tolerance / 2 ? store.lossPerHour() : found[2],
                fit.isTold(2),
                tolerance);
        Fit.Figure capacity = share || seen.gaugeIsShare(device)
                ? trial.figure(
                        "capacity_kwh",
                        store.capacityKwh(),
                        store.capacityKwh() / gaugePerKwh,
                        moved,
                        TOLERANCE * store.capacityKwh())
                : whereFull(levels);
        List<Fit.Figure> figures = List.of(charge, discharge, loss, capacity);
        Map<String, Object> keys = Fit.keys(figures);
        if (capacity.verdict() == Fit.Verdict.FITTED) {
            keys.put("charge_kw", store.charge().maxKw());
            keys.put("discharge_kw", store.discharge().maxKw());
        }
        return new Fit(
                new Refit(name, "", keys),
                figures,
                Optional.of(trial),
                seen.costOfAMonth(
                        store.bus(),
                        cell -> Math.max(0, -kw(cell))
                                        * (charge.before() * discharge.before() - charge.after() * discharge.after())
                                + (loss.after() - loss.before()) * seen.gauge(device, cell) / gaugePerKwh));
    }

    private Fit.Figure whereFull(Trajectory levels) {
        double[] kwh = levels.measured();
        OptionalDouble full = Plateau.of(kwh, levels.blocks(), Plateau.noiseAtTop(kwh));
        double share = full.orElse(0) / store.maxKwh();
        return share < 0.5
                ? Fit.Figure.left("capacity_kwh", store.capacityKwh(), "it was too seldom full")
                : Fit.Figure.of(
                        "capacity_kwh",
                        store.capacityKwh(),
                        store.capacityKwh() * (Math.abs(share - 1) < TOLERANCE ? 1 : share));
    }
}
