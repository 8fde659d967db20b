package io.parktwin.internal.dispatch.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * Keeps each time step at the same index in the solver as the window rolls, so that the last basis still fits. Each
 * block of variables or rows that repeats per slot is rotated like a ring buffer: the new last slot takes the place of
 * the expired first slot. This affects only speed; any order gives the same optimum.
 */
final class SlotRotation {
    private record Ring(int first, int perSlot, int slots) {}

    private final List<Ring> rings = new ArrayList<>();

    /**
     * Registers a block. {@code edges} holds the first index of each slot, and then the end of the last slot. A block
     * whose slots differ in length is not rotated.
     */
    void add(int[] edges) {
        int perSlot = edges[1] - edges[0];
        for (int slot = 1; slot < edges.length; slot++) {
            if (edges[slot] - edges[slot - 1] != perSlot) {
                return;
            }
        }
        rings.add(new Ring(edges[0], perSlot, edges.length - 1));
    }

    /** The solver's index for each of {@code count} variables or rows, after the window rolled {@code slotsRolled}. */
    int[] places(int count, int slotsRolled) {
        int[] places = new int[count];
        for (int index = 0; index < count; index++) {
            places[index] = index;
        }
        for (Ring ring : rings) {
            int length = ring.perSlot() * ring.slots();
            int shift = ring.perSlot() * Math.floorMod(slotsRolled, ring.slots());
            for (int i = 0; i < length; i++) {
                places[ring.first() + i] = ring.first() + (i + shift < length ? i + shift : i + shift - length);
            }
        }
        return places;
    }
}
