package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The threshold rule, the strongest baseline that needs no forecast. The stores discharge to hold the import of electricity under a threshold,
 * or under the billed peak if that is higher, and never charge above it. They charge from surplus and in the cheapest hours, refill a
 * reserve at any price, and in the dearest hours use what is above the reserve. Cars and shiftable loads wait as {@link Deferral} says. All other plant follows the rules.
 */
public final class ThresholdController implements Controller {
    private static final double TOLERANCE_KW = 1e-6;

    private final Park park;
    private final RuleBasedController rules;
    private final ThresholdTuner tuner;
    private final Deferral deferral;
    private final Map<Integer, Store> stores;
    private final int grid;

    private ThresholdController(Park park, int grid) {
        this.park = park;
        this.grid = grid;
        this.rules = new RuleBasedController(park);
        this.tuner = new ThresholdTuner(park, grid);
        this.deferral = new Deferral(park, grid);
        this.stores = park.devicesWith(Device::asStore);
    }

    /** Without a grid for electricity, or with nothing to store or defer, it is the same as the rules. */
    public static Controller of(Park park) {
        return appliesTo(park)
                ? new ThresholdController(park, DayAhead.mainGrid(park).orElseThrow())
                : new RuleBasedController(park);
    }

    public static boolean appliesTo(Park park) {
        return DayAhead.mainGrid(park)
                .filter(grid -> !park.devicesWith(Device::asStore).isEmpty()
                        || !Deferral.demands(park, grid).isEmpty())
                .isPresent();
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> given) {
        DayAhead day = rules.day();
        List<Offer> offers = new ArrayList<>(rules.prepare(known, given));
        ThresholdTuner.Setting setting = tuner.at(known);
        if (!deferral.isEmpty()) {
            defer(setting.deferral(), known.now(), offers);
        }
        offers.set(grid, freeUpTo(setting.thresholdKw(), given.get(grid)));
        double[] aboveReserveKw = new double[offers.size()];
        double[] mostDischargeKw = new double[offers.size()];
        stores.forEach((d, store) -> {
            double reserveKwh = Math.max(
                    rules.floorKwh(d, store, known.step()),
                    store.minKwh() + setting.reserve() * (store.maxKwh() - store.minKwh()));
            aboveReserveKw[d] = store.kwBetween(
                    ((State.Level) offers.get(d).state()).kwh(),
                    reserveKwh,
                    park.timeline().stepHours());
            mostDischargeKw[d] = day.isWorthUsing(store, known.now()) ? aboveReserveKw[d] : 0;
        });
        ControlPositions positions = rules.positions(offers);
        DayAhead.Period period = day.period(known.now());
        MeritOrder meritOrder = new MeritOrder(positions, new Priorities(park, positions, period, mostDischargeKw));
        rules.balance(meritOrder, RuleBasedController.TIERS);
        rules.serveCritical(meritOrder, positions, known.now());
        int[] controls = IntStream.range(0, positions.size())
                .filter(c -> stores.containsKey(positions.device(c)))
                .toArray();
        int gridControl = gridControl(positions);
        for (int c : controls) {
            // A store whose own bus is hard pressed is kept for that.
            int bus = positions.buses(c)[0];
            if (bus == park.devices().get(grid).mainBus() || !day.isNearCapacity(bus)) {
                shave(positions, meritOrder, c, gridControl);
            }
        }
        for (int c : controls) {
            int bus = positions.buses(c)[0];
            if (aboveReserveKw[positions.device(c)] < 0) {
                meritOrder.charge(
                        c,
                        aboveReserveKw[positions.device(c)],
                        day.isNearCapacity(bus) ? Move.Tier.NEW_PEAK : Move.Tier.OFF_PEAK);
            }
            rules.refill(meritOrder, c, positions.device(c), offers.get(positions.device(c)));
            if (period == DayAhead.Period.CHEAP) {
                meritOrder.charge(c, Double.NEGATIVE_INFINITY, Move.Tier.OFF_PEAK);
            }
        }
        return new Decision(positions.setPoints(), Decision.Basis.RULES, new double[0], null);
    }

    private int gridControl(ControlPositions positions) {
        return IntStream.range(0, positions.size())
                .filter(c -> positions.device(c) == grid)
                .findFirst()
                .orElseThrow();
    }

    /** Cuts the offers of the sessions that wait. A trial with the stores idle shows how far the import would pass their limit. */
    private void defer(Deferral.Setting setting, Moment now, List<Offer> offers) {
        if (setting.timed()) {
            deferral.waitForCheaperHours(offers, now, rules.day().coming());
        }
        offers.set(grid, freeUpTo(setting.limitKw(), offers.get(grid)));
        ControlPositions trial = rules.positions(offers);
        rules.balance(
                new MeritOrder(trial, new Priorities(park, trial, DayAhead.Period.MIDDLE, new double[offers.size()])),
                List.of(Move.Tier.NEW_PEAK));
        double excessKw = trial.point(gridControl(trial)).kw()
                - offers.get(grid).controls().get(0).bands().get(1).toKw();
        if (excessKw > TOLERANCE_KW) {
            deferral.giveWay(offers, excessKw);
        }
    }

    /** A grid's offer in which import counts as a new peak only above a threshold. */
    static Offer freeUpTo(double thresholdKw, Offer offer) {
        Control control = offer.controls().get(0);
        double freeKw = Math.min(
                thresholdKw, control.bands().get(control.bands().size() - 1).toKw());
        List<Band> bands = control.bands().stream()
                .map(band -> band.role() == Band.Role.EXPORT
                        ? band
                        : band.between(
                                band.role() == Band.Role.IMPORT ? 0 : Math.max(freeKw, band.fromKw()),
                                Math.max(freeKw, band.toKw())))
                .toList();
        return new Offer(offer.state(), List.of(new Control(bands, false, 0, control.lower(), control.upper())));
    }

    /** Discharges a store as far as that takes the import back to its threshold. A trial shows how much a store on another bus spares the grid. */
    private static void shave(ControlPositions positions, MeritOrder meritOrder, int store, int grid) {
        double importKw = positions.point(grid).kw();
        double excessKw = importKw - positions.control(grid).bands().get(1).toKw();
        if (excessKw <= TOLERANCE_KW) {
            return;
        }
        int mark = positions.mark();
        double before = positions.point(store).kw();
        meritOrder.discharge(store, excessKw);
        double sparedKw = importKw - positions.point(grid).kw();
        double givenKw = positions.point(store).kw() - before;
        positions.undoTo(mark);
        if (sparedKw > TOLERANCE_KW) {
            meritOrder.discharge(store, excessKw * givenKw / sparedKw);
        }
    }

    @Override
    public void historyChanged() {
        close();
        tuner.forget();
    }

    @Override
    public void close() {
        rules.close();
    }
}
