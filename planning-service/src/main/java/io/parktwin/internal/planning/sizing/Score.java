package io.parktwin.internal.planning.sizing;

import io.parktwin.internal.core.park.Planning;
import java.util.stream.Stream;

/**
 * The yearly figures by which searches compare designs.
 *
 * @param operation with what is unserved or spilled priced in
 * @param investment the annuities and the fixed upkeep
 */
public record Score(
        double operation,
        double investment,
        double capital,
        double co2Kg,
        double renewableShare,
        double convertibility,
        double lostKwh) {
    public static final int NUMBERS = 7;

    public static Score of(double[] numbers) {
        return new Score(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5], numbers[6]);
    }

    public double[] numbers() {
        return new double[] {operation, investment, capital, co2Kg, renewableShare, convertibility, lostKwh};
    }

    public double total() {
        return operation + investment;
    }

    /** The total, with a penalty that grows with how far targets are missed: Wang et al. (2022), equation 44. */
    public double fitness(Planning.Targets targets) {
        double missed = Stream.of(Target.values())
                .mapToDouble(target -> target.missedBy(this, targets))
                .sum();
        return total() + (missed > 0 ? Math.abs(total()) * (0.05 + 10 * missed) : 0);
    }
}
