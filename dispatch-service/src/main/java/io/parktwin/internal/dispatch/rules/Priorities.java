package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rules themselves: for each bus, the moves that supply it and those that absorb its surplus, in order. */
final class Priorities {
    private final Park park;
    private final ControlPositions positions;
    private final double[] priceByBus;
    private final List<List<Move>> supplying = new ArrayList<>();
    private final List<List<Move>> absorbing = new ArrayList<>();

    /** {@code mostDischargeKw} is, by device, the most that a store can discharge and still keep its target level. */
    Priorities(Park park, ControlPositions positions, DayAhead.Period period, double[] mostDischargeKw) {
        this.park = park;
        this.positions = positions;
        this.priceByBus = new double[park.buses().size()];
        estimatePrices();
        for (int bus = 0; bus < priceByBus.length; bus++) {
            supplying.add(new ArrayList<>());
            absorbing.add(new ArrayList<>());
        }
        for (int c = 0; c < positions.size(); c++) {
            int mode = SetPoint.OFF;
            for (Band band : positions.control(c).bands()) {
                if (band.role() != Band.Role.CONVERT) {
                    add(c, band, period, mostDischargeKw[positions.device(c)]);
                } else if (band.mode() != mode) {
                    addConverter(c, band);
                }
                mode = band.mode();
            }
        }
    }

    List<Move> moves(int bus, boolean supply) {
        return (supply ? supplying : absorbing).get(bus);
    }

    private void add(int c, Band band, DayAhead.Period period, double mostDischargeKw) {
        boolean electric = park.buses().get(positions.buses(c)[0]).isElectric();
        double cost = band.costPerKwh();
        switch (band.role()) {
            case INTERRUPTIBLE_LOAD -> {
                supply(c, 0, band, Move.Tier.INTERRUPT, Move.Rank.TRADE, -cost);
                absorb(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.TAKE_BACK, cost);
            }
            case RENEWABLE -> {
                supply(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.TAKE_BACK, cost);
                absorb(c, 0, band, Move.Tier.RESERVE, Move.Rank.CURTAIL, -cost);
            }
            case VENT -> {
                supply(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.TAKE_BACK, Double.NEGATIVE_INFINITY);
                absorb(c, 0, band, Move.Tier.RESERVE, Move.Rank.DUMP, cost);
            }
            case EXPORT -> {
                supply(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.BACK_OFF, cost);
                absorb(
                        c,
                        0,
                        band,
                        cost < 0 ? Move.Tier.RESERVE : Move.Tier.ORDINARY,
                        cost < 0 ? Move.Rank.DUMP : Move.Rank.TRADE,
                        -cost);
            }
            case SUPPLY, IMPORT, PEAK_IMPORT -> {
                Move.Tier tier = band.role() == Band.Role.PEAK_IMPORT
                        ? Move.Tier.NEW_PEAK
                        : electric && band.role() == Band.Role.IMPORT ? Move.Tier.OFF_PEAK : Move.Tier.ORDINARY;
                supply(c, 0, band, tier, Move.Rank.TRADE, cost);
                absorb(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.BACK_OFF, -cost);
            }
            case CHARGE -> {
                supply(c, 0, band, Move.Tier.ORDINARY, Move.Rank.REST_STORE, 0);
                absorb(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.USE_STORE, 0);
            }
            case DISCHARGE -> {
                if (electric || period == DayAhead.Period.DEAR || period == DayAhead.Period.FLAT) {
                    supply(
                            c,
                            0,
                            band.between(0, band.clamp(mostDischargeKw)),
                            Move.Tier.ORDINARY,
                            Move.Rank.USE_STORE,
                            0);
                }
                supply(c, 0, band, Move.Tier.RESERVE, Move.Rank.USE_STORE, 0);
                absorb(c, 0, band, Move.Tier.OFF_PEAK, Move.Rank.REST_STORE, 0);
            }
            case DEFERRABLE_LOAD -> supply(c, 0, band, Move.Tier.RESERVE, Move.Rank.TAKE_BACK, 0);
            case DUE_LOAD -> supply(c, 0, band, Move.Tier.INTERRUPT, Move.Rank.TRADE, -cost);
            case ADVANCE_LOAD -> absorb(c, 0, band, Move.Tier.RESERVE, Move.Rank.USE_STORE, 0);
            case FIRM_LOAD, CONVERT -> {}
        }
    }

