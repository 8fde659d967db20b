package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Settles a step: what is left on a bus goes to its grids up to their limits, and then is unserved or spilled. */
public final class Ledger {
    /** A tenth of a watt. A smaller imbalance is solver rounding, and is absorbed by the bus's largest flow. */
    static final double ROUNDING_KW = 1e-4;

    private final Park park;
    private final List<Physics> physics;
    private final Wiring wiring;

    public Ledger(Park park) {
        this.park = park;
        this.physics = Physics.of(park);
        this.wiring = new Wiring(park);
    }

    /** What each device can do in a moment. */
    public List<Offer> offers(Moment now, List<State> states) {
        Offer[] offers = new Offer[physics.size()];
        for (int d = 0; d < offers.length; d++) {
            offers[d] = physics.get(d).offer(now, states.get(d));
        }
        return Arrays.asList(offers);
    }

    /** What each device does with its set-points. */
    public List<Flow> flows(Moment now, List<Offer> offers, Decision decision) {
        Flow[] flows = new Flow[physics.size()];
        for (int d = 0; d < flows.length; d++) {
            flows[d] = physics.get(d)
                    .apply(now, offers.get(d), decision.setPoints().get(d));
        }
        return Arrays.asList(flows);
    }

    /** Takes the devices through the plans for an outlook. Each slot comes as one step. */
    public List<SettledStep> playPlans(Outlook outlook, List<Schedule.Plan> plans, List<State> start) {
        List<SettledStep> slots = new ArrayList<>();
        for (int t = 0; t < outlook.size(); t++) {
            int slot = t;
            Moment at = outlook.slots().get(t);
            slots.add(play(
                    outlook.edges()[t],
                    at,
                    offers(at, t == 0 ? start : slots.get(t - 1).states()),
                    new Decision(
                            plans.stream().map(plan -> plan.setPoints(slot)).toList(),
                            Decision.Basis.OPTIMAL,
                            new double[0],
                            null)));
        }
        return slots;
    }

    /** Settles a step in which every device is simulated. */
    public SettledStep play(int step, Moment now, List<Offer> offers, Decision decision) {
        return settle(step, now, offers, decision, flows(now, offers, decision), Set.of());
    }

    /**
     * Settles a step. On a bus with a {@code measured} device, any imbalance counts as meter error, not as a shortfall.
     */
    public SettledStep settle(
            int step, Moment now, List<Offer> offers, Decision decision, List<Flow> reported, Set<Integer> measured) {
        Flow[] flows = reported.toArray(new Flow[0]);
        double[] leftKw = new double[park.buses().size()];
        for (int bus = 0; bus < leftKw.length; bus++) {
            double left = netKw(bus, flows);
            if (Math.abs(left) > ROUNDING_KW) {
                left = passToGrids(bus, left, now, offers, flows, measured);
            }
            if (left < -ROUNDING_KW && !hasMeter(bus, measured)) {
                left = shedLoads(bus, left, now, offers, flows);
            }
            leftKw[bus] = Math.abs(left) > ROUNDING_KW ? left : absorbRounding(bus, left, flows);
        }
        List<SettledStep.Balance> balances = new ArrayList<>(leftKw.length);
        for (int bus = 0; bus < leftKw.length; bus++) {
            boolean metered = hasMeter(bus, measured);
            balances.add(
                    balance(bus, metered ? 0 : leftKw[bus], metered ? leftKw[bus] : 0, now, offers, flows, measured));
        }
        List<SettledStep.Entry> entries = new ArrayList<>(flows.length);
        for (int d = 0; d < flows.length; d++) {
            entries.add(new SettledStep.Entry(
                    flows[d], physics.get(d).bill(now, offers.get(d).state(), flows[d])));
        }
        for (int d = 0; d < flows.length; d++) {
            Physics quota = physics.get(d);
            if (quota.countsOthers()) {
                Flow counted = quota.counted(
                        now,
                        offers.get(d).state(),
                        entries.stream()
                                .mapToDouble(entry -> entry.bill().co2Kg())
                                .sum(),
                        flows);
                entries.set(
                        d,
                        new SettledStep.Entry(
                                counted, quota.bill(now, offers.get(d).state(), counted)));
            }
        }
        return new SettledStep(step, now, decision, entries, balances, List.of());
    }

