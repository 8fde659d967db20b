package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Balances buses by making moves in merit order. A converter's move also changes other buses, so it is kept only as far
 * as those can be rebalanced in turn. For example, a heat pump can rise only if its electricity can be found.
 */
final class MeritOrder {
    private static final double TOLERANCE_KW = 1e-7;
    private static final int LONGEST_CHAIN = 5;
    private static final int TRIES = 4;

    private final ControlPositions positions;
    private final Priorities priorities;

    /** The controls that must not move, because the side effects of their own moves are being rebalanced. */
    private final BitSet held = new BitSet();

    /** By bus: 1 or -1 if an outer call is raising or lowering its net power, otherwise 0. */
    private final double[] pendingDirection;

    MeritOrder(ControlPositions positions, Priorities priorities) {
        this.positions = positions;
        this.priorities = priorities;
        this.pendingDirection = new double[positions.busCount()];
    }

    /** Keeps a control where it is, or lets it move again. */
    void hold(int control, boolean fixed) {
        held.set(control, fixed);
    }

    void balance(int bus, Move.Tier tier) {
        rebalance(bus, 0, tier);
    }

    /** Lowers a store's set-point toward {@code kw} (negative is charging), as far as its bus can supply the power. */
    void charge(int store, double kw, Move.Tier tier) {
        int bus = positions.buses(store)[0];
        double from = positions.point(store).kw();
        double to = positions.control(store).bands().get(0).clamp(kw);
        double net = positions.netKw(bus);
        if (to < from && net > -TOLERANCE_KW) {
            held.set(store);
            positions.move(store, SetPoint.of(to));
            rebalance(bus, net, tier);
            positions.move(store, SetPoint.of(Math.min(from, to + Math.max(0, net - positions.netKw(bus)))));
            held.clear(store);
        }
    }

    /** Raises a store's set-point by some kW, as far as its bus can take the power by backing off other supply. */
    void discharge(int store, double moreKw) {
        int bus = positions.buses(store)[0];
        double from = positions.point(store).kw();
        double to = positions.control(store).nearest(SetPoint.of(from + moreKw)).kw();
        double net = positions.netKw(bus);
        held.set(store);
        positions.move(store, SetPoint.of(to));
        rebalance(bus, net, Move.Tier.OFF_PEAK);
        positions.move(store, SetPoint.of(Math.max(from, to - Math.max(0, positions.netKw(bus) - net))));
        held.clear(store);
    }

    /** Turns down the converters that draw from a bus until its net power reaches {@code goalKw}, whatever other buses then lack, and holds them there. */
    void relieve(int bus, double goalKw) {
        for (Move move : priorities.moves(bus, true)) {
            double needKw = goalKw - positions.netKw(bus);
            Control control = positions.control(move.control());
            SetPoint from = positions.point(move.control());
            if (needKw > TOLERANCE_KW
                    && move.rank() == Move.Rank.SHIFT
                    && from.mode() == move.band().mode()) {
                double flowKw = control.flowKw(move.port(), from) + needKw;
                SetPoint to = pointFor(control, move, flowKw);
                boolean enough = control.flowKw(move.port(), to) >= flowKw - TOLERANCE_KW;
                positions.move(move.control(), enough || !control.mayStop() ? to : SetPoint.STOPPED);
                held.set(move.control());
            }
        }
    }

    /** Brings the net power of a bus toward {@code goalKw}, with moves up to {@code tier}. */
    private void rebalance(int bus, double goalKw, Move.Tier tier) {
        double direction = Math.signum(goalKw - positions.netKw(bus));
        if (Math.abs(goalKw - positions.netKw(bus)) <= TOLERANCE_KW) {
            return;
        }
        double outer = pendingDirection[bus];
        pendingDirection[bus] = direction;
        for (Move move : priorities.moves(bus, direction > 0)) {
            double needKw = goalKw - positions.netKw(bus);
            if (needKw * direction <= TOLERANCE_KW) {
                break;
            }
            if (move.tier().compareTo(tier) > 0 || held.get(move.control())) {
                continue;
            }
            if (move.band().role() != Band.Role.CONVERT) {
                moveWithinBand(move, needKw);
            } else if (held.cardinality() < LONGEST_CHAIN) {
                held.set(move.control());
                moveConverter(move, bus, goalKw, tier);
                held.clear(move.control());
            }
        }
        pendingDirection[bus] = outer;
    }

    private void moveWithinBand(Move move, double needKw) {
        Band band = move.band();
        double kw = positions.point(move.control()).kw();
        if (Math.abs(band.clamp(kw) - kw) <= TOLERANCE_KW) {
            double to = band.clamp(kw + needKw / band.perKw()[0]);
            if (to != kw || !positions.point(move.control()).running()) {
                positions.move(move.control(), SetPoint.of(to));
            }
        }
    }

