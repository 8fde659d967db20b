package io.parktwin.internal.planning.evaluation;

import java.util.Arrays;

/**
 * One reason why a park cost more than it could have.
 *
 * @param name the key in the summary; for a forecast error, the name of the series
 * @param label the text shown to the user
 */
public record Cause(String name, String label, double[] byDay) {
    public double total() {
        return Arrays.stream(byDay).sum();
    }
}