    private boolean hasMeter(int bus, Set<Integer> measured) {
        return !measured.isEmpty()
                && wiring.on(bus).stream().anyMatch(terminal -> measured.contains(terminal.device()));
    }

    /** The physics by which a device's flows are billed. */
    public Physics physics(int device) {
        return physics.get(device);
    }

    private double netKw(int bus, Flow[] flows) {
        double net = 0;
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            net += flows[terminal.device()].kw()[terminal.port()];
        }
        return net;
    }

    /**
     * Passes a bus's imbalance to its grids and, on a metered bus, to its vents. Returns the imbalance that is left.
     */
    private double passToGrids(
            int bus, double leftKw, Moment now, List<Offer> offers, Flow[] flows, Set<Integer> measured) {
        double left = leftKw;
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            int d = terminal.device();
            if (park.devices().get(d).asTrader().isPresent() && !park.external().contains(d) && !measured.contains(d)) {
                left += move(d, flows[d].kw()[0] - left, now, offers, flows);
            }
        }
        for (Wiring.Terminal terminal : hasMeter(bus, measured) ? wiring.on(bus) : List.<Wiring.Terminal>of()) {
            int d = terminal.device();
            if (park.devices().get(d).dumps() && !measured.contains(d)) {
                left += move(d, left - flows[d].kw()[0], now, offers, flows);
            }
        }
        return left;
    }

    /** Every load on the bus loses the same share of what it is served. */
    private double shedLoads(int bus, double leftKw, Moment now, List<Offer> offers, Flow[] flows) {
        int[] loads = wiring.on(bus).stream()
                .mapToInt(Wiring.Terminal::device)
                .filter(d -> park.devices().get(d).asDemand().isPresent()
                        && !park.external().contains(d)
                        && flows[d].kw()[0] < 0)
                .toArray();
        double servedKw =
                Arrays.stream(loads).mapToDouble(d -> -flows[d].kw()[0]).sum();
        double left = leftKw;
        for (int d : loads) {
            left += move(d, -flows[d].kw()[0] * Math.max(0, 1 + leftKw / servedKw), now, offers, flows);
        }
        return left;
    }

    /** Does a device's step again at another set-point, and returns how much more it now gives its bus. */
    private double move(int device, double kw, Moment now, List<Offer> offers, Flow[] flows) {
        double before = flows[device].kw()[0];
        flows[device] = physics.get(device).apply(now, offers.get(device).state(), List.of(SetPoint.of(kw)));
        return flows[device].kw()[0] - before;
    }

    private double absorbRounding(int bus, double leftKw, Flow[] flows) {
        Wiring.Terminal largest = null;
        double largestKw = -1;
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            double kw = Math.abs(flows[terminal.device()].kw()[terminal.port()]);
            if (kw > largestKw
                    && park.devices().get(terminal.device()).asDemand().isEmpty()) {
                largest = terminal;
                largestKw = kw;
            }
        }
        if (leftKw != 0 && largest != null) {
            Flow flow = flows[largest.device()];
            double[] kw = flow.kw().clone();
            kw[largest.port()] -= leftKw;
            flows[largest.device()] = new Flow(kw, flow.reached(), flow.state());
        }
        return 0;
    }

    private SettledStep.Balance balance(
            int bus,
            double leftKw,
            double unexplainedKw,
            Moment now,
            List<Offer> offers,
            Flow[] flows,
            Set<Integer> measured) {
        IntToDoubleFunction unservedKw = d -> measured.contains(d)
                ? physics.get(d).unservedAsMeasuredKw(now, flows[d])
                : physics.get(d).unservedKw(now, flows[d]);
        double missing = Math.max(0, -leftKw);
        double unserved = missing;
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            unserved += unservedKw.applyAsDouble(terminal.device());
        }
        if (unserved <= ROUNDING_KW && leftKw == 0) {
            return unexplainedKw == 0
                    ? SettledStep.Balance.SOUND
                    : new SettledStep.Balance(0, 0, 0, unexplainedKw, List.of());
        }
        List<String> limits = new BindingLimits(park, wiring, now, offers, flows, d -> unservedKw.applyAsDouble(d) > 0)
                .on(bus, leftKw);
        return new SettledStep.Balance(unserved, missing, Math.max(0, leftKw), unexplainedKw, limits);
    }
}
