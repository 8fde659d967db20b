package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Convertibility;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.planning.Backtest;
import io.parktwin.internal.planning.Comparison;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The evaluation of a period of operation: planned, realized and perfect-foresight cost, and why they differ.
 *
 * @param park the park, with its timeline cut to the evaluated period
 * @param proven whether the perfect cost is within the gap of its optimum
 * @param perfectUnserved the part of the perfect cost that is the price of unserved or spilled energy
 */
public record Evaluation(
        Park park,
        List<Day> days,
        List<Cause> causes,
        List<Backtest> forecasts,
        Indicators indicators,
        double convertibility,
        boolean proven,
        double perfectUnserved,
        Comparison comparison,
        List<Gap> gaps) {
    /** A time within the period that is left out, in epoch seconds, and why. */
    public record Gap(long fromSecond, long toSecond, String reason) {}

    /** A local day, or the part of it that lies in the evaluated period. */
    public record Day(LocalDate date, Cost planned, Cost realized, Cost perfect) {
        public double gap() {
            return realized.total() - perfect.total();
        }
    }

    public static Evaluation of(Operation operation, Convertibility index) {
        Study study = operation.study();
        Park park = study.park();
        DailyCosts realized = new DailyCosts(operation);
        Indicators indicators = new Indicators(park.plant());
        operation.steps().accept(StepListener.all(List.of(realized, indicators)));
        PerfectForesight perfectForesight = new PerfectForesight(operation, realized);
        List<Cost> planned = new PlannedCosts(operation).byDay(realized, perfectForesight);
        List<Backtest> forecasts = forecasts(operation);
        int[] edges = operation.dayEdges();
        return new Evaluation(
                park.over(park.timeline().part(operation.from(), operation.to())),
                IntStream.range(0, realized.days())
                        .mapToObj(day -> new Day(
                                park.timeline().local(edges[day]).toLocalDate(),
                                planned.get(day),
                                realized.cost(day),
                                perfectForesight.perfect(day)))
                        .toList(),
                new CauseAttribution(operation, forecasts).causes(realized, perfectForesight),
                forecasts,
                indicators,
                index.of(park, study.series().moments(operation.from(), operation.to())),
                perfectForesight.isOptimal(),
                perfectForesight.unserved(),
                compare(operation, realized, perfectForesight),
                List.of());
    }

    private static Comparison compare(Operation operation, DailyCosts realized, PerfectForesight perfectForesight) {
        Study study = operation.study();
        Park park = study.park();
        Function<ClosedLoop, Comparison.Score> play = loop -> {
            DailyCosts costs = new DailyCosts(operation);
            loop.runDirectly(operation.from(), operation.to(), costs);
            return perfectForesight.score(costs);
        };
        Map<DispatchSettings.Strategy, Comparison.Score> baselines = new EnumMap<>(DispatchSettings.Strategy.class);
        for (DispatchSettings.Strategy strategy : Comparison.strategies(park)) {
            try (Controller controller =
                    Controllers.silent(park.with(park.dispatch().following(strategy)))) {
                baselines.put(strategy, play.apply(new ClosedLoop(study, operation.start(), controller)));
            }
        }
        return new Comparison(
                perfectForesight.score(realized),
                baselines,
                !park.canStore()
                        ? Double.NaN
                        : Comparison.inHindsight(
                                study.of(park.withIdleStores()),
                                operation.start(),
                                operation.sequel().step(),
                                play),
                IntStream.range(0, realized.days())
                        .mapToDouble(day -> perfectForesight.perfect(day).total())
                        .sum());
    }

    /** Backtests of the series that had to be forecast, or of all series if every one was known in advance. */
    private static List<Backtest> forecasts(Operation operation) {
        List<Series> all = operation.study().series().series();
        boolean anyUncertain = all.stream().anyMatch(Series::isUncertain);
        Set<Integer> used = operation.study().park().seriesInUse();
        return used.parallelStream()
                .sorted()
                .map(all::get)
                .filter(series -> anyUncertain
                        ? series.isUncertain()
                        : !series.foresight().isSurprise())
                .map(series -> Backtest.of(operation.study().park(), series, "", operation.from(), operation.to()))
                .filter(test -> !test.byLeadSeconds().isEmpty())
                .toList();
    }

    public Cost sum(Function<Day, Cost> which) {
        return days.stream().map(which).reduce(Cost.ZERO, Cost::plus);
    }

    public double gap() {
        return days.stream().mapToDouble(Day::gap).sum();
    }

    /** The indexes of the days, the one with the largest gap first. */
    public List<Integer> worstDays() {
        return IntStream.range(0, days.size())
                .boxed()
                .sorted(Comparator.comparingDouble(day -> -days.get(day).gap()))
                .toList();
    }
}
