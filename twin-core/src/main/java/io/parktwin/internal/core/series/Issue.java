package io.parktwin.internal.core.series;

import java.util.Arrays;

/**
 * A forecast of one series as it was given out.
 *
 * @param knownStep the first step whose decision could use it
 * @param edges the step at which each slot begins, and last the step at which it ends
 * @param values by slot; NaN where it says nothing
 * @param low by slot, the lower end of its {@link Forecast#BAND}; empty if it has none
 */
public record Issue(int knownStep, int[] edges, double[] values, double[] low, double[] high) implements Forecast {
    public int endStep() {
        return edges[edges.length - 1];
    }

    /** NaN for a step that it does not cover. */
    @Override
    public double mean(int step) {
        return read(values, step);
    }

    @Override
    public double quantile(int step, double probability) {
        return probability == BAND ? read(low, step) : probability == 1 - BAND ? read(high, step) : Double.NaN;
    }

    /** What one of its arrays says of a step, or NaN. */
    private double read(double[] bySlot, int step) {
        int found = Arrays.binarySearch(edges, step);
        int slot = found >= 0 ? found : -found - 2;
        return slot < 0 || slot >= bySlot.length ? Double.NaN : bySlot[slot];
    }
}
