package io.parktwin.internal.dispatch.rules;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.Sharing;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The operating rules of Zheng et al. (2023), section II, made general. Renewables serve the load first; their surplus
 * charges the batteries and then is exported; a deficit comes from the batteries and then from the cheapest supply.
 * Units are loaded one after another. Other stores charge while electricity is cheap and discharge while it is dear.
 */
public final class RuleBasedController implements Controller {
    /** A store starts charging early enough to reach its final level at this share of its charging power. */
    private static final double RETURN_PACE = 0.25;

    private static final double[] NO_PRICES = {};
    static final List<Move.Tier> TIERS =
            List.of(Move.Tier.NEW_PEAK, Move.Tier.RESERVE, Move.Tier.INTERRUPT, Move.Tier.SPILL);

    private final Park park;
    private final int[][] ports;
    private final int[] busOrder;
    private final DayAhead day;
    private final Map<Integer, Store> stores;
    private final Map<Integer, Flexible> flexible;
    private final ReserveGuard guard;
    private Map<Integer, Double> reserveKwh = Map.of();
    private double refillHours;

    public RuleBasedController(Park park) {
        this.park = park;
        this.ports = park.devices().stream().map(Device::ports).toArray(int[][]::new);
        this.busOrder = downstreamFirst(park);
        this.day = new DayAhead(park);
        this.stores = park.devicesWith(Device::asStore);
        this.flexible = park.devicesWith(Device::asFlexible);
        this.guard = new ReserveGuard(park);
    }

    @Override
    public Decision decide(Knowledge known, List<Offer> given) {
        List<Offer> offers = prepare(known, given);
        DayAhead.Period period = day.period(known.now());
        ControlPositions positions = positions(offers);
        double[] mostDischargeKw = new double[offers.size()];
        stores.forEach((d, store) -> mostDischargeKw[d] = store.kwBetween(
                ((State.Level) offers.get(d).state()).kwh(),
                floorKwh(d, store, known.step()),
                park.timeline().stepHours()));
        MeritOrder meritOrder = new MeritOrder(positions, new Priorities(park, positions, period, mostDischargeKw));
        balance(meritOrder, TIERS);
        serveCritical(meritOrder, positions, known.now());
        for (int c = 0; c < positions.size(); c++) {
            int device = positions.device(c);
            Store store = stores.get(device);
            if (store != null) {
                if (mostDischargeKw[device] < 0
                        && (day.isNearCapacity(store.bus())
                                || period == DayAhead.Period.CHEAP
                                || period == DayAhead.Period.FLAT)) {
                    meritOrder.charge(
                            c,
                            mostDischargeKw[device],
                            day.isNearCapacity(store.bus()) ? Move.Tier.NEW_PEAK : Move.Tier.ORDINARY);
                }
                refill(meritOrder, c, device, offers.get(device));
                if (period == DayAhead.Period.CHEAP
                        && !park.buses().get(store.bus()).isElectric()) {
                    meritOrder.charge(c, Double.NEGATIVE_INFINITY, Move.Tier.OFF_PEAK);
                }
            }
        }
        return new Decision(positions.setPoints(), Decision.Basis.RULES, NO_PRICES, null);
    }

    /** Begins a step, and returns the offers as the rules take them: with reserves kept, buildings warmed in time, and fleets within their limits. */
    List<Offer> prepare(Knowledge known, List<Offer> given) {
        day.update(known, given);
        Moment now = known.now();
        reserveKwh = guard.floorsKwh(now, d -> given.get(d).state());
        if (reserveKwh.isEmpty() && flexible.isEmpty()) {
            return given;
        }
        refillHours = guard.refillHours(now, d -> given.get(d).state());
        List<Offer> offers = new ArrayList<>(guard.keeping(now, given, List.of()));
        flexible.forEach((d, demand) -> offers.set(
                d,
                park.devices()
                        .get(d)
                        .asBuilding()
                        .map(building -> Thermostats.startingEarly(building, given.get(d), now, day.coming()))
                        .orElseGet(() -> within(demand.mostKw(now), given.get(d)))));
        return offers;
    }

    private static Offer within(double kw, Offer offer) {
        List<Control> controls = offer.controls();
        List<SetPoint> wanted = controls.stream().map(Control::rest).toList();
        if (SetPoint.totalKw(wanted) <= kw + 1e-6) {
            return offer;
        }
        List<SetPoint> shares = Sharing.dueFirst(kw, controls, wanted);
        return new Offer(
                offer.state(),
                IntStream.range(0, controls.size())
                        .mapToObj(c -> new Control(
                                controls.get(c).bands().stream()
                                        .map(band -> band.between(
                                                Math.min(
                                                        band.fromKw(),
                                                        shares.get(c).kw()),
                                                Math.min(
                                                        band.toKw(),
                                                        shares.get(c).kw())))
                                        .toList(),
                                false,
                                0,
                                Limit.NONE,
                                Limit.NONE))
                        .toList());
    }

    DayAhead day() {
        return day;
    }

    /** A reserve for outages is refilled at once as far as that sets no new peak, and otherwise evenly over the time that it has. */
    void refill(MeritOrder meritOrder, int control, int device, Offer offer) {
        Double kwh = reserveKwh.get(device);
        double kw = kwh == null
                ? 0
                : requireNonNull(stores.get(device))
                        .kwBetween(
                                ((State.Level) offer.state()).kwh(),
                                kwh,
                                park.timeline().stepHours());
        if (kw < 0) {
            meritOrder.charge(control, kw, Move.Tier.ORDINARY);
            meritOrder.charge(control, kw * park.timeline().stepHours() / refillHours, Move.Tier.NEW_PEAK);
        }
    }

