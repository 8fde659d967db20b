package io.parktwin.internal.planning.search;

import io.parktwin.internal.planning.sizing.Score;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The multi-objective particle swarm of Zheng et al. (2023). Leaders are drawn from an archive of the {@link Front},
 * with a preference for its less crowded parts.
 */
public record Mopso(Map<String, Double> settings) implements Search {
    public static final int ARCHIVE = 100;

    private static final double DAMPING = 0.99;

    private record Visit(double[] point, Score score) {}

    @Override
    public int rounds() {
        return settings.getOrDefault("rounds", 30.0).intValue() + 1;
    }

    @Override
    public void run(DesignEvaluator evaluator, Random random) {
        Swarm swarm = new Swarm(
                settings.getOrDefault("population", 100.0).intValue(),
                evaluator.dimensions().size(),
                random);
        List<Visit> archive = new ArrayList<>();
        Map<Integer, Score> bests = new HashMap<>();
        double inertia = settings.getOrDefault("inertia", Swarm.INERTIA);
        for (int round = 0; round < rounds(); round++, inertia *= DAMPING) {
            List<DesignEvaluator.Scored> scored = evaluator.scorePoints(swarm.points);
            for (int p = 0; p < scored.size(); p++) {
                Score score = scored.get(p).score();
                Score best = bests.get(p);
                archive.add(new Visit(swarm.points[p].clone(), score));
                if (best == null
                        || Front.dominates(score, best)
                        || (!Front.dominates(best, score) && random.nextBoolean())) {
                    bests.put(p, score);
                    swarm.bests[p] = swarm.points[p].clone();
                }
            }
            archive = Front.of(archive, Visit::score, ARCHIVE);
            double[] crowdingDistance =
                    Front.room(archive.stream().map(Visit::score).toList());
            for (int p = 0; p < scored.size(); p++) {
                int one = random.nextInt(crowdingDistance.length);
                int other = random.nextInt(crowdingDistance.length);
                swarm.move(
                        p,
                        archive.get(crowdingDistance[one] >= crowdingDistance[other] ? one : other)
                                .point(),
                        inertia,
                        settings.getOrDefault("c1", Swarm.PULL),
                        settings.getOrDefault("c2", Swarm.PULL));
                swarm.mutate(p, settings.getOrDefault("mutation", 0.05) * (1 - (double) round / rounds()));
            }
        }
    }
}
