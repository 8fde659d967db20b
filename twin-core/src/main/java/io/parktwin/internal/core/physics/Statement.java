package io.parktwin.internal.core.physics;

import java.util.List;

/**
 * A billing month's charges so far.
 *
 * @param exports what exports take off the bill, as a negative number
 * @param carried the credit that is left for the next month
 * @param minimum what makes the bill up to its minimum
 * @param taxes by tax
 */
public record Statement(
        State.Account account,
        double tiers,
        double exports,
        double carried,
        double fixed,
        double minimum,
        List<Double> taxes) {
    public Bill asBill() {
        double blocks = 0;
        double demand = 0;
        for (State.Demand one : account.demands()) {
            blocks += one.blocksInMonth();
            demand += one.inMonth();
        }
        return Bill.ofTariff(
                account.bought() + tiers + blocks + exports,
                demand,
                fixed + minimum,
                taxes.stream().mapToDouble(Double::doubleValue).sum());
    }
}
