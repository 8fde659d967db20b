package io.parktwin.internal.core.series;

/**
 * A forecast that was published while the run went on. For the steps that it covers, it replaces any other.
 *
 * @param identity the same for a forecast that is delivered twice
 * @param knownStep the first step whose decision knew of it
 */
public record Revision(String identity, int knownStep, int series, int firstStep, double[] values) {
    public int endStep() {
        return firstStep + values.length;
    }

    public Revision knownAt(int step) {
        return new Revision(identity, step, series, firstStep, values);
    }

    /** Whether this forecast covers all the steps of {@code earlier} that are still to come. */
    public boolean supersedes(Revision earlier) {
        return series == earlier.series
                && firstStep <= Math.max(earlier.firstStep, knownStep)
                && endStep() >= earlier.endStep();
    }
}
