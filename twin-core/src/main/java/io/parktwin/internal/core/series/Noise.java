package io.parktwin.internal.core.series;

import io.parktwin.internal.core.time.Timeline;
import java.util.Random;
import java.util.SplittableRandom;

/** A forecast of a chosen quality for what-if studies: the truth, with a seeded error that drifts over some hours. */
public final class Noise {
    private static final double MEMORY_HOURS = 6;

    private Noise() {}

    /**
     * {@code error} is the standard deviation as a share of the value. Where the noisy value is out of the series'
     * range, the true value is used.
     */
    public static Foresight of(Series series, Timeline timeline, double error, long seed) {
        Random random =
                new Random(new SplittableRandom(seed * 31 + series.name().hashCode()).nextLong());
        double memory = StrictMath.exp(-timeline.stepHours() / MEMORY_HOURS);
        double[] values = series.values().clone();
        double drift = random.nextGaussian();
        for (int i = 0; i < values.length; i++) {
            double noisy = values[i] * Math.max(0, 1 + error * drift);
            values[i] = series.accepts().test(noisy) ? noisy : values[i];
            drift = memory * drift + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        }
        return new Foresight.Supplied(values, series.historySteps());
    }
}
