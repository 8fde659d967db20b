package io.parktwin.internal.dispatch.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stretches of a model's variables, or rows, that repeat for each slot. As a window rolls on, each is turned, so that a
 * step keeps its place in the solver and the last basis still fits. Any order would give the same optimum.
 */
final class SlotRotation {
    private record Ring(int first, int perSlot, int slots) {}

    private final List<Ring> rings = new ArrayList<>();

    /** Takes where each slot's part begins, and where the last ends. Parts of unequal length are left in place. */
    void add(int[] edges) {
        int perSlot = edges[1] - edges[0];
        for (int slot = 1; slot < edges.length; slot++) {
            if (edges[slot] - edges[slot - 1] != perSlot) {
                return;
            }
        }
        rings.add(new Ring(edges[0], perSlot, edges.length - 1));
    }

    /** The place of each of so many, when the window has rolled on by some slots. */
    int[] places(int count, int turn) {
        int[] places = new int[count];
        Arrays.setAll(places, index -> index);
        for (Ring ring : rings) {
            int length = ring.perSlot() * ring.slots();
            int shift = ring.perSlot() * Math.floorMod(turn, ring.slots());
            for (int i = 0; i < length; i++) {
                places[ring.first() + i] = ring.first() + (i + shift) % length;
            }
        }
        return places;
    }
}
