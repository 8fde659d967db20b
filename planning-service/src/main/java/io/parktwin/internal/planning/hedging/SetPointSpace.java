package io.parktwin.internal.planning.hedging;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.SetPointRange;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.formulation.MissingCharge;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.scenario.Reserve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a window's schedules as points of a unit cube, for searches that cannot handle constraints. There is one
 * coordinate for each slot and each control of a converter or store. The rule-based controller then balances the buses,
 * and any imbalance that remains is penalised.
 */
public final class SetPointSpace {
    /** The price of a missing reserve, as a share of that of unserved energy. */
    private static final double RESERVE_PRICE = 0.02;

    private final Park park;
    private final Outlook outlook;
    private final List<State> start;
    private final @Nullable Reserve reserve;
    private final Ledger ledger;
    private final RuleBasedController rules;
    private final int[] controls;
    private final double[] refillPrices;

    public SetPointSpace(Park park, Outlook outlook, List<State> start, @Nullable Reserve reserve) {
        this.park = park;
        this.outlook = outlook;
        this.start = start;
        this.reserve = reserve;
        this.ledger = new Ledger(park);
        this.rules = new RuleBasedController(park);
        this.controls = park.devices().stream()
                .mapToInt(device -> device.setPointRange().isPresent() ? device.controls() : 0)
                .toArray();
        this.refillPrices = MissingCharge.highestPrices(park, outlook);
    }

    public int dimensions() {
        return Arrays.stream(controls).sum() * outlook.size();
    }

    /** The cost of a point. Thread-safe. */
    public double cost(double[] point) {
        return play(point, step -> {});
    }

    /**
     * Like {@link #cost}, and passes each step to {@code listener}. Charge that is missing at the end is priced at the
     * highest cost of recharging.
     */
    public double play(double[] point, StepListener listener) {
        double cost = 0;
        List<State> states = start;
        for (int t = 0; t < outlook.size(); t++) {
            Moment at = outlook.slots().get(t);
            List<Offer> offers = ledger.offers(at, states);
            Decision decision =
                    rules.repair(offers, requestedSetPoints(point, t * (point.length / outlook.size()), offers));
            SettledStep step = ledger.play(outlook.edges()[t], at, offers, decision);
            listener.settled(step);
            cost += step.costs(park).total();
            if (reserve != null) {
                cost += RESERVE_PRICE
                        * park.unservedPrice()
                        * at.hours()
                        * (uncoveredKw(offers, decision, reserve.upKw(), t, 1)
                                + uncoveredKw(offers, decision, reserve.downKw(), t, -1));
            }
            states = step.states();
        }
        for (Map.Entry<Integer, Store> entry : park.devicesWith(Device::asStore).entrySet()) {
            int d = entry.getKey();
            Store store = entry.getValue();
            if (store.hasFinalLevel()) {
                cost += refillPrices[d] * Math.max(0, store.finalKwh() - ((State.Level) states.get(d)).kwh());
            }
        }
        return cost;
    }

    private double uncoveredKw(List<Offer> offers, Decision decision, double[][] kw, int slot, int sign) {
        return rules.uncoveredKw(
                offers,
                decision.setPoints(),
                Arrays.stream(kw).mapToDouble(bySlot -> sign * bySlot[slot]).toArray());
    }

    private List<List<SetPoint>> requestedSetPoints(double[] point, int first, List<Offer> offers) {
        List<List<SetPoint>> requested = new ArrayList<>();
        int next = first;
        for (int d = 0; d < controls.length; d++) {
            List<SetPoint> own = new ArrayList<>();
            for (int c = 0; c < controls[d]; c++) {
                own.add(requestedSetPoint(
                        park.devices().get(d), offers.get(d).controls().get(c), point[next++]));
            }
            requested.add(own);
        }
        return requested;
    }

    /** A unit that is asked for less than half its minimum stops. */
    private static SetPoint requestedSetPoint(Device device, Control control, double share) {
        SetPointRange.Choice choice = device.setPointRange().orElseThrow().at(share);
        return control.mayStop() && choice.kw() < choice.minKw() / 2
                ? SetPoint.STOPPED
                : new SetPoint(choice.mode(), choice.kw());
    }
}
