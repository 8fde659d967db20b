package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.FlexibleOutput;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Returns;
import io.parktwin.internal.planning.search.DesignEvaluator;
import io.parktwin.internal.planning.sizing.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code plan} found. */
public final class PlanFindings {
    public static final String DESIGN = "park.yaml";

    private static final int ROWS_SHOWN = 20;

    private final Plan plan;
    private final Figures figures;
    private final Document document;

    private PlanFindings(Plan plan, Park park) {
        this.plan = plan;
        this.figures = new Figures(park, plan.score().total());
        this.document = new Document("what to build", park);
    }

    /** {@code park} is the park as loaded, and {@code design} is the text of the park file with the chosen sizes. */
    public static Findings of(Plan plan, Park park, String design) {
        PlanFindings findings = new PlanFindings(plan, park);
        findings.write();
        ObjectNode summary = PlanSummary.of(plan, park);
        FlexibleOutput.add(summary, ReserveFindings.of(plan.year()));
        return new Findings(summary, findings.document, Map.of(DESIGN, design));
    }

    private void write() {
        Score score = plan.score();
        Returns returns = Returns.of(plan);
        document.tile(
                "Yearly cost", figures.money(score.total()), figures.money(score.investment()) + " of it investment");
        document.tile(
                "Capital to add", figures.money(returns.capital()), "of " + figures.money(score.capital()) + " in all");
        document.tile(
                "Net present value",
                figures.money(returns.presentValue()),
                Double.isNaN(returns.payback())
                        ? "against the park as it stands"
                        : "pays back in " + Decimals.grouped(returns.payback(), 1) + " years");
        document.tile(
                "Renewable share",
                Figures.percent(score.renewableShare()),
                Figures.plain(score.co2Kg() / 1000) + " t of CO₂ a year; convertibility "
                        + Figures.plain(score.convertibility()));
        document.say(method());
        shortfalls();
        sizes();
        ReserveFindings.write(plan.year(), document);
        List<List<String>> costs = new ArrayList<>(List.of(
                List.of(("A year, " + figures.currency()).replaceFirst(", $", ""), "this design", "as it stands")));
        double before = plan.planning().yearlyCost(plan.planning().design(Investment::standing));
        costs.add(List.of("investment", figures.sum(score.investment()), figures.sum(before)));
        Map<String, Double> standing = PlanSummary.costs(plan, plan.standing());
        PlanSummary.costs(plan, plan.year()).forEach((kind, cost) -> {
            if (Math.abs(cost) + Math.abs(standing.getOrDefault(kind, 0.0)) > 1e-6) {
                costs.add(List.of(
                        kind.replace('_', ' '), figures.sum(cost), figures.sum(standing.getOrDefault(kind, 0.0))));
            }
        });
        costs.add(List.of(
                "total",
                figures.sum(score.total()),
                figures.sum(before
                        + plan.planning().levelling() * plan.standing().costs().total())));
        document.mainTable("Yearly cost", "", costs);
        ReturnsFindings.write(plan, returns, document, figures);
        comparePerfectForesight();
        if (!plan.sweep().isEmpty()) {
            sweep();
        }
        if (plan.scored().size() > 1) {
            search();
        }
        Map<String, Double> rises = PlanSummary.sensitivity(plan);
        document.chart(
                "Sensitivity",
                "what the yearly cost changes by when each rises by 20 %, with the design and its operation unchanged",
                figures.currency(),
                rises.keySet().stream()
                        .map(key -> key.startsWith(PlanSummary.PRICES)
                                ? "prices of " + key.substring(PlanSummary.PRICES.length())
                                : key.replace('_', ' '))
                        .toList(),
                List.of(Document.Trace.of(
                        "20 % more", Document.Style.BAR, rises.values().stream().mapToDouble(Double::doubleValue))));
        if (plan.periods().days() && plan.method() != Method.MOPSO) {
            document.table(
                    "Days",
                    "",
                    Stream.concat(
                                    Stream.of(List.of("day", "days a year")),
                                    IntStream.range(0, plan.periods().all().size())
                                            .mapToObj(p -> List.of(
                                                    plan.periods().labels().get(p),
                                                    Decimals.grouped(
                                                            plan.periods()
                                                                    .all()
                                                                    .get(p)
                                                                    .weight(),
                                                            2))))
                            .toList());
        }
    }

