package io.parktwin.internal.planning.search;

import io.parktwin.internal.core.park.Investment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The genetic algorithm of Wang et al. (2022): Gray-coded bits, rank fitness, stochastic universal sampling and
 * single-point crossover. The offspring replace the worst of each generation.
 */
public record BinaryGa(Map<String, Double> settings) implements Search {
    private static final int BITS_OF_A_SIZE = 10;
    private static final double GENERATION_GAP = 0.9;

    private record Member(boolean[] genes, double fitness) {}

    @Override
    public int rounds() {
        return settings.getOrDefault("rounds", 200.0).intValue() + 1;
    }

    @Override
    public void run(DesignEvaluator evaluator, Random random) {
        int size = settings.getOrDefault("population", 50.0).intValue();
        int[] bits = evaluator.dimensions().stream()
                .mapToInt(one -> one.kind() == Investment.Kind.UNITS
                        ? 32 - Integer.numberOfLeadingZeros((int) (one.most() - one.least()))
                        : BITS_OF_A_SIZE)
                .toArray();
        List<Member> members = evaluated(
                evaluator,
                bits,
                Stream.generate(() -> mutated(new boolean[Arrays.stream(bits).sum()], 0.5, random))
                        .limit(size)
                        .toList());
        for (int round = 1; round < rounds(); round++) {
            List<boolean[]> children =
                    selected(members, Math.min(size - 1, (int) Math.round(GENERATION_GAP * size)), random);
            for (int i = 0; i + 1 < children.size(); i += 2) {
                if (random.nextDouble() < settings.getOrDefault("crossover", 0.7)) {
                    cross(children.get(i), children.get(i + 1), random);
                }
            }
            children.forEach(child -> mutated(child, settings.getOrDefault("mutation", 0.009), random));
            members = Stream.concat(
                            members.stream().limit(size - children.size()),
                            evaluated(evaluator, bits, children).stream())
                    .sorted(Comparator.comparingDouble(Member::fitness))
                    .toList();
        }
    }

    /** Scores the genomes, and returns them best first. */
    private static List<Member> evaluated(DesignEvaluator evaluator, int[] bits, List<boolean[]> genomes) {
        double[] fitness = evaluator.fitness(
                genomes.stream().map(genes -> point(genes, bits)).toArray(double[][]::new));
        return IntStream.range(0, fitness.length)
                .mapToObj(i -> new Member(genomes.get(i), fitness[i]))
                .sorted(Comparator.comparingDouble(Member::fitness))
                .toList();
    }

    private static double[] point(boolean[] genes, int[] bits) {
        double[] point = new double[bits.length];
        for (int i = 0, next = 0; i < bits.length; i++) {
            int value = 0;
            for (int bit = 0; bit < bits[i]; bit++) {
                value = value << 1 | ((value & 1) ^ (genes[next++] ? 1 : 0));
            }
            point[i] = (double) value / ((1 << bits[i]) - 1);
        }
        return point;
    }

    /** Stochastic universal sampling by linear rank: the best member has twice the mean chance, and the worst none. */
    private static List<boolean[]> selected(List<Member> members, int count, Random random) {
        List<boolean[]> picked = new ArrayList<>();
        double spacing = (double) members.size() / count;
        double pointer = random.nextDouble() * spacing;
        double reached = 0;
        for (int rank = 0; rank < members.size(); rank++) {
            reached += 2.0 * (members.size() - 1 - rank) / (members.size() - 1);
            for (; pointer < reached && picked.size() < count; pointer += spacing) {
                picked.add(members.get(rank).genes().clone());
            }
        }
        Collections.shuffle(picked, random);
        return picked;
    }

    private static void cross(boolean[] one, boolean[] other, Random random) {
        for (int i = 1 + random.nextInt(Math.max(1, one.length - 1)); i < one.length; i++) {
            boolean gene = one[i];
            one[i] = other[i];
            other[i] = gene;
        }
    }

    private static boolean[] mutated(boolean[] genes, double probability, Random random) {
        for (int i = 0; i < genes.length; i++) {
            genes[i] ^= random.nextDouble() < probability;
        }
        return genes;
    }
}
