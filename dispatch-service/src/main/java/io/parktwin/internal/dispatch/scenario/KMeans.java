package io.parktwin.internal.dispatch.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A k-means clustering of points.
 *
 * @param groups by point, the index of its centre. No centre is without a point
 */
public record KMeans(double[][] centres, int[] groups) {
    private static final int STARTS = 5;
    private static final int ROUNDS = 100;

    /**
     * The best clustering of several random starts. It has fewer than {@code count} groups if too few points differ.
     */
    public static KMeans of(double[][] points, int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, STARTS)
                .mapToObj(start -> converge(points, initialCentres(points, count, random)))
                .min(Comparator.comparingDouble(found -> IntStream.range(0, points.length)
                        .mapToDouble(p -> squared(points[p], found.centres[found.groups[p]]))
                        .sum()))
                .orElseThrow();
    }

    /** k-means++: each further centre is drawn with a weight of its squared distance to the nearest one so far. */
    private static double[][] initialCentres(double[][] points, int count, Random random) {
        List<double[]> centres = new ArrayList<>(List.of(points[random.nextInt(points.length)]));
        double[] distances = new double[points.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        while (centres.size() < count) {
            Arrays.setAll(distances, p -> Math.min(distances[p], squared(points[p], centres.get(centres.size() - 1))));
            double left = Arrays.stream(distances).sum() * random.nextDouble();
            if (left == 0) {
                break;
            }
            int pick = 0;
            for (; pick < points.length - 1 && left > distances[pick]; pick++) {
                left -= distances[pick];
            }
            centres.add(points[pick]);
        }
        return centres.toArray(double[][]::new);
    }

    private static KMeans converge(double[][] points, double[][] start) {
        KMeans found = new KMeans(start, nearest(points, start));
        for (int round = 0; round < ROUNDS; round++) {
            double[][] centres = found.means(points);
            int[] before = found.groups;
            found = new KMeans(centres, nearest(points, centres));
            if (Arrays.equals(before, found.groups)) {
                break;
            }
        }
        return found;
    }

    private double[][] means(double[][] points) {
        return IntStream.range(0, centres.length)
                .mapToObj(this::members)
                .filter(members -> members.length > 0)
                .map(members -> {
                    double[] mean = new double[points[0].length];
                    Arrays.stream(members)
                            .forEach(p -> Arrays.setAll(mean, i -> mean[i] + points[p][i] / members.length));
                    return mean;
                })
                .toArray(double[][]::new);
    }

    private static int[] nearest(double[][] points, double[][] centres) {
        return Arrays.stream(points)
                .mapToInt(point -> {
                    int best = 0;
                    double least = Double.POSITIVE_INFINITY;
                    for (int c = 0; c < centres.length; c++) {
                        double distance = squared(point, centres[c]);
                        best = distance < least ? c : best;
                        least = Math.min(least, distance);
                    }
                    return best;
                })
                .toArray();
    }

    public int[] members(int group) {
        return IntStream.range(0, groups.length).filter(p -> groups[p] == group).toArray();
    }

    /** The point of a group that is nearest to its centre. */
    public int typical(double[][] points, int group) {
        return Arrays.stream(members(group))
                .boxed()
                .min(Comparator.comparingDouble(p -> squared(points[p], centres[group])))
                .orElseThrow();
    }

    /** From -1 to 1: how much nearer points are to their own group than to the next. */
    public double silhouette(double[][] points) {
        int[] sizes = IntStream.range(0, centres.length)
                .map(group -> members(group).length)
                .toArray();
        return IntStream.range(0, points.length)
                        .filter(p -> sizes[groups[p]] > 1 && centres.length > 1)
                        .mapToDouble(p -> {
                            double[] sums = new double[centres.length];
                            for (int q = 0; q < points.length; q++) {
                                sums[groups[q]] += Math.sqrt(squared(points[p], points[q]));
                            }
                            double own = sums[groups[p]] / (sizes[groups[p]] - 1);
                            double next = IntStream.range(0, sums.length)
                                    .filter(group -> group != groups[p])
                                    .mapToDouble(group -> sums[group] / sizes[group])
                                    .min()
                                    .orElseThrow();
                            return (next - own) / Math.max(next, own);
                        })
                        .sum()
                / points.length;
    }

    private static double squared(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }
}
