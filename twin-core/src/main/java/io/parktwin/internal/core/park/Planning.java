package io.parktwin.internal.core.park;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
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
        List<Investment> investments,
        Days days,
        Targets targets,
        Convertibility convertibility,
        Map<String, Double> settings,
        List<double[]> candidates) {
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
        return new Planning(discountRate, investments, other, targets, convertibility, settings, candidates);
    }

    public Planning with(Targets other) {
        return new Planning(discountRate, investments, days, other, convertibility, settings, candidates);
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
