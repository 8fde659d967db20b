package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.app.run.Billing;
import io.parktwin.internal.core.ledger.UtilityBills;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code bill} found: the first tariff's bills in full, and any others beside them. */
public final class BillFindings {
    public static final String CSV = "bill.csv";
    private static final List<String> KINDS = List.of("energy", "demand_charge", "fixed", "taxes");

    private final Document document;
    private final Figures figures;

    private BillFindings(Park park) {
        this.document = new Document("the bill", park);
        this.figures = new Figures(park, 0);
    }

    /** {@code all} has a billing for each tariff, by its name. */
    public static Findings of(Map<String, Billing> all) {
        Billing first = all.values().iterator().next();
        BillFindings findings = new BillFindings(first.park());
        ObjectNode summary = add(
                SummaryJson.begin("complete", first.park())
                        .put("command", "bill")
                        .put("source", Words.of(first.source())),
                first);
        findings.document.tile(
                "The bill",
                findings.figures.money(first.total()),
                switch (first.source()) {
                    case MEASURED -> "for the measured import";
                    case DISPATCHED -> "with the plant at its optimum";
                    case RUN -> "as the run imported";
                });
        if (all.size() > 1) {
            all.forEach((name, billing) -> Figures.put(
                    add(summary.withArrayProperty("tariffs").addObject().put("name", name), billing),
                    "park_cost",
                    parkCost(billing)));
            findings.compare(all);
        }
        first.bills()
                .forEach((d, months) ->
                        findings.months(first.park().devices().get(d).name(), months));
        if (first.estimatedSteps() + first.missingSteps() > 0) {
            summary.put("estimated_steps", first.estimatedSteps()).put("missing_steps", first.missingSteps());
            findings.document.say("Steps of the run in which a grid's meter or price had to be estimated: "
                    + first.estimatedSteps() + ". Steps that are not billed here, because the twin was down: "
                    + first.missingSteps() + ".");
        }
        first.totals()
                .filter(totals -> totals.shortfalls().count() > 0)
                .ifPresent(totals -> findings.document.say(
                        "Not all load could be served, so the bill is too low. parktwin dispatch says where."));
        return new Findings(summary, findings.document, Map.of(CSV, csv(all)));
    }

    private static double parkCost(Billing billing) {
        return billing.totals().map(totals -> totals.costs().total()).orElseGet(billing::total);
    }

    private static double sum(Billing billing, String kind) {
        return billing.lines()
                .filter(line -> line.kind().equals(kind))
                .mapToDouble(UtilityBills.Line::amount)
                .sum();
    }

    private static ObjectNode add(ObjectNode node, Billing billing) {
        ObjectNode cost = Figures.put(node.putObject("cost"), "total", billing.total());
        KINDS.forEach(kind -> Figures.put(cost, kind, sum(billing, kind)));
        ArrayNode months = node.putArray("months");
        billing.bills()
                .forEach((d, all) -> all.forEach(month -> {
                    add(
                            months.addObject()
                                    .put("grid", billing.park().devices().get(d).name()),
                            month);
                }));
        return node;
    }

    /** Adds a month's days, total and lines. */
    public static void add(ObjectNode node, UtilityBills.Month month) {
        node.put("first_day", month.firstDay().toString())
                .put("last_day", month.lastDay().toString());
        ArrayNode lines = Figures.put(Figures.put(node, "total", month.total()), "credit_carried", month.carried())
                .putArray("lines");
        month.lines()
                .forEach(line -> Figures.put(
                        Figures.put(
                                lines.addObject()
                                        .put("name", line.name())
                                        .put("kind", line.kind())
                                        .put("unit", line.unit()),
                                "quantity",
                                line.quantity()),
                        "amount",
                        line.amount()));
    }

    private static String csv(Map<String, Billing> all) {
        StringBuilder csv = new StringBuilder("tariff,grid,first_day,last_day,line,kind,unit,quantity,amount\n");
        all.forEach((tariff, billing) -> billing.bills()
                .forEach((d, months) -> months.forEach(month -> month.lines()
                        .forEach(line -> csv.append(Figures.csv(
                                Stream.of(
                                        tariff,
                                        billing.park().devices().get(d).name(),
                                        month.firstDay().toString(),
                                        month.lastDay().toString(),
                                        line.name(),
                                        line.kind(),
                                        line.unit()),
                                DoubleStream.of(line.quantity(), line.amount())))))));
        return csv.toString();
    }

