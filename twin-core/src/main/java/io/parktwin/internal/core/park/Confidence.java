package io.parktwin.internal.core.park;

/**
 * The chance constraints of Song et al. (2020).
 *
 * @param balance how often a bus should balance in spite of the forecast error; 0 for no reserves
 * @param cost the probability that the quoted cost is not exceeded
 */
public record Confidence(double balance, double cost, Errors errors) {
    public static final Confidence NONE = new Confidence(0, 0, Errors.RESAMPLED);

    /** Where the possible forecast errors come from. */
    public enum Errors {
        RESAMPLED,
        FITTED
    }

    public Confidence at(double level) {
        return new Confidence(level, level, errors);
    }
}
