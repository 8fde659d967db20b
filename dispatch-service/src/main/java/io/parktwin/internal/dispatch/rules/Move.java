package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.physics.Band;

/**
 * One way to balance a bus: moving a control within a band or, for a converter, within the band's mode.
 *
 * @param cost orders the moves of one rank, the lowest first
 */
record Move(int control, int port, Band band, Tier tier, Rank rank, double cost) {
    boolean comesBefore(Move other) {
        int order = tier.beyondOrdinary().compareTo(other.tier.beyondOrdinary());
        order = order != 0 ? order : rank.compareTo(other.rank);
        return (order != 0 ? order : Double.compare(cost, other.cost)) < 0;
    }

    /** How pressing the need must be before a move is made. */
    enum Tier {
        /** Worth making just to charge a store at a low price. */
        OFF_PEAK,
        ORDINARY,
        /** Raises the month's demand charge. */
        NEW_PEAK,
        /** Wastes energy, or spends what was kept for later. */
        RESERVE,
        INTERRUPT,
        /** Leaves another bus out of balance, though by less. */
        SPILL;

        private Tier beyondOrdinary() {
            return compareTo(RESERVE) < 0 ? ORDINARY : this;
        }
    }

    /** The order of moves within a tier. */
    enum Rank {
        TAKE_BACK,
        BACK_OFF,
        REST_STORE,
        USE_STORE,
        TRADE,
        SHIFT,
        CURTAIL,
        DUMP
    }
}