    private void compare(Map<String, Billing> all) {
        List<List<String>> rows = new ArrayList<>(List.of(Figures.row(figures.currency(), all.keySet().stream())));
        KINDS.forEach(kind -> rows.add(Figures.row(
                kind.replace('_', ' '), all.values().stream().map(billing -> figures.sum(sum(billing, kind))))));
        rows.add(Figures.row("the bill", all.values().stream().map(billing -> figures.sum(billing.total()))));
        rows.add(Figures.row(
                "with all other costs", all.values().stream().map(billing -> figures.sum(parkCost(billing)))));
        document.mainTable(
                "Tariffs",
                all.values().iterator().next().source() == Billing.Source.MEASURED
                        ? "each for the measured import"
                        : "each with the plant dispatched for it, and everything known in advance",
                rows);
        document.say(
                "A tariff's file replaces all the grid's charges, with its taxes and billing day. The export rule stays, unless the file has its own.");
        Map.Entry<String, Billing> cheapest =
                Collections.min(all.entrySet(), Comparator.comparingDouble(one -> parkCost(one.getValue())));
        double saving = parkCost(all.values().iterator().next()) - parkCost(cheapest.getValue());
        document.say((saving > 0
                        ? cheapest.getKey() + " is the cheapest, and saves " + figures.money(saving)
                                + " against the park's own tariff."
                        : "The park's own tariff is the cheapest.")
                + " The months below are under the park's own; " + CSV + " has them all.");
    }

    /** Every month of a grid has the same lines. */
    private void months(String grid, List<UtilityBills.Month> months) {
        List<UtilityBills.Line> lines = months.get(0).lines();
        List<List<String>> rows = new ArrayList<>(List.of(Figures.row(
                (grid + " " + figures.currency()).strip(),
                Stream.concat(
                        lines.stream()
                                .flatMap(line -> line.unit().isEmpty()
                                        ? Stream.of(line.name())
                                        : Stream.of(line.unit(), line.name())),
                        Stream.of("total")))));
        months.forEach(month -> rows.add(Figures.row(
                month.firstDay() + " to " + month.lastDay(),
                Stream.concat(
                        month.lines().stream()
                                .flatMap(line -> Stream.concat(
                                        Stream.of(Figures.plain(line.quantity()))
                                                .filter(cell -> !line.unit().isEmpty()),
                                        Stream.of(figures.sum(line.amount())))),
                        Stream.of(figures.sum(month.total()))))));
        rows.add(Figures.row(
                "in all",
                Stream.concat(
                        IntStream.range(0, lines.size())
                                .boxed()
                                .flatMap(l -> Stream.concat(
                                        Stream.of(lines.get(l).unit())
                                                .filter(unit -> !unit.isEmpty())
                                                .map(unit -> unit.equals("kWh")
                                                        ? Figures.plain(months.stream()
                                                                .mapToDouble(month -> month.lines()
                                                                        .get(l)
                                                                        .quantity())
                                                                .sum())
                                                        : ""),
                                        Stream.of(figures.sum(months.stream()
                                                .mapToDouble(month ->
                                                        month.lines().get(l).amount())
                                                .sum())))),
                        Stream.of(figures.sum(months.stream()
                                .mapToDouble(UtilityBills.Month::total)
                                .sum())))));
        document.mainTable(grid, "by month and line", rows);
        double carried = months.get(months.size() - 1).carried();
        if (carried > 0.005) {
            document.say("A credit of " + figures.money(carried) + " is left at the end.");
        }
        document.chart(
                grid + " by month",
                "",
                figures.currency(),
                months.stream().map(month -> month.firstDay().toString()).toList(),
                IntStream.range(0, lines.size())
                        .mapToObj(l -> Document.Trace.of(
                                lines.get(l).name(),
                                Document.Style.BAR,
                                months.stream()
                                        .mapToDouble(
                                                month -> month.lines().get(l).amount())))
                        .toList());
    }
}
