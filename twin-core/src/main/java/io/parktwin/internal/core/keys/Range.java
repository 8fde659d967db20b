package io.parktwin.internal.core.keys;

/** The numbers that a key accepts. */
public record Range(double low, boolean lowIncluded, double high, String rule) {
    /** Far beyond any plant or price, and still within what a solver can work with. */
    public static final double LARGEST = 1e12;

    public static final Range ANY = new Range(-LARGEST, true, LARGEST, "between -1e12 and 1e12");
    public static final Range NOT_NEGATIVE = new Range(0, true, LARGEST, "0 or more");
    public static final Range POSITIVE = new Range(0, false, LARGEST, "above 0");
    public static final Range SHARE = new Range(0, true, 1, "a share from 0 to 1");
    public static final Range EFFICIENCY = new Range(0, false, 1, "above 0 and at most 1");

    public boolean holds(double value) {
        return (lowIncluded ? value >= low : value > low) && value <= high;
    }

    /** Whether a number that is too large would fit if it were a percentage. */
    public boolean fitsAsPercent(double value) {
        return value > high && value >= 2 && high < LARGEST && holds(value / 100);
    }

    /** The rule, as the end of a sentence about a number that breaks it. */
    public String demand(double value) {
        return "it must be " + (Math.abs(value) > LARGEST ? ANY.rule : rule) + ".";
    }
}
