package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.ComparisonOutput;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.Comparison;
import io.parktwin.internal.planning.evaluation.Cause;
import io.parktwin.internal.planning.evaluation.Cost;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Indicators;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What {@code evaluate} found: the first operation in full, and any others beside it. */
public final class EvaluationFindings {
    public static final String DAYS = "days.csv";

    private static final int WORST_DAYS = 5;

    private final Map<String, Evaluation> all;
    private final Evaluation first;
    private final Figures figures;
    private final Document document;

    private EvaluationFindings(Map<String, Evaluation> all) {
        this.all = all;
        this.first = all.values().iterator().next();
        this.figures =
                new Figures(first.park(), first.sum(Evaluation.Day::realized).total());
        this.document = new Document("what it cost, and why", first.park());
    }

    /** {@code all} maps the name of each evaluated run or park to its evaluation. The first is reported in full. */
    public static Findings of(Map<String, Evaluation> all) {
        List<ObjectNode> summaries = all.entrySet().stream()
                .map(one -> EvaluationJson.of(one.getKey(), one.getValue()))
                .toList();
        ObjectNode summary = summaries.get(0).deepCopy();
        if (all.size() > 1) {
            summary.putArray("runs").addAll(summaries);
        }
        EvaluationFindings findings = new EvaluationFindings(all);
        findings.write();
        return new Findings(summary, findings.document, Map.of(DAYS, EvaluationJson.days(findings.first)));
    }

    private void write() {
        double perfect = first.sum(Evaluation.Day::perfect).total();
        Comparison comparison = first.comparison();
        String baseline = ComparisonOutput.name(comparison.best());
        document.tile("Saving", figures.money(comparison.saving()), "against " + baseline);
        if (!Double.isNaN(comparison.share())) {
            document.tile(
                    "Share captured",
                    ComparisonOutput.percent(comparison.share()),
                    baseline + ": " + ComparisonOutput.baselineShare(comparison));
        }
        document.say(String.join(" ", ComparisonOutput.sentences(comparison, figures::money)));
        document.tile(
                "Planned a day ahead",
                figures.money(first.sum(Evaluation.Day::planned).total()),
                "on the forecasts of each midnight");
        document.tile(
                "Realized", figures.money(first.sum(Evaluation.Day::realized).total()), "as the ledger has it");
        document.tile(
                "Perfect foresight",
                figures.money(perfect),
                first.proven() ? "the optimum in hindsight" : "the best found within the time limit");
        document.tile(
                "Gap", figures.money(first.gap()), Figures.percent(first.gap() / Math.abs(perfect)) + " above perfect");
        if (all.size() > 1) {
            sideBySide();
            document.say(
                    "Each run's perfect schedule ends at that run's own levels, so those costs differ too. What follows is for "
                            + all.keySet().iterator().next() + ".");
        }
        caveats();
        againstPlan(perfect);
        causes(perfect);

        List<List<String>> costs = new ArrayList<>(
                List.of(Figures.row(("Cost " + figures.currency()).strip(), EvaluationJson.COSTS.keySet().stream())));
        costs.add(costs("direct", Cost::direct));
        costs.add(costs("emission", Cost::emission));
        costs.add(costs("carried over", Cost::carried));
        costs.add(costs("total", Cost::total));
        document.mainTable(
                "Costs", "carried over: stores and the month's peak, valued against how they really ended", costs);
        if (first.days().size() > 1) {
            days();
        }
        if (!first.forecasts().isEmpty()) {
            forecasts();
        }
        indicators();
    }

    private void againstPlan(double perfect) {
        double unforeseen = perfect - first.sum(Evaluation.Day::planned).total();
        DoubleFunction<String> more = amount -> figures.money(Math.abs(amount)) + (amount < 0 ? " less" : " more");
        document.say("It cost " + more.apply(unforeseen + first.gap())
                + " than planned. As loads, weather and outages really came, even perfect operation would have cost "
                + more.apply(unforeseen) + ". The rest, " + figures.money(first.gap())
                + ", is the gap, which has these causes.");
    }

