package io.parktwin.internal.planning.evaluation;

/**
 * What a day or more cost.
 *
 * @param emission the price of CO2 and of other pollutants
 * @param carried a correction for ending with less stored energy, or less of the month's peak paid for, than the real
 *     run did
 */
public record Cost(double direct, double emission, double carried) {
    public static final Cost ZERO = new Cost(0, 0, 0);

    public double total() {
        return direct + emission + carried;
    }

    public Cost plus(Cost other) {
        return new Cost(direct + other.direct, emission + other.emission, carried + other.carried);
    }
}
