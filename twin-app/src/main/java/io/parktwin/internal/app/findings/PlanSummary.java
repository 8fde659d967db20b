package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Returns;
import io.parktwin.internal.planning.search.DesignEvaluator;
import io.parktwin.internal.planning.sizing.OperatingYear;
import io.parktwin.internal.planning.sizing.Score;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The summary of {@code plan}. */
final class PlanSummary {
    /** By how much each price or cost is raised to show the sensitivity. */
    static final double RISE = 0.2;

    static final String PRICES = "prices_of_";

    private PlanSummary() {}

    /** The investments that a plan reports on, by their indexes in a design. */
    static int[] shown(Plan plan) {
        List<Investment> all = plan.planning().investments();
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).kind() != Investment.Kind.NOT_COSTED
                        || plan.scored().stream()
                                .anyMatch(one -> one.design()[i] != all.get(i).standing()))
                .toArray();
    }

    static String name(Plan plan, int i) {
        Investment one = plan.planning().investments().get(i);
        return one.name(plan.year().park().devices().get(one.device()).name());
    }

    /** In kW or kWh over all units, by device. */
    static Map<String, Double> sizes(Plan plan, double[] design) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        Arrays.stream(shown(plan))
                .forEach(i -> sizes.put(
                        name(plan, i),
                        design[i] * plan.planning().investments().get(i).sizeOfOne()));
        return sizes;
    }

    /** {@code min} or {@code max} if the size of investment {@code i} is at that bound, and otherwise empty. */
    static String bound(Plan plan, int i) {
        Investment one = plan.planning().investments().get(i);
        return one.least() == one.most()
                ? ""
                : plan.design()[i] == one.least() ? "min" : plan.design()[i] == one.most() ? "max" : "";
    }

    /** What the yearly cost rises by when a price or cost does, with the design and its operation left as they are. */
    static Map<String, Double> sensitivity(Plan plan) {
        OperatingYear year = plan.year();
        Map<String, Double> rises = new LinkedHashMap<>();
        IntStream.range(0, year.park().devices().size())
                .forEach(d -> rises.put(
                        PRICES + year.park().devices().get(d).name(),
                        RISE * plan.planning().levelling() * year.traded(d).total(0)));
        rises.put(
                "carbon_price",
                RISE * plan.planning().levelling() * year.costs().carbon());
        rises.put("capital_cost", RISE * plan.score().investment());
        rises.put(
                "discount_rate",
                IntStream.range(0, plan.design().length)
                                .mapToDouble(i -> plan.planning()
                                        .investments()
                                        .get(i)
                                        .yearlyCost(
                                                plan.design()[i],
                                                (1 + RISE) * plan.planning().discountRate()))
                                .sum()
                        - plan.score().investment());
        rises.values().removeIf(rise -> Math.abs(rise) < 1e-6);
        return rises;
    }

    static ObjectNode of(Plan plan, Park park) {
        OperatingYear year = plan.year();
        ObjectNode summary = SummaryJson.begin(plan.proven() ? "optimal" : "feasible", park)
                .put("command", "plan")
                .put("method", plan.method().word());
        Figures.putAll(
                Figures.put(
                        Figures.put(
                                summary.putObject("cost"), "total", plan.score().total()),
                        "investment",
                        plan.score().investment()),
                costs(plan, year));
        Figures.putAll(summary.putObject("sizes"), sizes(plan, plan.design()));
        ObjectNode units = summary.putObject("units");
        ObjectNode bounds = summary.putObject("at_bound");
        for (int i : shown(plan)) {
            if (plan.planning().investments().get(i).kind() == Investment.Kind.UNITS) {
                units.put(name(plan, i), Math.round(plan.design()[i]));
            }
            if (!bound(plan, i).isEmpty()) {
                bounds.put(name(plan, i), bound(plan, i));
            }
        }
        Figures.putAll(
                summary,
                new TreeMap<>(Map.of(
                        "convertibility",
                        plan.score().convertibility(),
                        "capital",
                        plan.score().capital(),
                        "co2_kg",
                        plan.score().co2Kg(),
                        "renewable_share",
                        plan.score().renewableShare(),
                        "bound",
                        plan.bound(),
                        "gap",
                        plan.gap(),
                        "whole_period_running_cost",
                        plan.wholePeriod())));
        addEnergy(summary, year);
        plan.missedTargets().stream().map(Words::of).forEach(summary.putArray("missed_targets")::add);
        Returns returns = Returns.of(plan);
        Figures.putAll(
                summary.putObject("against_standing"),
                new TreeMap<>(Map.of(
                        "running_cost",
                        Double.isNaN(plan.standingWholePeriod())
                                ? plan.standing().costs().total()
                                : plan.standingWholePeriod(),
                        "unserved_kwh",
                        plan.standing().lostKwh(),
                        "added_capital",
                        returns.capital(),
                        "saving",
                        returns.saving(),
                        "npv",
                        returns.presentValue(),
                        "years",
                        returns.years(),
                        "payback_years",
                        returns.payback(),
                        "irr",
                        returns.rateOfReturn())));
        Arrays.stream(returns.cashFlows())
                .mapToObj(SummaryJson::number)
                .forEach(summary.withObjectProperty("against_standing")
                        .put(
                                "over_whole_period",
                                !plan.periods().days()
                                        || plan.method().replays()
                                        || !Double.isNaN(plan.standingWholePeriod()))
                        .putArray("cash_flows")::add);
        Figures.putAll(summary.putObject("sensitivity"), sensitivity(plan));
        addSearch(summary, plan);
        return summary;
    }

    /** A year's running costs by kind, and what rising prices add to them. */
    static Map<String, Double> costs(Plan plan, OperatingYear year) {
        Map<String, Double> costs = year.costs().byKind();
        if (plan.planning().levelling() != 1) {
            costs.put(
                    "price_rise",
                    (plan.planning().levelling() - 1) * year.costs().total());
        }
        return costs;
    }

    private static void addEnergy(ObjectNode summary, OperatingYear year) {
        Park park = year.park();
        IntStream.range(0, park.buses().size()).forEach(bus -> {
            Figures.put(
                    summary.withObjectProperty("unserved_kwh"),
                    park.buses().get(bus).name(),
                    year.sum(totals -> totals.unservedKwh(bus)));
            Figures.put(
                    summary.withObjectProperty("spilled_kwh"),
                    park.buses().get(bus).name(),
                    year.sum(totals -> totals.spilledKwh(bus)));
        });
        IntStream.range(0, park.devices().size()).forEach(d -> {
            Device device = park.devices().get(d);
            ObjectNode byBus = summary.withObjectProperty("energy_kwh").putObject(device.name());
            IntStream.range(0, device.ports().length)
                    .forEach(port -> Figures.put(
                            byBus,
                            park.buses().get(device.ports()[port]).name(),
                            year.sum(totals -> totals.fedKwh(d, port) - totals.drawnKwh(d, port))));
        });
    }

    private static void addSearch(ObjectNode summary, Plan plan) {
        for (int p = 0; plan.periods().days() && p < plan.periods().all().size(); p++) {
            Figures.put(
                    summary.withArrayProperty("days")
                            .addObject()
                            .put(
                                    "date",
                                    plan.periods()
                                            .all()
                                            .get(p)
                                            .timeline()
                                            .local(0)
                                            .toLocalDate()
                                            .toString())
                            .put("label", plan.periods().labels().get(p)),
                    "weight",
                    plan.periods().all().get(p).weight());
        }
        for (Plan.Step step : plan.sweep()) {
            ObjectNode node = summary.withArrayProperty("sweep")
                    .addObject()
                    .put("target", step.target())
                    .put("status", step.best().isEmpty() ? "unreachable" : step.proven() ? "optimal" : "feasible");
            step.best().ifPresentOrElse(best -> add(node, plan, best), () -> node.put("conflict", step.conflict()));
        }
        summary.put("designs_scored", plan.scored().size());
        plan.exactPlan().ifPresent(first -> add(summary.putObject("exact_plan"), plan, first));
        if (plan.method() == Method.REPLAY) {
            plan.scored()
                    .forEach(one -> add(summary.withArrayProperty("candidates").addObject(), plan, one));
        }
        plan.front().forEach(one -> add(summary.withArrayProperty("front").addObject(), plan, one));
        plan.screened()
                .forEach(one -> Figures.put(
                        Figures.put(
                                add(summary.withArrayProperty("screened").addObject(), plan, one.scored()),
                                "fluctuation_kw",
                                one.fluctuationKw()),
                        "optimal_running_cost",
                        one.operation()));
    }

    private static ObjectNode add(ObjectNode node, Plan plan, DesignEvaluator.Scored one) {
        Score score = one.score();
        Figures.putAll(
                node.putObject("cost"),
                new TreeMap<>(Map.of(
                        "total", score.total(), "investment", score.investment(), "running", score.operation())));
        Figures.putAll(node.putObject("sizes"), sizes(plan, one.design()));
        return Figures.putAll(
                node,
                new TreeMap<>(Map.of(
                        "capital",
                        score.capital(),
                        "renewable_share",
                        score.renewableShare(),
                        "convertibility",
                        score.convertibility(),
                        "unserved_kwh",
                        score.lostKwh())));
    }
}