    private void caveats() {
        ZoneId zone = first.park().timeline().zone();
        first.gaps().stream()
                .collect(Collectors.groupingBy(
                        Evaluation.Gap::reason,
                        TreeMap::new,
                        Collectors.mapping(
                                gap -> Timeline.clock(gap.fromSecond(), zone) + " to "
                                        + Timeline.clock(gap.toSecond(), zone),
                                Collectors.toList())))
                .forEach((reason, times) ->
                        document.say("Left out, because " + reason + ": " + Suggestions.list(times) + "."));
        double realized = first.indicators().totals().costs().unserved();
        if (realized + first.perfectUnserved() > 0.005) {
            document.say("The price of unserved or spilled energy is " + figures.money(realized)
                    + " of the realized cost, and " + figures.money(first.perfectUnserved()) + " of the perfect one."
                    + (first.perfectUnserved() > realized
                            ? " The plant did more than its model can: check the capacities in the park file."
                            : ""));
        }
        Map<String, Double> indicators = EvaluationJson.indicators(first);
        double overloadKw = indicators.getOrDefault("overload_kw", 0.0);
        if (overloadKw > 0.5) {
            document.say("A grid was overloaded: by up to " + Figures.plain(overloadKw)
                    + " kW as the mean of a step, and by " + Figures.plain(indicators.getOrDefault("overload_kwh", 0.0))
                    + " kWh in all. That has no price, while the perfect schedule has to keep the limits.");
        }
        double estimated = indicators.getOrDefault("estimated_share", 0.0);
        if (estimated > 0) {
            document.say(
                    Figures.percent(estimated)
                            + " of the steps rest on estimates, because a meter was lost, its readings were struck, or data had run out.");
        }
        double unexplained = indicators.getOrDefault("unexplained_kwh", 0.0);
        if (unexplained > 0.5) {
            document.say("The meters leave " + Figures.plain(unexplained)
                    + " kWh unexplained. That has no price, while the perfect schedule has to balance every bus.");
        }
    }

    private List<String> costs(String label, ToDoubleFunction<Cost> part) {
        return Figures.row(
                label,
                EvaluationJson.COSTS.values().stream().map(which -> figures.sum(part.applyAsDouble(first.sum(which)))));
    }

    private List<Cause> largestFirst() {
        return first.causes().stream()
                .sorted(Comparator.comparingDouble(cause -> -cause.total()))
                .toList();
    }

    private void causes(double perfect) {
        List<Cause> causes = largestFirst();
        document.chart(
                "From perfect to realized",
                "what each cause added; the axis does not start at zero",
                figures.currency(),
                Stream.of(Stream.of("perfect"), causes.stream().map(Cause::label), Stream.of("realized"))
                        .flatMap(Function.identity())
                        .toList(),
                List.of(Document.Trace.of(
                        "",
                        Document.Style.WATERFALL,
                        Stream.of(
                                        DoubleStream.of(perfect),
                                        causes.stream().mapToDouble(Cause::total),
                                        DoubleStream.of(perfect + first.gap()))
                                .flatMapToDouble(Function.identity()))));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Cause", figures.currency(), "of the gap")));
        boolean anyGap = first.gap() > 1e-6 * Math.abs(perfect);
        causes.forEach(cause -> rows.add(List.of(
                cause.label(),
                figures.sum(cause.total()),
                anyGap ? Figures.percent(cause.total() / first.gap()) : "-")));
        rows.add(List.of("realized less perfect", figures.sum(first.gap()), ""));
        document.mainTable("Causes", "found by replaying with one cause removed at a time", rows);
    }