    private String method() {
        String over = plan.method().replays()
                ? "replayed over the whole period "
                        + switch (plan.year().park().dispatch().strategy()) {
                            case RULES -> "under the rules";
                            case THRESHOLD -> "under the threshold rule";
                            case OPTIMAL -> "with rolling dispatch";
                        }
                : "operated over "
                        + (plan.periods().days()
                                ? SummaryText.count(plan.periods().all().size(), "day")
                                : "the whole period")
                        + " with everything known";
        String gap = Double.isNaN(plan.bound())
                ? ""
                : " It is " + Decimals.grouped(100 * plan.gap(), 3) + " % above the bound of "
                        + figures.money(plan.bound()) + ".";
        return plan.method() == Method.EXACT
                ? (plan.proven() ? "The optimal design, " : "The best design found, ") + over + "." + gap
                : "Chosen by " + plan.method().word() + " from "
                        + SummaryText.count(plan.scored().size(), "design") + ", each " + over + "." + gap;
    }

    private void shortfalls() {
        Park park = plan.year().park();
        plan.missedTargets()
                .forEach(target -> document.say("It misses " + target.key() + " of "
                        + Decimals.brief(target.asked(plan.planning().targets())) + ", and reaches "
                        + Decimals.brief(target.reached(plan.score())) + "."));
        plan.year().parts().stream()
                .flatMap(part -> part.totals().shortfalls().largest().stream()
                        .limit(1)
                        .map(shortfall -> Map.entry(shortfall, part.timeline())))
                .max(Comparator.comparingDouble(worst -> worst.getKey().kwh()))
                .ifPresent(worst -> document.say(Figures.plain(plan.score().lostKwh())
                        + " kWh a year go unserved or are spilled, at their price. The worst is on "
                        + park.buses().get(worst.getKey().bus()).name() + " from "
                        + worst.getValue().clock(worst.getKey().fromStep()) + ", by up to "
                        + Figures.plain(worst.getKey().peakKw()) + " kW"
                        + (worst.getKey().limits().isEmpty()
                                ? ""
                                : ": " + String.join("; ", worst.getKey().limits()))
                        + ". Widen the invest bounds of what is at its max, or raise unserved_price."));
    }

