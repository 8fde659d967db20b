package io.parktwin.internal.core.park;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a source, converter or store costs to build, and what a plan may choose for it. The choice is the capacity of
 * one unit, or for {@link Kind#UNITS} their number.
 *
 * @param standing the existing size in the park file; 0 if the file gives no capacity
 * @param smallest below this, it cannot run and is left out
 * @param sizeOfOne the total kW or kWh per unit of the choice
 * @param cost per kW or kWh
 * @param fixedOm a yearly share of the cost
 */
public record Investment(
        int device,
        Kind kind,
        double least,
        double most,
        double standing,
        double smallest,
        double sizeOfOne,
        double cost,
        double lifeYears,
        double fixedOm,
        Set<Follows> follows) {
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

    public double capital(double choice) {
        return choice * sizeOfOne * cost;
    }

    /** The annuity and the fixed upkeep. */
    public double yearlyCost(double choice, double rate) {
        return capital(choice) * (annuity(rate, lifeYears) + fixedOm);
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
