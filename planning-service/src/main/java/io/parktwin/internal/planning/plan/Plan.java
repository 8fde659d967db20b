package io.parktwin.internal.planning.plan;

import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.planning.search.DesignEvaluator;
import io.parktwin.internal.planning.sizing.OperatingYear;
import io.parktwin.internal.planning.sizing.Periods;
import io.parktwin.internal.planning.sizing.Score;
import io.parktwin.internal.planning.sizing.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A chosen design, with what was learned on the way.
 *
 * @param standing a year of the existing park, as its file describes it, operated in the same way
 * @param bound a lower bound on any design's yearly cost with perfect foresight; NaN if none is known
 * @param proven whether the design's cost is within the solver's gap of {@code bound}
 * @param wholePeriod the cost of operating the design optimally over all of the period, as a year; NaN if that was not
 *     worked out
 * @param standingWholePeriod the same for the existing park, where the design was found on days that stand for the period
 * @param exactPlan for a replay that refined the exact plan: that plan, as it was replayed
 */
public record Plan(
        Method method,
        Planning planning,
        Periods periods,
        double[] design,
        Score score,
        OperatingYear year,
        OperatingYear standing,
        double bound,
        boolean proven,
        double wholePeriod,
        double standingWholePeriod,
        List<Step> sweep,
        List<DesignEvaluator.Scored> scored,
        List<DesignEvaluator.Progress> convergence,
        List<DesignEvaluator.Scored> front,
        List<Screened> screened,
        Optional<DesignEvaluator.Scored> exactPlan) {
    /** One target of a sweep, with its optimum, or the reason why it has none. */
    public record Step(
            double target, Optional<DesignEvaluator.Scored> best, double bound, boolean proven, String conflict) {}

    /** A design of the Pareto front, with its least import fluctuation and least operating cost on typical days. */
    public record Screened(DesignEvaluator.Scored scored, double fluctuationKw, double operation) {}

    public double gap() {
        return Math.max(0, score.total() - bound) / Math.abs(score.total());
    }

    public List<Target> missedTargets() {
        return Stream.of(Target.values())
                .filter(target -> target.missedBy(score, planning.targets()) > 0)
                .toList();
    }

    /** Whether it leaves load unserved, spills, or misses a target. */
    public boolean fellShort() {
        return year.sum(totals -> totals.shortfalls().count()
                                + totals.brokenReserves().size())
                        > 0
                || !missedTargets().isEmpty()
                || sweep.stream().anyMatch(step -> step.best().isEmpty());
    }
}