    private void days() {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("Worst days", "planned", "realized", "perfect", "gap", "largest cause")));
        for (int d : first.worstDays().stream().limit(WORST_DAYS).toList()) {
            Evaluation.Day day = first.days().get(d);
            Cause largest = Collections.max(first.causes(), Comparator.comparingDouble(cause -> cause.byDay()[d]));
            rows.add(List.of(
                    day.date().toString(),
                    figures.sum(day.planned().total()),
                    figures.sum(day.realized().total()),
                    figures.sum(day.perfect().total()),
                    figures.sum(day.gap()),
                    largest.byDay()[d] > 0.005 ? largest.label() : "-"));
        }
        document.mainTable("Worst days", "--from and --to evaluate one of them on its own", rows);
        List<String> dates =
                first.days().stream().map(day -> day.date().toString()).toList();
        document.chart(
                "The gap by day and cause",
                "",
                figures.currency(),
                dates,
                largestFirst().stream()
                        .map(cause ->
                                Document.Trace.of(cause.label(), Document.Style.BAR, Arrays.stream(cause.byDay())))
                        .toList());
        document.chart(
                "Cost by day",
                "",
                figures.currency(),
                dates,
                EvaluationJson.COSTS.entrySet().stream()
                        .map(cost -> Document.Trace.of(
                                cost.getKey(),
                                Document.Style.LINE,
                                first.days().stream().map(cost.getValue()).mapToDouble(Cost::total)))
                        .toList());
    }

    private void forecasts() {
        document.mainTable("Forecasts", ForecastFindings.SKILL, ForecastFindings.rows(first.forecasts()));
        document.chart(
                "Forecast error by lead time",
                "MAE as a share of the series' mean",
                "%",
                "hours ahead",
                first.forecasts().stream()
                        .map(test -> new Document.Trace(
                                test.series(),
                                Document.Style.LINE,
                                test.byLeadSeconds().keySet().stream()
                                        .mapToDouble(seconds -> seconds / 3600.0)
                                        .toArray(),
                                test.byLeadSeconds().values().stream()
                                        .mapToDouble(errors -> 100 * errors.relativeMae())
                                        .toArray()))
                        .toList());
    }

    private void indicators() {
        if (all.size() == 1) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("", "")));
            addIndicators(rows);
            document.table("Indicators", "", rows);
        }
        Indicators indicators = first.indicators();
        List<List<String>> coupling =
                new ArrayList<>(List.of(Figures.row("to \\ from", indicators.coupling().keySet().stream())));
        indicators
                .coupling()
                .forEach((to, row) ->
                        coupling.add(Figures.row(to, row.values().stream().map(Figures::plain))));
        document.table(
                "Coupling matrix",
                "kWh given for each kWh that a carrier gets; on the diagonal, what its loads take",
                coupling);
        List<List<String>> networks = new ArrayList<>(List.of(List.of("", figures.currency())));
        indicators.costByNetwork().forEach((carrier, cost) -> networks.add(List.of(carrier, figures.sum(cost))));
        document.table("Cost by sub-network", "a converter belongs to its first output", networks);
        List<List<String>> losses = new ArrayList<>(List.of(List.of("", "kWh")));
        indicators.lossesKwh().forEach((name, kwh) -> losses.add(List.of(name, Figures.plain(kwh))));
        document.table("Conversion losses", "", losses);
    }

    private void addIndicators(List<List<String>> rows) {
        for (String name : EvaluationJson.indicators(first).keySet()) {
            boolean share = !name.matches(".*_k(wh?|g)|convertibility");
            rows.add(Figures.row(
                    name.replace("_kwh", ", kWh")
                            .replace("_kw", ", kW")
                            .replace("co2_kg", "CO2, kg")
                            .replace('_', ' '),
                    all.values().stream()
                            .map(one -> EvaluationJson.indicators(one).getOrDefault(name, Double.NaN))
                            .map(value -> share ? Figures.percent(value) : Figures.plain(value))));
        }
    }

    private void sideBySide() {
        List<List<String>> rows = new ArrayList<>(List.of(Figures.row("", all.keySet().stream())));
        rows.add(Figures.row(
                "from", all.values().stream().map(one -> one.park().timeline().clock(0))));
        rows.add(Figures.row(
                "to",
                all.values().stream()
                        .map(one -> one.park()
                                .timeline()
                                .clock(one.park().timeline().steps()))));
        EvaluationJson.COSTS.forEach((name, which) -> rows.add(Figures.row(
                name,
                all.values().stream().map(one -> figures.sum(one.sum(which).total())))));
        List<String> labels = all.values().stream()
                .flatMap(one -> one.causes().stream())
                .map(Cause::label)
                .distinct()
                .toList();
        Function<String, DoubleStream> totals = label -> all.values().stream()
                .mapToDouble(one -> one.causes().stream()
                        .filter(cause -> cause.label().equals(label))
                        .mapToDouble(Cause::total)
                        .sum());
        labels.forEach(
                label -> rows.add(Figures.row("  " + label, totals.apply(label).mapToObj(figures::sum))));
        addIndicators(rows);
        document.mainTable("Side by side", "", rows);
        document.chart(
                "The gap of each",
                "",
                figures.currency(),
                List.copyOf(all.keySet()),
                labels.stream()
                        .map(label -> Document.Trace.of(label, Document.Style.BAR, totals.apply(label)))
                        .toList());
    }
}