    /** While the grid is down, a converter such as a heat pump gives way to the critical load. */
    void serveCritical(MeritOrder meritOrder, ControlPositions positions, Moment now) {
        for (OutageReserve reserve : guard.inUse(now)) {
            double loadKw = IntStream.range(0, positions.size())
                    .filter(c -> park.devices()
                            .get(positions.device(c))
                            .asDemand()
                            .filter(load -> load.bus() == reserve.bus())
                            .isPresent())
                    .mapToDouble(c -> positions.point(c).kw())
                    .sum();
            meritOrder.relieve(reserve.bus(), Math.min(0, reserve.criticalKw().at(now) - loadKw));
            balance(meritOrder, TIERS.subList(0, TIERS.indexOf(Move.Tier.SPILL)));
        }
    }

    ControlPositions positions(List<Offer> offers) {
        return new ControlPositions(park, ports, offers);
    }

    void balance(MeritOrder meritOrder, List<Move.Tier> tiers) {
        for (Move.Tier tier : tiers) {
            for (int bus : busOrder) {
                meritOrder.balance(bus, tier);
            }
        }
    }

    /**
     * Balances the buses, starting from the set-points that a search proposes. Stores keep their proposed set-points
     * unless that would cause a shortfall.
     *
     * @param requested the set-points by device; an empty list leaves that device to the rules
     */
    public Decision repair(List<Offer> offers, List<List<SetPoint>> requested) {
        return new Decision(
                repaired(offers, requested, new double[0]).setPoints(), Decision.Basis.RULES, NO_PRICES, null);
    }

    /** Like {@link #repair}, but all requested set-points are kept and only the other devices move. */
    public Decision balanceAround(List<Offer> offers, List<List<SetPoint>> requested) {
        ControlPositions positions = positions(offers);
        balance(placed(positions, offers, requested, device -> true), TIERS);
        return new Decision(positions.setPoints(), Decision.Basis.EXTERNAL, NO_PRICES, null);
    }

    /** The imbalance in kW that {@link #repair} would leave if each bus had the extra load {@code moreKw}. */
    public double uncoveredKw(List<Offer> offers, List<List<SetPoint>> requested, double[] moreKw) {
        return repaired(offers, requested, moreKw).imbalanceKw();
    }

    private ControlPositions repaired(List<Offer> offers, List<List<SetPoint>> requested, double[] moreKw) {
        ControlPositions positions = positions(offers);
        IntStream.range(0, moreKw.length).forEach(bus -> positions.draw(bus, moreKw[bus]));
        MeritOrder meritOrder = placed(positions, offers, requested, stores::containsKey);
        balance(meritOrder, TIERS.subList(0, 2));
        IntStream.range(0, positions.size()).forEach(c -> meritOrder.hold(c, false));
        balance(meritOrder, TIERS);
        return positions;
    }

    /** Moves the controls to their requested set-points, and fixes those of the devices that {@code held} accepts. */
    private MeritOrder placed(
            ControlPositions positions, List<Offer> offers, List<List<SetPoint>> requested, IntPredicate held) {
        MeritOrder meritOrder = new MeritOrder(
                positions, new Priorities(park, positions, DayAhead.Period.MIDDLE, new double[offers.size()]));
        for (int d = 0, c = 0;
                d < offers.size();
                c += offers.get(d++).controls().size()) {
            for (int own = 0; own < requested.get(d).size(); own++) {
                positions.move(
                        c + own,
                        positions.control(c + own).nearest(requested.get(d).get(own)));
                meritOrder.hold(c + own, held.test(d));
            }
        }
        return meritOrder;
    }

    /**
     * The level that a store should keep after a step, unless load would go unserved. A store on a bus with tight
     * supply is kept full for the peak. Others return to their final level; otherwise the rules would use up the
     * initial charge and look cheaper than they are.
     */
    double floorKwh(int device, Store store, int step) {
        return Math.max(reserveKwh.getOrDefault(device, 0.0), ownFloorKwh(store, step));
    }

    private double ownFloorKwh(Store store, int step) {
        if (day.isNearCapacity(store.bus())) {
            return store.maxKwh();
        }
        if (store.ending() == Store.Ending.FREE) {
            return store.minKwh();
        }
        double hoursLeft =
                (park.timeline().steps() - step - 1) * park.timeline().stepHours();
        return Math.max(
                store.minKwh(),
                store.finalKwh()
                        - hoursLeft
                                * RETURN_PACE
                                * store.charge().maxKw()
                                * store.charge().efficiency());
    }

    /** Orders the buses downstream first: for example heat, then the electricity that makes the heat, then gas. */
    private static int[] downstreamFirst(Park park) {
        Wiring wiring = new Wiring(park);
        Set<Integer> order = new LinkedHashSet<>();
        BitSet seen = new BitSet();
        for (int bus = 0; bus < park.buses().size(); bus++) {
            visit(park, wiring, bus, seen, order);
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static void visit(Park park, Wiring wiring, int bus, BitSet seen, Set<Integer> order) {
        if (seen.get(bus)) {
            return;
        }
        seen.set(bus);
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            Device device = park.devices().get(terminal.device());
            if (device.inputPort(0) == terminal.port()) {
                Arrays.stream(device.ports()).forEach(next -> visit(park, wiring, next, seen, order));
            }
        }
        order.add(bus);
    }

    @Override
    public void close() {
        day.forget();
    }
}
