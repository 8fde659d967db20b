package io.parktwin.internal.dispatch.scenario;

import io.parktwin.internal.core.park.Park;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Equally likely trajectories of all series over the slots of a window.
 *
 * @param values by scenario, slot and series
 */
public record Scenarios(double[][][] values) {
    /** One scenario that stands for several, and their share of all. */
    public record Weighted(double[][] values, double weight) {}

    public int count() {
        return values.length;
    }

    /** Draws {@code count} new scenarios from distributions fitted to these. Each series is drawn independently. */
    public Scenarios fitted(Park park, int count, long seed) {
        int slots = values[0].length;
        double[][][] drawn = new double[count][slots][values[0][0].length];
        for (int s = 0; s < values[0][0].length; s++) {
            double[][] paths = FittedDistribution.to(park, s, paths(s)).draw(count, seed * 1009 + s);
            for (int path = 0; path < count; path++) {
                for (int t = 0; t < slots; t++) {
                    drawn[path][t][s] = paths[path][t];
                }
            }
        }
        return new Scenarios(drawn);
    }

    /** Some of these, drawn with replacement. */
    public Scenarios resampled(int count, long seed) {
        return new Scenarios(new Random(seed)
                .ints(count, 0, values.length)
                .mapToObj(pick -> values[pick])
                .toArray(double[][][]::new));
    }

    private double[][] paths(int series) {
        return Arrays.stream(values)
                .map(slots ->
                        Arrays.stream(slots).mapToDouble(slot -> slot[series]).toArray())
                .toArray(double[][]::new);
    }

    /** Each scenario as a point, with every series scaled to its range so that none outweighs another. */
    public double[][] points() {
        double[] ranges = IntStream.range(0, values[0][0].length)
                .mapToObj(s ->
                        Arrays.stream(paths(s)).flatMapToDouble(Arrays::stream).summaryStatistics())
                .mapToDouble(all -> all.getMax() - all.getMin())
                .toArray();
        return Arrays.stream(values)
                .map(slots -> Arrays.stream(slots)
                        .flatMapToDouble(slot -> IntStream.range(0, slot.length)
                                .mapToDouble(s -> ranges[s] > 0 ? slot[s] / ranges[s] : 0))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Reduces the scenarios to at most {@code count} by k-means: each cluster's mean, weighted by its size. */
    public List<Weighted> reduced(int count, long seed) {
        KMeans grouped = KMeans.of(points(), count, seed);
        return IntStream.range(0, grouped.centres().length)
                .mapToObj(grouped::members)
                .map(members -> {
                    double[][] mean = new double[values[0].length][values[0][0].length];
                    for (int t = 0; t < mean.length; t++) {
                        int slot = t;
                        Arrays.setAll(
                                mean[t],
                                s -> Arrays.stream(members)
                                        .mapToDouble(member -> values[member][slot][s])
                                        .average()
                                        .orElse(0));
                    }
                    return new Weighted(mean, (double) members.length / values.length);
                })
                .toList();
    }

    /**
     * The value that a fresh sample stays at or below with at least some probability, as far as these samples can tell.
     */
    public static double quantile(DoubleStream samples, double probability) {
        return quantile(samples.toArray(), probability);
    }

    /** The same. It may reorder the samples. */
    public static double quantile(double[] samples, double probability) {
        int rank = Math.max(1, Math.min(samples.length, (int) Math.ceil((samples.length + 1) * probability)));
        if (rank < samples.length) {
            Arrays.sort(samples);
            return samples[rank - 1];
        }
        double highest = samples[0];
        for (double sample : samples) {
            highest = Math.max(highest, sample);
        }
        return highest;
    }
}
