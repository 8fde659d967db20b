package io.parktwin.internal.planning;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.Hindsight;
import io.parktwin.internal.dispatch.rules.ThresholdController;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A run beside the simple ways to operate its park, and beside the best that could have been done.
 *
 * @param baselines by strategy, with the stores brought to the run's final levels
 * @param withoutStores the least cost of the park if it had no stores; NaN if it was not worked out
 * @param optimum the least cost with everything known; likewise
 */
public record Comparison(
        Score run, Map<DispatchSettings.Strategy, Score> baselines, double withoutStores, double optimum) {
    /** Stores that could save less than this share of the cost have no share worth giving. */
    private static final double LEAST_POTENTIAL = 1e-5;

    /** Where more than this is paid for shed load, that penalty would swamp any share. */
    private static final double LEAST_UNSERVED = 0.005;

    /** A cost, of which {@code unserved} is the price of unserved and spilled energy. */
    public record Score(double total, double unserved) {
        Score plus(Score other) {
            return new Score(total + other.total, unserved + other.unserved);
        }
    }

    /** Together with that of another stretch of time. */
    public Comparison plus(Comparison other) {
        Map<DispatchSettings.Strategy, Score> both = new EnumMap<>(baselines);
        other.baselines.forEach((strategy, score) -> both.merge(strategy, score, Score::plus));
        return new Comparison(run.plus(other.run), both, withoutStores + other.withoutStores, optimum + other.optimum);
    }

    /** The strategies that a run of a park is compared with. */
    public static List<DispatchSettings.Strategy> strategies(Park park) {
        return ThresholdController.appliesTo(park)
                ? List.of(DispatchSettings.Strategy.RULES, DispatchSettings.Strategy.THRESHOLD)
                : List.of(DispatchSettings.Strategy.RULES);
    }

    /** The baseline against which the run saves least. */
    public DispatchSettings.Strategy best() {
        return baselines.keySet().stream()
                .sorted()
                .min(Comparator.comparingDouble(this::saving))
                .orElseThrow();
    }

    /** The saving against the best baseline. */
    public double saving() {
        return saving(best());
    }

    /** What the best baseline costs, as far as that counts for the saving. */
    public double baselineCost() {
        return run.total() + saving();
    }

    private double saving(DispatchSettings.Strategy strategy) {
        return requireNonNull(baselines.get(strategy)).total() - excused(strategy) - run.total();
    }

    /** A baseline's shed load has a penalty for a price, so beyond the run's own it would only flatter the saving. It is left out. */
    public double excused(DispatchSettings.Strategy strategy) {
        return Math.max(0, requireNonNull(baselines.get(strategy)).unserved() - run.unserved());
    }

    /** The most that the stores could have saved. */
    public double potential() {
        return withoutStores - Math.min(optimum, run.total());
    }

    /** The share of that which the run captured, or NaN. */
    public double share() {
        return shareAt(run.total());
    }

    /** The same for the best baseline. */
    public double baselineShare() {
        return shareAt(baselineCost());
    }

    private double shareAt(double cost) {
        return potential() > LEAST_POTENTIAL * Math.abs(withoutStores) && run.unserved() <= LEAST_UNSERVED
                ? (withoutStores - cost) / potential()
                : Double.NaN;
    }

    /**
     * The least cost of some steps, with everything known.
     *
     * @param last the step up to which the series are known
     * @param cost plays the steps of a loop, and gives their cost
     * @return NaN if no schedule was found, or if even this one sheds load
     */
    public static double inHindsight(Study study, List<State> start, int last, Function<ClosedLoop, Score> cost) {
        Study ideal = study.ideal();
        try (Controller controller = new Hindsight(ideal.park(), last)) {
            Score score = cost.apply(new ClosedLoop(ideal, start, controller));
            return score.unserved() > LEAST_UNSERVED ? Double.NaN : score.total();
        } catch (RunFailure noSchedule) {
            return Double.NaN;
        }
    }
}
