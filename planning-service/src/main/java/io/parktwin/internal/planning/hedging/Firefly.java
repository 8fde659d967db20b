package io.parktwin.internal.planning.hedging;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The firefly search of Song et al. (2020), equations 24 to 28, on a unit cube: with a chaotic search around the
 * brightest, and an adaptive γ.
 */
final class Firefly {
    private static final int FLIES = 40;
    private static final int ROUNDS = 150;
    private static final int CHAOS_STEPS = 10;
    private static final double LEAST_GAMMA = 0.5;
    private static final double MOST_GAMMA = 5;
    private static final double ATTRACTION = 1;
    /** The size of the random step at first, and the share of it that each round keeps. */
    private static final double RANDOMNESS = 0.6;

    private static final double COOLING = 0.975;

    private final ToDoubleFunction<double[]> cost;
    private final Random random;
    private final double[][] flies;
    private double[] costs;

    Firefly(int dimensions, ToDoubleFunction<double[]> cost, long seed) {
        this.cost = cost;
        this.random = new Random(seed);
        this.flies = new double[FLIES][];
        Arrays.setAll(flies, fly -> random.doubles(dimensions).toArray());
        this.costs = Arrays.stream(flies).parallel().mapToDouble(cost).toArray();
    }

    /** The best point found. */
    double[] search() {
        double alpha = RANDOMNESS;
        for (int round = 0; round < ROUNDS; round++, alpha *= COOLING) {
            int best = brightest();
            double mean = Arrays.stream(costs).average().orElseThrow();
            for (int j = 0; j < FLIES; j++) {
                if (j != best) {
                    double rank = costs[j] >= mean ? 1 : (costs[j] - costs[best]) / (mean - costs[best]);
                    move(flies[j], flies[best], LEAST_GAMMA + (MOST_GAMMA - LEAST_GAMMA) * rank, alpha);
                }
            }
            costs = Arrays.stream(flies).parallel().mapToDouble(cost).toArray();
            searchChaotically(brightest(), alpha);
        }
        return flies[brightest()];
    }

    private int brightest() {
        return IntStream.range(0, FLIES)
                .boxed()
                .min(Comparator.comparingDouble(fly -> costs[fly]))
                .orElseThrow();
    }

    private void move(double[] fly, double[] toward, double gamma, double alpha) {
        double squared = IntStream.range(0, fly.length)
                .mapToDouble(i -> (toward[i] - fly[i]) * (toward[i] - fly[i]))
                .average()
                .orElse(0);
        double beta = ATTRACTION * StrictMath.exp(-gamma * squared);
        Arrays.setAll(fly, i -> inCube(fly[i] + beta * (toward[i] - fly[i]) + alpha * (random.nextDouble() - 0.5)));
    }

    private void searchChaotically(int best, double range) {
        double[] chaos = random.doubles(flies[best].length).toArray();
        for (int step = 0; step < CHAOS_STEPS; step++) {
            Arrays.setAll(chaos, i -> 4 * chaos[i] * (1 - chaos[i]));
            double[] tried = IntStream.range(0, chaos.length)
                    .mapToDouble(i -> inCube(flies[best][i] + range * (chaos[i] - 0.5)))
                    .toArray();
            double found = cost.applyAsDouble(tried);
            if (found < costs[best]) {
                flies[best] = tried;
                costs[best] = found;
            }
        }
    }

    private static double inCube(double value) {
        return Math.max(0, Math.min(1, value));
    }
}