    private void addConverter(int c, Band band) {
        // Of equal units, one that is running already comes first.
        double cost = outputCost(c, band) - (positions.wasRunning(c) ? 1e-9 : 0);
        Device converter = park.devices().get(positions.device(c));
        boolean electric = park.buses()
                .get(converter.ports()[converter.inputPort(band.mode())])
                .isElectric();
        for (int port = 0; port < band.perKw().length; port++) {
            double kw = band.flowKw(port, band.toKw());
            if (kw > 0) {
                supply(c, port, band, electric ? Move.Tier.OFF_PEAK : Move.Tier.ORDINARY, Move.Rank.TRADE, cost);
                absorb(c, port, band, Move.Tier.OFF_PEAK, Move.Rank.BACK_OFF, -cost);
            } else if (kw < 0) {
                supply(c, port, band, Move.Tier.RESERVE, Move.Rank.SHIFT, -cost);
                absorb(c, port, band, Move.Tier.ORDINARY, Move.Rank.SHIFT, cost);
            }
        }
    }

    /** What a converter pays for each kWh of output, all its outputs counting alike. */
    private double outputCost(int c, Band band) {
        double cost = band.costPerKwh() * band.toKw();
        double outputKw = 0;
        for (int port = 0; port < band.perKw().length; port++) {
            double kw = band.flowKw(port, band.toKw());
            if (kw < 0) {
                cost -= kw * priceByBus[positions.buses(c)[port]];
            } else {
                outputKw += kw;
            }
        }
        return outputKw > 0 ? cost / outputKw : Double.POSITIVE_INFINITY;
    }

    /** A bus's price is that of its cheapest grid or firm source, or failing those, of its cheapest converter. */
    private void estimatePrices() {
        Arrays.fill(priceByBus, Double.POSITIVE_INFINITY);
        boolean[] direct = new boolean[priceByBus.length];
        for (int c = 0; c < positions.size(); c++) {
            for (Band band : positions.control(c).bands()) {
                boolean supplies = band.role() == Band.Role.IMPORT || band.role() == Band.Role.SUPPLY;
                if (supplies && positions.control(c).upper() != Limit.NONE) {
                    int bus = positions.buses(c)[0];
                    priceByBus[bus] = Math.min(priceByBus[bus], band.costPerKwh());
                    direct[bus] = true;
                }
            }
        }
        boolean lowered = true;
        for (int round = 0; lowered && round < priceByBus.length; round++) {
            lowered = false;
            for (int c = 0; c < positions.size(); c++) {
                for (Band band : positions.control(c).bands()) {
                    lowered |= band.role() == Band.Role.CONVERT && passOnPrice(c, band, direct);
                }
            }
        }
    }

    private boolean passOnPrice(int c, Band band, boolean[] direct) {
        double cost = outputCost(c, band);
        boolean lowered = false;
        for (int port = 0; port < band.perKw().length; port++) {
            int bus = positions.buses(c)[port];
            if (!direct[bus] && band.flowKw(port, band.toKw()) > 0 && cost < priceByBus[bus]) {
                priceByBus[bus] = cost;
                lowered = true;
            }
        }
        return lowered;
    }

    private void supply(int c, int port, Band band, Move.Tier tier, Move.Rank rank, double cost) {
        insert(supplying.get(positions.buses(c)[port]), new Move(c, port, band, tier, rank, cost));
    }

    private void absorb(int c, int port, Band band, Move.Tier tier, Move.Rank rank, double cost) {
        insert(absorbing.get(positions.buses(c)[port]), new Move(c, port, band, tier, rank, cost));
    }

    /** Inserts a move in merit order, after any equal moves, so that ties keep the order of the park file. */
    private static void insert(List<Move> moves, Move move) {
        int low = 0;
        for (int high = moves.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (move.comesBefore(moves.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        moves.add(low, move);
    }
}
