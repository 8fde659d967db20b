package io.parktwin.internal.core.control;

import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.List;

/**
 * The forecast that a schedule is made on, cut into slots of one step or more.
 *
 * @param edges the step at which each slot begins, and last the step at which the window ends
 */
public record Outlook(int[] edges, List<Moment> slots) {
    public int firstStep() {
        return edges[0];
    }

    public int endStep() {
        return edges[edges.length - 1];
    }

    public int size() {
        return slots.size();
    }

    public int stepsIn(int slot) {
        return edges[slot + 1] - edges[slot];
    }

    /** The slot that holds a step of the window. */
    public int slotOf(int step) {
        int found = Arrays.binarySearch(edges, step);
        return found >= 0 ? found : -found - 2;
    }
}
