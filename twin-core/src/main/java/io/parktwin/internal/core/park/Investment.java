package io.parktwin.internal.core.park;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a source, converter or store costs to build, and what a plan may choose for it. The choice is the capacity of one
 * unit, or for {@link Kind#UNITS} their number.
 *
 * @param standing the choice that the park file has made; 0 if it gives no capacity
 * @param smallest below this, it cannot run and is left out
 * @param sizeOfOne the kW or kWh that a choice of 1 makes in all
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
    /** What is open. */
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

    /** A device that is left out keeps a capacity that its other keys agree with, and gets no units. */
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

    /** The share of a sum that pays it off, with its interest, in equal yearly payments. */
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
