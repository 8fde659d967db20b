package io.parktwin.internal.dispatch.forecast;

import java.util.Arrays;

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

    /** Takes the regression's samples, what it predicts for them, and the group of each. */
    static HourlyCorrection fit(double[][] xs, double[] ys, double[] predicted, int[] groups) {
        int[] counts = new int[GROUPS];
        for (int i = 0; i < ys.length; i++) {
            counts[groups[i]]++;
        }
        double[][][] inputs = new double[GROUPS][][];
        double[][] errors = new double[GROUPS][];
        for (int group = 0; group < GROUPS; group++) {
            inputs[group] = new double[counts[group]][];
            errors[group] = new double[counts[group]];
        }
        int[] filled = new int[GROUPS];
        for (int i = 0; i < ys.length; i++) {
            int place = filled[groups[i]]++;
            inputs[groups[i]][place] = inputs(xs[i], predicted[i]);
            errors[groups[i]][place] = ys[i] - predicted[i];
        }
        double[][] factors = new double[GROUPS][];
        Arrays.setAll(
                factors,
                group -> counts[group] < FEWEST_SAMPLES
                        ? new double[0]
                        : Regression.factors(inputs[group], errors[group], PRIOR_SAMPLES / counts[group]));
        return new HourlyCorrection(factors);
    }

    /** The prediction, and how far each simple guess is from it. */
    private static double[] inputs(double[] features, double predicted) {
        double[] inputs = new double[Features.SIMPLE_GUESSES.length + 1];
        inputs[0] = predicted;
        for (int i = 1; i < inputs.length; i++) {
            inputs[i] = features[Features.SIMPLE_GUESSES[i - 1]] - predicted;
        }
        return inputs;
    }

    double corrected(double predicted, double[] features, int group) {
        return predicted + Regression.dot(factors[group], inputs(features, predicted));
    }
}
