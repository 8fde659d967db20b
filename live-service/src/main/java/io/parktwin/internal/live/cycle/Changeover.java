package io.parktwin.internal.live.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes before it breaks. Where some devices on a bus are to give more and others less, nobody knows which will be quicker. So each side goes
 * only as far as keeps the grid within its limits if the other has not moved yet, and goes on once the meters show that it has.
 */
final class Changeover {
    /** On a bus whose limits leave no room for that, both sides go this share of the way at a time. */
    private static final double LEAST_SHARE = 0.1;

    private record Move(int device, Span reach, double fromKw, double toKw, boolean canWait) {
        /** How much further it is to go than its last set-point, upwards for a sign of 1 and downwards for -1. */
        double furtherKw(int sign) {
            return Math.max(0, sign * (toKw - fromKw));
        }

        /** How far its earlier set-points, or the new one, may take it past the new one. */
        double pastKw(int sign) {
            return Math.max(0, sign * ((sign > 0 ? reach.high() : reach.low()) - toKw));
        }
    }

    private final double gridKw;
    private final Span limits;
    private final List<Move> moves = new ArrayList<>();

    /** {@code gridKw} is the import once all devices have arrived. */
    Changeover(double gridKw, Span limits) {
        this.gridKw = gridKw;
        this.limits = limits;
    }

    /** Adds a device's flow into the bus. {@code reach} is where it is or may still go under its earlier set-points. */
    void add(int device, Span reach, double fromKw, double toKw, boolean canWait) {
        moves.add(new Move(device, reach, reach.nearest(fromKw), toKw, canWait));
    }

    /** By device that has to wait, the flow that it may have for now. */
    Map<Integer, Double> waiting() {
        Map<Integer, Double> waiting = new TreeMap<>();
        for (int sign : new int[] {1, -1}) {
            double wantedKw = moves.stream()
                    .filter(Move::canWait)
                    .mapToDouble(move -> move.furtherKw(sign))
                    .sum();
            double leastShare = limits.width() < LEAST_SHARE * wantedKw ? LEAST_SHARE : 0;
            double share = Math.max(leastShare, 1 + Math.min(0, spareKw(sign)) / Math.max(1e-9, wantedKw));
            moves.stream()
                    .filter(move -> move.canWait() && (1 - share) * move.furtherKw(sign) > 1e-3)
                    .forEach(move ->
                            waiting.put(move.device(), move.toKw() - sign * (1 - share) * move.furtherKw(sign)));
        }
        return waiting;
    }

    /** The room that is left to a limit if every device gives the most (1) or the least (-1) that it may. It is negative if they would cross it. */
    double spareKw(int sign) {
        return Math.max(0, sign > 0 ? gridKw - limits.low() : limits.high() - gridKw)
                - moves.stream().mapToDouble(move -> move.pastKw(sign)).sum();
    }
}