    private void moveConverter(Move move, int bus, double goalKw, Move.Tier tier) {
        Control control = positions.control(move.control());
        SetPoint from = positions.point(move.control());
        double needKw = goalKw - positions.netKw(bus);
        boolean raising = needKw * move.band().flowKw(move.port(), move.band().toKw()) > 0;
        if (from.mode() != move.band().mode() && !(raising && isAtRest(control, from))) {
            return;
        }
        double flowKw = control.flowKw(move.port(), from);
        if (!raising
                && control.mayStop()
                && Math.abs(needKw)
                        > Math.abs(flowKw
                                - move.band().flowKw(move.port(), move.band().fromKw()))
                && attempt(move, SetPoint.STOPPED, bus, goalKw, tier, true) == 1) {
            return;
        }
        for (int tries = 0; tries < TRIES && Math.abs(needKw) > TOLERANCE_KW; tries++) {
            SetPoint to = pointFor(control, move, flowKw + needKw);
            double changeKw = control.flowKw(move.port(), to) - flowKw;
            if (changeKw * Math.signum(needKw) <= TOLERANCE_KW) {
                return;
            }
            boolean atMinimum = raising && to.kw() <= move.band().fromKw();
            double share = attempt(move, to, bus, goalKw, tier, atMinimum);
            if (share == 1 || atMinimum) {
                return;
            }
            needKw = changeKw * share;
        }
    }

    private static boolean isAtRest(Control control, SetPoint point) {
        return !point.running()
                || point.kw() <= control.nearest(new SetPoint(point.mode(), 0)).kw() + TOLERANCE_KW;
    }

    /** The set-point in the move's mode whose flow on the move's port is nearest to a value. */
    private static SetPoint pointFor(Control control, Move move, double flowKw) {
        double bestKw = move.band().fromKw();
        double bestMiss = Double.POSITIVE_INFINITY;
        for (Band band : control.bands()) {
            double slope = band.perKw()[move.port()];
            if (band.mode() == move.band().mode() && slope != 0) {
                double kw = band.clamp((flowKw - band.fixedKw()[move.port()]) / slope);
                double miss = Math.abs(band.flowKw(move.port(), kw) - flowKw);
                if (miss < bestMiss) {
                    bestKw = kw;
                    bestMiss = miss;
                }
            }
        }
        return new SetPoint(move.band().mode(), bestKw);
    }

    /**
     * Makes a converter's move and rebalances the other buses that it affects. Returns 1 if that worked; otherwise
     * undoes everything, and returns the share of the move that looks feasible.
     *
     * @param allOrNothing whether the move cannot be made smaller, so that other devices must absorb any overshoot
     */
    private double attempt(Move move, SetPoint to, int bus, double goalKw, Move.Tier tier, boolean allOrNothing) {
        int c = move.control();
        int[] buses = positions.buses(c);
        double[] before = new double[buses.length];
        Arrays.setAll(before, port -> positions.netKw(buses[port]));
        double imbalance = tier == Move.Tier.SPILL ? positions.imbalanceKw() : 0;
        int mark = positions.mark();
        positions.move(c, to);
        double[] change = new double[buses.length];
        Arrays.setAll(change, port -> positions.netKw(buses[port]) - before[port]);
        Move.Tier further = tier == Move.Tier.SPILL ? Move.Tier.INTERRUPT : tier;
        double share = 1;
        for (int port = 0; port < buses.length && (share > 0 || tier == Move.Tier.SPILL); port++) {
            if (port != move.port() && Math.abs(change[port]) > TOLERANCE_KW) {
                share = Math.min(
                        share,
                        1
                                - rebalanceCoupledBus(buses[port], before[port], change[port], further)
                                        / Math.abs(change[port]));
            }
        }
        double needKw = goalKw - before[move.port()];
        if (allOrNothing && (positions.netKw(bus) - goalKw) * needKw > 0) {
            rebalance(bus, goalKw, further);
        }
        double gotKw = positions.netKw(bus) - before[move.port()];
        if ((gotKw - needKw) * Math.signum(needKw) > TOLERANCE_KW) {
            share = Math.min(share, needKw / gotKw);
        }
        if (share == 1 || (tier == Move.Tier.SPILL && positions.imbalanceKw() < imbalance - TOLERANCE_KW)) {
            return 1;
        }
        positions.undoTo(mark);
        return Math.max(0, share);
    }

    /** Brings a bus's imbalance back to no worse than {@code beforeKw}, and returns the kW by which that failed. */
    private double rebalanceCoupledBus(int bus, double beforeKw, double changeKw, Move.Tier tier) {
        double direction = pendingDirection[bus];
        if (direction != 0) {
            return direction * changeKw > 0 ? 0 : Math.abs(changeKw);
        }
        double low = Math.min(0, beforeKw);
        double high = Math.max(0, beforeKw);
        rebalance(bus, Math.max(low, Math.min(high, positions.netKw(bus))), tier);
        double excess = Math.max(low - positions.netKw(bus), positions.netKw(bus) - high);
        return excess > TOLERANCE_KW ? excess : 0;
    }
}
