package io.parktwin.internal.planning.search;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Tries one step up and one down for each size of a design, and then all the steps that helped at once. The steps halve
 * each round.
 */
public record Refinement(Planning planning, double[] start) implements Search {
    private static final double FIRST_STEP = 0.2;

    @Override
    public int rounds() {
        return 1 + 2 * planning.settings().getOrDefault("rounds", 2.0).intValue();
    }

    @Override
    public void run(DesignEvaluator evaluator, Random random) {
        evaluator.score(List.of(start));
        double share = FIRST_STEP;
        for (int round = 1; round < rounds(); round += 2, share /= 2) {
            DesignEvaluator.Scored centre = evaluator.best();
            List<double[]> neighbours = new ArrayList<>(List.of(centre.design()));
            for (int i = 0; i < start.length; i++) {
                Investment one = planning.investments().get(i);
                // A bound may be far beyond any sensible size, so a step is a share of the size where that is less.
                double range = one.most() - one.least();
                double step = share * Math.min(range, Math.max(centre.design()[i], range / 20));
                for (int sign = -1; sign <= 1; sign += 2) {
                    double[] moved = centre.design().clone();
                    moved[i] = one.rounded(
                            moved[i] + sign * (one.kind() == Investment.Kind.UNITS ? Math.max(1, step) : step));
                    neighbours.add(moved);
                }
            }
            double[] together = centre.design().clone();
            evaluator.score(neighbours).stream()
                    .filter(tried -> evaluator.fitness(tried) < evaluator.fitness(centre))
                    .sorted(Comparator.comparingDouble(tried -> -evaluator.fitness(tried)))
                    .forEach(tried -> Arrays.setAll(
                            together, i -> tried.design()[i] != centre.design()[i] ? tried.design()[i] : together[i]));
            evaluator.score(List.of(together));
        }
    }
}
