package io.parktwin.internal.core.park;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a park file says about planning. A design is a choice for each of the investments, in their order.
 *
 * @param settings of the searches, where they are not the papers'
 * @param candidates the user's own designs
 */
public record Planning(
        double discountRate,
        Future future,
        List<Investment> investments,
        Days days,
        Targets targets,
        Convertibility convertibility,
        Map<String, Double> settings,
        List<double[]> candidates) {
    /**
     * The years over which a design is judged.
     *
     * @param years empty to take the life of what is built
     * @param priceRise the share by which all running costs rise from each year to the next
     */
    public record Future(OptionalInt years, double priceRise) {}

    /** The years over which rising prices count: those given, or the longest life of what may be built. */
    public int years() {
        return future.years().orElseGet(() -> (int) Math.max(
                1,
                Math.round(investments.stream()
                        .filter(Investment::isOpen)
                        .mapToDouble(one -> one.cost().lifeYears())
                        .max()
                        .orElse(1))));
    }

    /** What the first year's running cost is multiplied by, to give the level yearly sum with the present value of the rising ones. */
    public double levelling() {
        return future.priceRise() == 0
                ? 1
                : Investment.annuity(discountRate, years())
                        * IntStream.rangeClosed(1, years())
                                .mapToDouble(year -> StrictMath.pow(1 + future.priceRise(), year - 1)
                                        / StrictMath.pow(1 + discountRate, year))
                                .sum();
    }

    /** A local day that stands for some days of a year. */
    public record NamedDay(LocalDate date, double weight) {}

    /**
     * The days on which a design is operated.
     *
     * @param count of typical days, or of scenarios for each season; 0 leaves it to the silhouette
     * @param samples drawn for each season
     */
    public record Days(Kind kind, List<NamedDay> named, int count, int samples) {
        public static final Days WHOLE_PERIOD = new Days(Kind.WHOLE_PERIOD, List.of(), 0, 0);
        public static final Days TYPICAL = new Days(Kind.TYPICAL, List.of(), 0, 0);

        /** How the days are chosen. */
        public enum Kind {
            WHOLE_PERIOD,
            NAMED,
            TYPICAL,
            SCENARIOS
        }
    }

    /** What a design has to achieve. Each is NaN if it is not asked for. */
    public record Targets(double budget, double co2Kg, double renewableShare, double convertibility, double tolerance) {
        public Targets atIndex(double index, double within) {
            return new Targets(budget, co2Kg, renewableShare, index, within);
        }
    }

    public Planning with(Days other) {
        return new Planning(discountRate, future, investments, other, targets, convertibility, settings, candidates);
    }

    public Planning with(Targets other) {
        return new Planning(discountRate, future, investments, days, other, convertibility, settings, candidates);
    }

    public double[] design(ToDoubleFunction<Investment> choice) {
        return investments.stream().mapToDouble(choice).toArray();
    }

    public double capital(double[] design) {
        return IntStream.range(0, design.length)
                .mapToDouble(i -> investments.get(i).capital(design[i]))
                .sum();
    }

    public double yearlyCost(double[] design) {
        return IntStream.range(0, design.length)
                .mapToDouble(i -> investments.get(i).yearlyCost(design[i], discountRate))
                .sum();
    }
}
