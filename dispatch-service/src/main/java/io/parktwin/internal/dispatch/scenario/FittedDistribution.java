package io.parktwin.internal.dispatch.scenario;

import io.parktwin.internal.core.park.Park;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.special.Gamma;

/**
 * A distribution for each slot of one series, fitted by its moments: Beta for sun, Weibull for wind, and normal for the
 * rest.
 *
 * @param memory the correlation of neighbouring slots
 */
public record FittedDistribution(
        Family family, double[] means, double[] deviations, double lowest, double highest, double memory) {
    /** The shape of the distributions. */
    public enum Family {
        NORMAL,
        WEIBULL,
        BETA
    }

    /**
     * Fits observed paths, by path and slot. The availability of a source is sun if it is always zero in some slot, and
     * otherwise wind.
     */
    public static FittedDistribution to(Park park, int series, double[][] paths) {
        int slots = paths[0].length;
        double[] means = new double[slots];
        double[] deviations = new double[slots];
        double products = 0;
        int pairs = 0;
        for (int t = 0; t < slots; t++) {
            int slot = t;
            means[t] = Arrays.stream(paths)
                    .mapToDouble(path -> path[slot])
                    .average()
                    .orElse(0);
            deviations[t] = Math.sqrt(Arrays.stream(paths)
                            .mapToDouble(path -> (path[slot] - means[slot]) * (path[slot] - means[slot]))
                            .sum()
                    / Math.max(1, paths.length - 1));
            if (t > 0 && deviations[t] * deviations[t - 1] > 0) {
                products += Arrays.stream(paths)
                                .mapToDouble(path -> (path[slot] - means[slot]) * (path[slot - 1] - means[slot - 1]))
                                .sum()
                        / deviations[t]
                        / deviations[t - 1]
                        / (paths.length - 1);
                pairs++;
            }
        }
        DoubleSummaryStatistics all =
                Arrays.stream(paths).flatMapToDouble(Arrays::stream).summaryStatistics();
        boolean weather = all.getMin() >= 0
                && park.devices().stream()
                        .flatMap(device -> device.asGenerator().stream())
                        .anyMatch(source -> source.availability().series() == series);
        return new FittedDistribution(
                !weather
                        ? Family.NORMAL
                        : Arrays.stream(means).anyMatch(mean -> mean == 0) ? Family.BETA : Family.WEIBULL,
                means,
                deviations,
                all.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY,
                weather ? all.getMax() : Double.POSITIVE_INFINITY,
                Math.max(-1, Math.min(1, products / Math.max(1, pairs))));
    }

    /**
     * Draws paths by Monte Carlo. Each slot's draws are assigned to the paths by the ranks of a Gaussian AR(1) process.
     * That correlates neighbouring slots without changing any slot's distribution.
     */
    public double[][] draw(int count, long seed) {
        RandomDataGenerator random = RandomDataGenerator.of(new Well19937c(seed));
        double[][] paths = new double[count][means.length];
        double[] walk = DoubleStream.generate(random::nextGaussian).limit(count).toArray();
        for (int t = 0; t < means.length; t++) {
            int slot = t;
            double[] draws = DoubleStream.generate(() -> Math.max(lowest, Math.min(highest, draw(slot, random))))
                    .limit(count)
                    .sorted()
                    .toArray();
            List<Integer> order = IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingDouble(path -> walk[path]))
                    .toList();
            for (int rank = 0; rank < count; rank++) {
                paths[order.get(rank)][t] = draws[rank];
            }
            Arrays.setAll(walk, path -> memory * walk[path] + Math.sqrt(1 - memory * memory) * random.nextGaussian());
        }
        return paths;
    }

    private double draw(int slot, RandomDataGenerator random) {
        double mean = means[slot];
        double deviation = deviations[slot];
        if (deviation <= 1e-9 * Math.abs(mean)) {
            return mean;
        } else if (family == Family.WEIBULL) {
            // The usual approximation of the shape from the coefficient of variation (Justus et al. 1978).
            double shape = Math.max(0.3, StrictMath.pow(deviation / mean, -1.086));
            return mean / Gamma.gamma(1 + 1 / shape) * StrictMath.pow(random.nextExponential(1), 1 / shape);
        } else if (family == Family.BETA) {
            double share = mean / highest;
            double size = Math.max(0.2, mean * (highest - mean) / deviation / deviation - 1);
            return highest * random.nextBeta(share * size, (1 - share) * size);
        }
        return mean + deviation * random.nextGaussian();
    }
}
