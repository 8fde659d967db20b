package io.parktwin.internal.dispatch.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Corrects a regression for each hour of working days and of weekends. The latest reading says much about a shift that has begun, and little
 * about one that is about to, which one regression for all hours cannot tell apart.
 */
record HourlyCorrection(double[][] factors) {
    private static final int GROUPS = 48;
    /** A correction is drawn toward zero as if this many samples had needed none. */
    private static final double PRIOR_SAMPLES = 60;

    private static final int FEWEST_SAMPLES = 4;

    static int group(Week week, int step) {
        return 2 * week.hour(step) + (Week.isWeekend(week.weekday(step)) ? 1 : 0);
    }

    /** Takes the regression's samples, and the group of each. */
    static HourlyCorrection fit(Regression regression, List<double[]> xs, double[] ys, int[] groups) {
        List<List<Integer>> members =
                Stream.<List<Integer>>generate(ArrayList::new).limit(GROUPS).toList();
        IntStream.range(0, ys.length).forEach(i -> members.get(groups[i]).add(i));
        return new HourlyCorrection(members.stream()
                .map(own -> own.size() < FEWEST_SAMPLES
                        ? new double[0]
                        : Regression.factors(
                                own.stream()
                                        .map(i -> inputs(xs.get(i), regression.predict(xs.get(i))))
                                        .toList(),
                                own.stream()
                                        .mapToDouble(i -> ys[i] - regression.predict(xs.get(i)))
                                        .toArray(),
                                PRIOR_SAMPLES / own.size()))
                .toArray(double[][]::new));
    }

    /** The prediction, and how far each simple guess is from it. */
    private static double[] inputs(double[] features, double predicted) {
        double[] inputs = new double[Features.SIMPLE_GUESSES.length + 1];
        Arrays.setAll(inputs, i -> i == 0 ? predicted : features[Features.SIMPLE_GUESSES[i - 1]] - predicted);
        return inputs;
    }

    double corrected(double predicted, double[] features, int group) {
        return predicted + Regression.dot(factors[group], inputs(features, predicted));
    }
}
