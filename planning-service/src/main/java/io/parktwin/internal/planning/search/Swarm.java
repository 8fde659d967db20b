package io.parktwin.internal.planning.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Particles in a unit cube, each drawn to its own best point and to a leader's. */
public final class Swarm {
    /** The constriction values that Zheng et al. (2023) use. */
    static final double INERTIA = 0.7298;

    static final double PULL = 1.49618;

    final double[][] points;
    final double[][] bests;
    private final double[][] speeds;
    private final double[] bestCosts;
    private final Random random;

    Swarm(int particles, int dimensions, Random random) {
        this.random = random;
        this.points = Stream.generate(() -> random.doubles(dimensions).toArray())
                .limit(particles)
                .toArray(double[][]::new);
        this.bests = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
        this.speeds = new double[particles][dimensions];
        this.bestCosts = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(particles)
                .toArray();
    }

    /** The plain search, with all its costs worked out on this thread. */
    public static double[] minimise(
            int dimensions, ToDoubleFunction<double[]> cost, int particles, int rounds, long seed) {
        Swarm swarm = new Swarm(particles, dimensions, new Random(seed));
        for (int round = 0; round < rounds; round++) {
            swarm.learn(Arrays.stream(swarm.points).mapToDouble(cost).toArray());
            IntStream.range(0, particles).forEach(p -> swarm.move(p, swarm.leader(), INERTIA, PULL, PULL));
        }
        return swarm.leader();
    }

    void learn(double[] costs) {
        for (int p = 0; p < costs.length; p++) {
            if (costs[p] < bestCosts[p]) {
                bestCosts[p] = costs[p];
                bests[p] = points[p].clone();
            }
        }
    }

    double[] leader() {
        return bests[
                IntStream.range(0, bests.length)
                        .boxed()
                        .min(Comparator.comparingDouble(p -> bestCosts[p]))
                        .orElseThrow()];
    }

    void move(int p, double[] leader, double inertia, double own, double social) {
        for (int i = 0; i < leader.length; i++) {
            speeds[p][i] = inertia * speeds[p][i]
                    + own * random.nextDouble() * (bests[p][i] - points[p][i])
                    + social * random.nextDouble() * (leader[i] - points[p][i]);
            points[p][i] = Math.max(0, Math.min(1, points[p][i] + speeds[p][i]));
        }
    }

    /** Gives each coordinate of a particle a new random value with some probability. */
    void mutate(int p, double probability) {
        Arrays.setAll(points[p], i -> random.nextDouble() < probability ? random.nextDouble() : points[p][i]);
    }
}
