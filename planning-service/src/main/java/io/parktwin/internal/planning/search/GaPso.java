package io.parktwin.internal.planning.search;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/** The hybrid of Yu et al. (2026): a particle swarm whose particles are also crossed and mutated. */
public record GaPso(Map<String, Double> settings) implements Search {
    @Override
    public int rounds() {
        return settings.getOrDefault("rounds", 30.0).intValue() + 1;
    }

    @Override
    public void run(DesignEvaluator evaluator, Random random) {
        Swarm swarm = new Swarm(
                settings.getOrDefault("population", 20.0).intValue(),
                evaluator.dimensions().size(),
                random);
        for (int round = 0; round < rounds(); round++) {
            swarm.learn(evaluator.fitness(swarm.points));
            double[] leader = swarm.leader();
            for (int p = 0; p < swarm.points.length; p++) {
                swarm.move(
                        p,
                        leader,
                        settings.getOrDefault("inertia", 0.8),
                        settings.getOrDefault("c1", 0.5),
                        settings.getOrDefault("c2", 0.5));
                if (random.nextDouble() < settings.getOrDefault("crossover", 0.1)) {
                    double[] point = swarm.points[p];
                    double[] mate = swarm.bests[random.nextInt(swarm.bests.length)];
                    Arrays.setAll(point, i -> random.nextBoolean() ? mate[i] : point[i]);
                }
                swarm.mutate(p, settings.getOrDefault("mutation", 0.05));
            }
        }
    }
}
