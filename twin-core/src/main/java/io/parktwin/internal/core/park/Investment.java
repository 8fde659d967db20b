package io.parktwin.internal.core.park;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a figure of a device costs to build, and what a plan may choose for it. The choice is the capacity of
 * one unit, or for {@link Kind#UNITS} their number.
 *
 * @param standing the existing size in the park file; 0 if the file gives no capacity
 * @param smallest below this, it cannot run and is left out
 * @param sizeOfOne the total kW or kWh per unit of the choice
 *
 */
public record Investment(
        int device,
        Figure figure,
        Kind kind,
        double least,
        double most,
        double standing,
        double smallest,
        double sizeOfOne,
        Cost cost,
        Set<Follows> follows) {
    /** What is chosen: a capacity, a store's power for each unit, or a grid's contracted demand. */
    public enum Figure {
        CAPACITY,
        POWER,
        CONTRACT
    }

    /**
     * What building costs.
     *
     * @param perSize for each kW or kWh
     * @param fixedOm a yearly share of that
     * @param fixed for building anything at all
     * @param grant the share of the capital that somebody else pays
     * @param sunk whether what stands has been paid for, so that only additions need capital
     */
    public record Cost(double perSize, double lifeYears, double fixedOm, double fixed, double grant, boolean sunk) {
        public static final Cost NONE = new Cost(0, 1, 0, 0, 0, false);
    }

    /** What planning chooses: the capacity, the number of units, or nothing, with or without an investment cost. */
    public enum Kind {
        SIZE,
        UNITS,
        ONLY_COSTED,
        NOT_COSTED
    }

    /** The figures that grow with the choice, besides the capacity. */
    public enum Follows {
        CHARGE,
        DISCHARGE,
        CURVE,
        MINIMUM_AND_RAMP
    }

    /** What a choice changes about a device. */
    public record Size(OptionalDouble capacity, OptionalInt units) {}

    /**
     * The size for a choice. A device that is not built gets 0 units, and a capacity that keeps keys such as
     * {@code min_kw} valid.
     */
    public Size size(double choice) {
        if (kind == Kind.UNITS) {
            return new Size(OptionalDouble.empty(), OptionalInt.of((int) Math.round(choice)));
        }
        return choice > 0 && choice >= smallest
                ? new Size(OptionalDouble.of(choice), OptionalInt.empty())
                : new Size(OptionalDouble.of(Math.max(most, smallest)), OptionalInt.of(0));
    }

    public boolean isOpen() {
        return kind == Kind.SIZE || kind == Kind.UNITS;
    }

    /** Its name in a design: that of its device, with a suffix for any figure but the capacity. */
    public String name(String deviceName) {
        return deviceName + (figure == Figure.POWER ? ".kw" : figure == Figure.CONTRACT ? ".contract_kw" : "");
    }

    /** The choice up to which no capital is needed. */
    public double paidFor() {
        return cost.sunk() ? standing : 0;
    }

    public double capital(double choice) {
        return capitalAbove(paidFor(), choice);
    }

    /** What it takes to grow from one choice to another, after any grant. */
    public double capitalAbove(double from, double choice) {
        return choice > from ? (1 - cost.grant()) * ((choice - from) * sizeOfOne * cost.perSize() + cost.fixed()) : 0;
    }

    /** A year's fixed upkeep. */
    public double upkeep(double choice) {
        return choice * sizeOfOne * cost.perSize() * cost.fixedOm();
    }

    /** The annuity and the fixed upkeep. */
    public double yearlyCost(double choice, double rate) {
        return capital(choice) * annuity(rate, cost.lifeYears()) + upkeep(choice);
    }

    /** The capital recovery factor: the equal yearly payment that repays 1 with interest over {@code years}. */
    public static double annuity(double rate, double years) {
        return rate == 0 ? 1 / years : rate / (1 - StrictMath.pow(1 + rate, -years));
    }

    /** The nearest choice that a park file can hold: a whole count, or a capacity with six decimals. */
    public double rounded(double choice) {
        return 0.0
                + Math.max(
                        least, Math.min(most, kind == Kind.UNITS ? Math.rint(choice) : Math.rint(choice * 1e6) / 1e6));
    }
}
