package io.parktwin.internal.dispatch.forecast;

import java.util.function.IntToDoubleFunction;

/** Estimates the mean of many steps from a few of them. */
public final class Sampling {
    private Sampling() {}

    /** The mean of some steps from {@code first} on, read at the middles of at most {@code mostSamples} equal parts. */
    public static double mean(IntToDoubleFunction valueAt, int first, int steps, int mostSamples) {
        int samples = Math.min(steps, mostSamples);
        double sum = 0;
        for (int i = 0; i < samples; i++) {
            sum += valueAt.applyAsDouble(first + (int) ((i + 0.5) * steps / samples));
        }
        return sum / samples;
    }
}
