package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Objective;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.planning.Backtest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Splits the gap between the realized cost and the perfect-foresight cost into causes. The period is replayed as it
 * was, then with each cause removed alone, and then with all removed. Causes overlap: if removing each alone saves 30
 * and 10 on a day, but removing both saves 60, the other 20 is split 3 to 1.
 */
final class CauseAttribution {
    /** Each cause needs a replay. Beyond this many forecasts, the most accurate are grouped into one cause. */
    private static final int MOST_FORECASTS = 6;

    private static final Set<String> RESERVED = Set.of(
            "other_forecasts",
            "outages",
            "devices",
            "aims",
            "controller",
            "rules",
            "operation",
            "overrides",
            "horizon");

    private record Candidate(String name, String label, UnaryOperator<Study> removal) {}

    private final Operation operation;
    private final Study study;
    private final List<Candidate> suspects = new ArrayList<>();

    /** {@code forecasts} holds the backtest of each forecast series. */
    CauseAttribution(Operation operation, List<Backtest> forecasts) {
        this.operation = operation;
        List<Series> series = operation.study().series().series();
        List<String> names = series.stream().map(Series::name).toList();
        List<Integer> worstFirst = forecasts.stream()
                .filter(test -> test.errors().mae() > 0)
                .sorted(Comparator.comparingDouble(test -> -test.errors().relativeMae()))
                .map(test -> names.indexOf(test.series()))
                .toList();
        // A series with no recorded forecast error cannot have caused a bad decision, so treat it as known.
        this.study = operation
                .study()
                .knowing(IntStream.range(0, series.size())
                        .filter(s -> series.get(s).isUncertain() && !worstFirst.contains(s))
                        .boxed()
                        .toList());
        int single = worstFirst.size() > MOST_FORECASTS ? MOST_FORECASTS - 1 : worstFirst.size();
        worstFirst.subList(0, single).stream()
                .sorted()
                .forEach(s -> addSuspectSeries(
                        (RESERVED.contains(names.get(s)) ? "forecast_of_" : "") + names.get(s),
                        "forecast of " + names.get(s),
                        List.of(s)));
        addSuspectSeries("other_forecasts", "the other forecasts", worstFirst.subList(single, worstFirst.size()));
        addSuspectSeries(
                "outages",
                "unforeseen outages",
                IntStream.range(0, series.size())
                        .filter(s -> series.get(s).foresight().isSurprise()
                                && IntStream.range(operation.from(), operation.to())
                                        .anyMatch(step -> series.get(s).at(step) < 1))
                        .boxed()
                        .toList());
        Park park = study.park();
        if (!DeviceFigures.same(park.devices(), park.actual())) {
            suspects.add(new Candidate(
                    "devices",
                    "devices that strayed",
                    given -> given.of(given.park().modelled())));
        }
        if (!park.dispatch().objective().isCost()
                || park.dispatch().confidence().balance() > 0) {
            suspects.add(new Candidate(
                    "aims",
                    "reserves and other aims than cost",
                    given -> given.of(given.park().with(park.dispatch().aimingAt(Objective.COST, Confidence.NONE)))));
        }
    }

    private void addSuspectSeries(String name, String label, List<Integer> series) {
        if (!series.isEmpty()) {
            suspects.add(new Candidate(name, label, given -> given.knowing(series)));
        }
    }

    /** The causes, which add up to the gap on each day. */
    List<Cause> causes(DailyCosts realized, PerfectForesight perfectForesight) {
        int days = realized.days();
        double[] real = IntStream.range(0, days)
                .mapToDouble(day -> realized.cost(day).total())
                .toArray();
        double[] perfect = IntStream.range(0, days)
                .mapToDouble(day -> perfectForesight.perfect(day).total())
                .toArray();
        if (operation.operator() == Operation.Operator.WHOLE_PERIOD) {
            return List.of(new Cause("aims", "other aims than cost, or the solver's gap", difference(real, perfect)));
        }
        List<Study> variants = new ArrayList<>(List.of(study));
        suspects.forEach(suspect -> variants.add(suspect.removal().apply(study)));
        if (suspects.size() > 1) {
            Study clean = study;
            for (Candidate suspect : suspects) {
                clean = suspect.removal().apply(clean);
            }
            variants.add(clean);
        }
        List<double[]> costs = variants.parallelStream()
                .map(variant -> replay(variant, perfectForesight))
                .toList();
        double[] clean = costs.get(costs.size() - 1);

        List<Cause> causes = new ArrayList<>();
        for (int i = 0; i < suspects.size(); i++) {
            causes.add(new Cause(
                    suspects.get(i).name(), suspects.get(i).label(), difference(costs.get(0), costs.get(i + 1))));
        }
        IntStream.range(0, days).forEach(day -> shareOverlap(causes, day, costs.get(0)[day] - clean[day]));
        double[] rest = difference(real, costs.get(0));
        double[] overridden = IntStream.range(0, days)
                .mapToDouble(day -> operation.wasOverridden(day) ? rest[day] : 0)
                .toArray();
        if (IntStream.range(0, days).anyMatch(operation::wasOverridden)) {
            causes.add(new Cause("overrides", "overrides, with all else that strayed on their days", overridden));
        }
        addRest(causes, difference(rest, overridden));
        causes.add(new Cause("horizon", "the short horizon", difference(clean, perfect)));
        return causes;
    }

    private double[] replay(Study variant, PerfectForesight perfectForesight) {
        DailyCosts dailyCosts = new DailyCosts(operation);
        try (Controller dispatcher = Controllers.silent(
                variant.park().with(variant.park().dispatch().following(DispatchSettings.Strategy.OPTIMAL)))) {
            new ClosedLoop(variant, operation.start(), dispatcher)
                    .runDirectly(operation.from(), operation.to(), dailyCosts);
        }
        return IntStream.range(0, dailyCosts.days())
                .mapToDouble(
                        day -> perfectForesight.adjustedCost(dailyCosts, day).total())
                .toArray();
    }

    private static void shareOverlap(List<Cause> causes, int day, double together) {
        double overlap = together
                - causes.stream().mapToDouble(cause -> cause.byDay()[day]).sum();
        double size = causes.stream()
                .mapToDouble(cause -> Math.abs(cause.byDay()[day]))
                .sum();
        causes.forEach(cause -> cause.byDay()[day] +=
                overlap * (size > 1e-9 ? Math.abs(cause.byDay()[day]) / size : 1.0 / causes.size()));
    }

    /** Adds a cause for the difference between the realized cost and the unchanged replay. */
    private void addRest(List<Cause> causes, double[] rest) {
        Cause cause = switch (operation.operator()) {
            case RULES -> new Cause("rules", "the rules, in place of schedules", rest);
            case OTHER -> new Cause("operation", "the way that it was run", rest);
            case LIVE -> new Cause("devices", "devices that strayed", rest);
            default -> new Cause("controller", "schedules that came out otherwise in the replay", rest);
        };
        Optional<Cause> same = causes.stream()
                .filter(other -> other.name().equals(cause.name()))
                .findFirst();
        same.ifPresent(other -> Arrays.setAll(other.byDay(), day -> other.byDay()[day] + rest[day]));
        if (same.isEmpty() && Arrays.stream(rest).anyMatch(cost -> Math.abs(cost) > 1e-9)) {
            causes.add(cause);
        }
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(day -> a[day] - b[day]).toArray();
    }
}
