package io.parktwin.internal.dispatch.rules;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.BackupSupply;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Holds the stores to the reserves for outages, for controllers that do not look ahead. While the grid is up, a store keeps its part.
 * While it is down, the store gives only what leaves enough for the critical load over the rest of the reserve's hours.
 */
public final class ReserveGuard {
    private static final int HALVINGS = 40;

    private final Park park;
    private final Map<Integer, OutageReserve> reserves;
    private final Map<Integer, BackupSupply> supplies = new TreeMap<>();

    public ReserveGuard(Park park) {
        this.park = park;
        this.reserves = park.devicesWith(Device::asReserve);
        reserves.forEach((d, reserve) -> supplies.put(d, new BackupSupply(park, reserve)));
    }

    /** By store, the least that it should hold when the step ends. That is above its level if a reserve has to be refilled. */
    public Map<Integer, Double> floorsKwh(Moment now, IntFunction<State> states) {
        Map<Integer, Double> floors = new TreeMap<>();
        IntToDoubleFunction levels = d -> ((State.Level) states.apply(d)).kwh();
        reserves.forEach((d, reserve) -> {
            BackupSupply supply = requireNonNull(supplies.get(d));
            double kw = reserve.criticalKw().at(now);
            double hours = supply.isDown(now)
                    ? hoursToKeep(reserve, supply, now, (State.Standby) states.apply(d), levels)
                    : reserve.hours();
            if (hours > 0) {
                supply.stores().values().stream().map(Store::bus).distinct().forEach(bus -> {
                    DoubleFunction<IntToDoubleFunction> moved =
                            by -> s -> moved(requireNonNull(supply.stores().get(s)), bus, levels.applyAsDouble(s), by);
                    double most = Math.min(kw, supply.carriedKw(now, moved.apply(1), hours));
                    double by = least(
                            -1,
                            supply.isDown(now) ? 0 : 1,
                            one -> supply.carriedKw(now, moved.apply(one), hours) >= most - 1e-9);
                    supply.stores()
                            .forEach((s, store) -> floors.merge(
                                    s, store.bus() == bus ? moved.apply(by).applyAsDouble(s) : 0, Math::max));
                });
            }
        });
        return floors;
    }

    /** What is left of the reserve's hours after this step, or of those for which the stores still last. */
    private static double hoursToKeep(
            OutageReserve reserve, BackupSupply supply, Moment now, State.Standby standby, IntToDoubleFunction levels) {
        double left = reserve.hours() - (standby.failed() ? (double) standby.sinceSeconds() / 3600 : 0);
        return least(
                        0,
                        Math.max(0, left),
                        hours -> supply.carriedKw(now, levels, hours)
                                < reserve.criticalKw().at(now) - 1e-6)
                - now.hours();
    }

    /** The level of a store on a bus, a share of the way to full, or below zero, to empty. */
    private static double moved(Store store, int bus, double kwh, double by) {
        return store.bus() != bus ? kwh : kwh + by * Math.max(0, by > 0 ? store.maxKwh() - kwh : kwh - store.minKwh());
    }

    /** The least number in a range from which on something holds, or the range's end. */
    private static double least(double from, double to, DoublePredicate holds) {
        double low = from;
        double high = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            low = holds.test(middle) ? low : middle;
            high = low == middle ? high : middle;
        }
        return high;
    }

    /** The offers with no discharge that breaks into a reserve, beyond what a schedule has planned while the grid is up. */
    public List<Offer> keeping(Moment now, List<Offer> offers, List<List<SetPoint>> planned) {
        if (reserves.isEmpty()) {
            return offers;
        }
        boolean down = !inUse(now).isEmpty();
        List<Offer> kept = new ArrayList<>(offers);
        floorsKwh(now, d -> offers.get(d).state())
                .forEach((d, kwh) -> kept.set(
                        d,
                        keeping(
                                d,
                                offers.get(d),
                                kwh,
                                now.hours(),
                                down || planned.isEmpty() ? 0 : SetPoint.totalKw(planned.get(d)))));
        return kept;
    }

    /** A store's offer with no discharge over some hours that takes it below a level, or beyond {@code allowedKw} if that is more. */
    public Offer keeping(int store, Offer offer, double floorKwh, double hours, double allowedKw) {
        double kw = park.devices()
                .get(store)
                .asStore()
                .orElseThrow()
                .kwBetween(((State.Level) offer.state()).kwh(), floorKwh, hours);
        Control control = offer.controls().get(0);
        Band discharge = control.bands().get(1);
        double mostKw = discharge.clamp(Math.max(kw, allowedKw));
        return mostKw == discharge.toKw()
                ? offer
                : new Offer(
                        offer.state(),
                        List.of(new Control(
                                List.of(control.bands().get(0), discharge.between(0, mostKw)),
                                false,
                                0,
                                control.lower(),
                                control.upper())));
    }

    /** The reserves whose grid is down. */
    public List<OutageReserve> inUse(Moment now) {
        return reserves.isEmpty()
                ? List.of()
                : reserves.keySet().stream()
                        .filter(d -> requireNonNull(supplies.get(d)).isDown(now))
                        .map(d -> requireNonNull(reserves.get(d)))
                        .toList();
    }

    /** The time from the start of a step by which the reserves have to be full again. It is at least that step. */
    public double refillHours(Moment now, IntFunction<State> states) {
        return Math.max(
                now.hours(),
                reserves.entrySet().stream()
                        .mapToDouble(reserve -> {
                            State.Standby standby = (State.Standby) states.apply(reserve.getKey());
                            return (double) (reserve.getValue().refillSeconds()
                                            - (standby.failed() ? 0 : standby.sinceSeconds()))
                                    / 3600;
                        })
                        .min()
                        .orElse(0));
    }
}
