package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** A way in which a converter's outputs for each kW of input may vary. Its parameters are such efficiencies, output after output. */
sealed interface EfficiencyShape {
    /** One sample. {@code load} is a share of the capacity. */
    record Condition(Moment at, double load, double celsius) {}

    /** The conditions at which it has a parameter for each output. */
    List<Condition> knots();

    /** An output's efficiency, given its own parameters and what the park file says. */
    double efficiency(double[] own, Condition condition, ToDoubleFunction<Condition> stated, boolean rated);

    /** What a parameter's name has after "efficiency" or "cop". */
    String suffix(Condition knot);

    /** The park file's own shape, higher or lower. */
    record Scaled(Condition full) implements EfficiencyShape {
        @Override
        public List<Condition> knots() {
            return List.of(full);
        }

        @Override
        public double efficiency(double[] own, Condition condition, ToDoubleFunction<Condition> stated, boolean rated) {
            return stated.applyAsDouble(condition) * own[0] / stated.applyAsDouble(full);
        }

        @Override
        public String suffix(Condition knot) {
            return "";
        }
    }

    /** As {@code part_load}, within the loads that were seen, and level beyond them. */
    record ByLoad(List<Condition> knots) implements EfficiencyShape {
        @Override
        public double efficiency(double[] own, Condition condition, ToDoubleFunction<Condition> stated, boolean rated) {
            double[] loads = knots.stream().mapToDouble(Condition::load).toArray();
            double load = Math.max(loads[0], Math.min(loads[loads.length - 1], condition.load()));
            // Flows are linear between the points, and efficiencies are not.
            return rated
                    ? load / between(loads, k -> loads[k] / own[k], load)
                    : between(loads, k -> loads[k] * own[k], load) / load;
        }

        @Override
        public String suffix(Condition knot) {
            return knot.load() == 1 ? "" : "_at_" + Math.round(100 * knot.load()) + "_percent";
        }
    }

    /** As {@code cop_curve}. The park file's own part-load curve stays. */
    record ByTemperature(List<Condition> knots) implements EfficiencyShape {
        @Override
        public double efficiency(double[] own, Condition condition, ToDoubleFunction<Condition> stated, boolean rated) {
            return between(knots.stream().mapToDouble(Condition::celsius).toArray(), k -> own[k], condition.celsius())
                    * stated.applyAsDouble(condition)
                    / stated.applyAsDouble(new Condition(condition.at(), 1, condition.celsius()));
        }

        @Override
        public String suffix(Condition knot) {
            return "_at_" + (knot.celsius() < 0 ? "minus_" : "") + Math.round(Math.abs(knot.celsius())) + "_c";
        }
    }

    /** Linear between rising points, and beyond them. */
    static double between(double[] xs, IntToDoubleFunction ys, double x) {
        int upper = 1;
        while (upper < xs.length - 1 && x > xs[upper]) {
            upper++;
        }
        double span = xs[upper] - xs[upper - 1];
        return ys.applyAsDouble(upper - 1)
                + (span > 0 ? (ys.applyAsDouble(upper) - ys.applyAsDouble(upper - 1)) * (x - xs[upper - 1]) / span : 0);
    }
}