    private void sizes() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Device", "size", "as it stands", "range", "")));
        for (int i : PlanSummary.shown(plan)) {
            Investment one = plan.planning().investments().get(i);
            String unit =
                    plan.year().park().devices().get(one.device()).asStore().isPresent()
                                    && one.figure() == Investment.Figure.CAPACITY
                            ? " kWh"
                            : " kW";
            DoubleFunction<String> size = choice -> Figures.plain(choice * one.sizeOfOne());
            rows.add(List.of(
                    PlanSummary.name(plan, i),
                    (one.kind() == Investment.Kind.UNITS && plan.design()[i] > 0
                                    ? Math.round(plan.design()[i]) + " × " + size.apply(1)
                                    : size.apply(plan.design()[i]))
                            + unit,
                    size.apply(one.standing()),
                    one.isOpen() ? size.apply(one.least()) + " to " + size.apply(one.most()) : "fixed",
                    PlanSummary.bound(plan, i).isEmpty() ? "" : "at " + PlanSummary.bound(plan, i)));
        }
        document.mainTable("Sizes", "", rows);
        List<String> shrunk = Arrays.stream(PlanSummary.shown(plan))
                .filter(i -> plan.planning().investments().get(i).figure() != Investment.Figure.CONTRACT)
                .filter(i ->
                        plan.design()[i] < plan.planning().investments().get(i).standing() * (1 - 1e-6))
                .mapToObj(i -> PlanSummary.name(plan, i))
                .toList();
        if (!shrunk.isEmpty()) {
            document.say(
                    "Smaller than it stands: " + String.join(", ", shrunk)
                            + ". Every size is costed as new, in the budget too. To keep what is built, and pay only for additions, write sunk: true under its invest.");
        }
    }

    private void comparePerfectForesight() {
        if (!Double.isNaN(plan.wholePeriod())) {
            double difference = plan.year().costs().total() - plan.wholePeriod();
            document.say("With perfect foresight over the whole period, operating this design costs "
                    + figures.money(plan.wholePeriod()) + " a year. "
                    + (plan.method() == Method.REPLAY
                            ? "That flatters it by " + figures.money(difference) + ", or "
                            : "The days that stand for it are off by ")
                    + Figures.percent(difference / Math.abs(plan.wholePeriod())) + ".");
        }
        plan.exactPlan()
                .ifPresent(first -> document.say("The exact plan, replayed, costs "
                        + figures.money(first.score().total()) + " a year. Refining it saves "
                        + figures.money(first.score().total() - plan.score().total()) + "."));
    }

    private void sweep() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Target", "index", "yearly cost", "investment", "")));
        plan.sweep()
                .forEach(step -> rows.add(step.best()
                        .map(DesignEvaluator.Scored::score)
                        .map(score -> List.of(
                                Decimals.brief(step.target()),
                                Figures.plain(score.convertibility()),
                                figures.sum(score.total()),
                                figures.sum(score.investment()),
                                step.proven() ? "optimal" : "not proven"))
                        .orElse(List.of(Decimals.brief(step.target()), "-", "-", "-", "cannot be met"))));
        document.mainTable("Convertibility sweep", "the design above is the cheapest of these", rows);
        plan.sweep().stream()
                .filter(step -> step.best().isEmpty())
                .findFirst()
                .ifPresent(step -> document.say("In the sweep, " + step.conflict()));
        List<Score> met = plan.sweep().stream()
                .flatMap(step -> step.best().stream())
                .map(DesignEvaluator.Scored::score)
                .toList();
        document.chart(
                "Yearly cost against convertibility",
                "",
                figures.currency(),
                "index",
                List.of(trace("optimum", Document.Style.LINE, met, Score::convertibility, Score::total)));
    }

    private static <T> Document.Trace trace(
            String name, Document.Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return new Document.Trace(
                name,
                style,
                items.stream().mapToDouble(x).toArray(),
                items.stream().mapToDouble(y).toArray());
    }

    private void search() {
        if (plan.method() == Method.REPLAY) {
            List<List<String>> rows = new ArrayList<>(
                    List.of(List.of("Candidates, in kW or kWh", "yearly cost", "running cost", "unserved kWh")));
            Map<String, Double> chosen = PlanSummary.sizes(plan, plan.design());
            Set<String> varied = plan.scored().stream()
                    .flatMap(one -> PlanSummary.sizes(plan, one.design()).entrySet().stream())
                    .filter(size -> !size.getValue().equals(chosen.get(size.getKey())))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            plan.scored().stream()
                    .sorted(Comparator.comparingDouble(one -> one.score().total()))
                    .limit(ROWS_SHOWN)
                    .forEach(one -> rows.add(List.of(
                            PlanSummary.sizes(plan, one.design()).entrySet().stream()
                                    .filter(size -> varied.contains(size.getKey()))
                                    .map(size -> size.getKey() + " " + Figures.plain(size.getValue()))
                                    .reduce((a, b) -> a + ", " + b)
                                    .orElse("this design"),
                            figures.sum(one.score().total()),
                            figures.sum(one.score().operation()),
                            Figures.plain(one.score().lostKwh()))));
            document.mainTable("Candidates", "", rows);
        }
        // Leave out designs with a very high operating cost, as from load shedding, which would ruin the chart's scale.
        List<Score> front = plan.front().stream()
                .map(DesignEvaluator.Scored::score)
                .filter(score -> score.operation()
                        <= plan.score().operation() + Math.abs(plan.score().total()))
                .toList();
        document.chart(
                "Pareto front",
                "no design that was scored is better at once in capital, operation and renewable share",
                figures.currency() + " a year to operate",
                "capital",
                List.of(
                        trace("front", Document.Style.POINTS, front, Score::capital, Score::operation),
                        trace(
                                "chosen",
                                Document.Style.POINTS,
                                List.of(plan.score()),
                                Score::capital,
                                Score::operation)));
        document.chart(
                "Renewable share on the front",
                "",
                "%",
                "capital",
                List.of(
                        trace(
                                "front",
                                Document.Style.POINTS,
                                front,
                                Score::capital,
                                score -> 100 * score.renewableShare()),
                        trace(
                                "chosen",
                                Document.Style.POINTS,
                                List.of(plan.score()),
                                Score::capital,
                                score -> 100 * score.renewableShare())));
        if (!plan.screened().isEmpty()) {
            ToDoubleFunction<Plan.Screened> total =
                    one -> one.operation() + one.scored().score().investment();
            document.chart(
                    "Screening",
                    "each design of the front on the days below: its flattest import, and its least yearly cost",
                    figures.currency(),
                    "fluctuation of the import, kW",
                    List.of(
                            trace("front", Document.Style.POINTS, plan.screened(), Plan.Screened::fluctuationKw, total),
                            trace(
                                    "chosen",
                                    Document.Style.POINTS,
                                    plan.screened().stream()
                                            .filter(one ->
                                                    Arrays.equals(one.scored().design(), plan.design()))
                                            .toList(),
                                    Plan.Screened::fluctuationKw,
                                    total)));
        }
        if (plan.convergence().size() > 1) {
            document.chart(
                    "Convergence",
                    "the best yearly cost so far, with missed targets priced",
                    figures.currency(),
                    "designs scored",
                    Stream.of(
                                    trace(
                                            "best",
                                            Document.Style.LINE,
                                            plan.convergence(),
                                            DesignEvaluator.Progress::designs,
                                            DesignEvaluator.Progress::fitness),
                                    trace(
                                            "exact bound",
                                            Document.Style.LINE,
                                            plan.convergence(),
                                            DesignEvaluator.Progress::designs,
                                            progress -> plan.bound()))
                            .limit(Double.isNaN(plan.bound()) ? 1 : 2)
                            .toList());
        }
    }
}
