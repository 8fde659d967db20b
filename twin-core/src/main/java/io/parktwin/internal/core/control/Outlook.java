package io.parktwin.internal.core.control;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The forecast that a schedule is made on, cut into slots of one step or more.
 *
 * @param edges the step at which each slot begins, and last the step at which the window ends
 * @param spreads for the series whose forecasts have a band
 */
public record Outlook(int[] edges, List<Moment> slots, List<Spread> spreads) {
    /** Takes a moment for each step from the first on. */
    public static Outlook ofSteps(int first, List<Moment> moments) {
        return new Outlook(IntStream.rangeClosed(first, first + moments.size()).toArray(), moments, List.of());
    }

    /** Takes each series' values by slot. */
    public static Outlook of(Timeline timeline, int[] edges, double[][] values, List<Spread> spreads) {
        List<Moment> slots = new ArrayList<>(values.length);
        for (int slot = 0; slot < values.length; slot++) {
            slots.add(Moment.of(timeline, edges[slot], edges[slot + 1] - edges[slot], values[slot]));
        }
        return new Outlook(edges, slots, spreads);
    }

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

    /** One series by slot. */
    public double[] valuesOf(int series) {
        double[] values = new double[size()];
        Arrays.setAll(values, slot -> slots.get(slot).values()[series]);
        return values;
    }

    public Optional<Spread> spreadOf(int series) {
        for (Spread spread : spreads) {
            if (spread.series() == series) {
                return Optional.of(spread);
            }
        }
        return Optional.empty();
    }

    /** The slot that holds a step of the window. */
    public int slotOf(int step) {
        int found = Arrays.binarySearch(edges, step);
        return found >= 0 ? found : -found - 2;
    }
}
