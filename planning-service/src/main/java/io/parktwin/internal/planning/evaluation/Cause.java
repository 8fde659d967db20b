package io.parktwin.internal.planning.evaluation;

import java.util.Arrays;

/**
 * One reason why a park cost more than it could have.
 *
 * @param name in the summary: a series' own, for its forecast
 * @param label for a person
 */
public record Cause(String name, String label, double[] byDay) {
    public double total() {
        return Arrays.stream(byDay).sum();
    }
}
