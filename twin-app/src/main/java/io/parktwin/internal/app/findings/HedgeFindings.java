package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.dispatch.scenario.Scenarios;
import io.parktwin.internal.planning.hedging.Hedge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code hedge} found. */
public final class HedgeFindings {
    public static final String SCENARIOS = "scenarios.csv";

    private HedgeFindings() {}

    /** {@code series} are the park's series, which give the columns of the scenario file their names. */
    public static Findings of(Hedge hedge, List<Series> series, List<Hedge.Level> levels) {
        Park park = hedge.park();
        ObjectNode summary = SummaryJson.begin("done", park)
                .put("command", "hedge")
                .put("errors", Words.of(park.dispatch().confidence().errors()))
                .put("observed_days", hedge.observedDays())
                .put("samples", Hedge.FRESH_SAMPLES);
        ArrayNode sweep = Figures.put(
                        Figures.put(summary, "cost_without_reserves", hedge.plainCost()),
                        "of_which_unserved",
                        hedge.plainUnserved())
                .putArray("sweep");
        for (Hedge.Level level : levels) {
            ObjectNode node = sweep.addObject()
                    .put("balance", level.confidence().balance())
                    .put("cost_confidence", level.confidence().cost());
            Figures.putAll(
                    node.putObject("cost"),
                    new TreeMap<>(Map.of(
                            "planned",
                            level.planned(),
                            "at_confidence",
                            level.atConfidence(),
                            "firefly",
                            level.firefly())));
            for (int bus = 0; bus < park.buses().size(); bus++) {
                Figures.put(
                        node.withObjectProperty("reserve_kwh"),
                        park.buses().get(bus).name(),
                        level.reserveKwh()[bus]);
                Figures.put(
                        node.withObjectProperty("held"), park.buses().get(bus).name(), level.held()[bus]);
            }
        }
        return new Findings(summary, document(hedge, levels), Map.of(SCENARIOS, scenarios(hedge, series)));
    }

    private static Document document(Hedge hedge, List<Hedge.Level> levels) {
        Park park = hedge.park();
        Figures figures = new Figures(park, hedge.plainCost());
        Document document = new Document("cost against confidence", park);
        document.say("Without reserves, the schedule costs " + figures.money(hedge.plainCost()) + ". The errors are "
                + Words.of(park.dispatch().confidence().errors()) + " from "
                + SummaryText.count(hedge.observedDays(), "earlier day") + ".");
        if (hedge.plainUnserved() > 0.005) {
            document.say(
                    figures.money(hedge.plainUnserved())
                            + " of that is the price of energy that the plant cannot serve or place even as forecast. `parktwin dispatch` says why.");
        }
        boolean firefly = !Double.isNaN(levels.get(0).firefly());
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("confidence", "planned", "at confidence", "reserve kWh", "worst bus held", "firefly")));
        levels.forEach(level -> rows.add(List.of(
                Figures.percent(level.confidence().balance()),
                figures.sum(level.planned()),
                figures.sum(level.atConfidence()),
                Figures.plain(Arrays.stream(level.reserveKwh()).sum()),
                Figures.percent(worst(level)),
                figures.sum(level.firefly()))));
        document.mainTable(
                "Schedules",
                "held: how often a bus balanced on " + Hedge.FRESH_SAMPLES + " fresh samples",
                rows.stream()
                        .map(row -> firefly ? row : row.subList(0, row.size() - 1))
                        .toList());
        levels.stream()
                .filter(level -> worst(level) < level.confidence().balance() - 0.02)
                .findFirst()
                .ifPresent(level -> document.say("From a confidence of "
                        + Figures.percent(level.confidence().balance())
                        + ", the plant cannot hold all of the reserve."));
        double[] x = levels.stream()
                .mapToDouble(level -> 100 * level.confidence().balance())
                .toArray();
        BiFunction<String, ToDoubleFunction<Hedge.Level>, Document.Trace> trace = (name, y) -> new Document.Trace(
                name, Document.Style.LINE, x, levels.stream().mapToDouble(y).toArray());
        document.chart(
                "Cost",
                "",
                figures.currency(),
                "confidence, %",
                Stream.of(
                                trace.apply("planned", Hedge.Level::planned),
                                trace.apply("at confidence", Hedge.Level::atConfidence),
                                trace.apply("firefly", Hedge.Level::firefly))
                        .limit(firefly ? 3 : 2)
                        .toList());
        document.chart(
                "How often each bus balanced",
                "",
                "%",
                "confidence, %",
                IntStream.range(0, park.buses().size())
                        .mapToObj(bus -> trace.apply(park.buses().get(bus).name(), level -> 100 * level.held()[bus]))
                        .toList());
        return document;
    }

    private static double worst(Hedge.Level level) {
        return Arrays.stream(level.held()).min().orElse(1);
    }

    private static String scenarios(Hedge hedge, List<Series> series) {
        int[] uncertain = IntStream.range(0, series.size())
                .filter(s -> series.get(s).isUncertain())
                .toArray();
        StringBuilder csv = new StringBuilder(Figures.csv(
                Stream.concat(
                        Stream.of("time", "scenario", "weight"),
                        Arrays.stream(uncertain).mapToObj(s -> series.get(s).name())),
                DoubleStream.empty()));
        List<Scenarios.Weighted> scenarios = hedge.scenarios();
        for (int k = 0; k < scenarios.size(); k++) {
            for (int t = 0; t < hedge.outlook().size(); t++) {
                double[] values = scenarios.get(k).values()[t];
                csv.append(Figures.csv(
                        Stream.of(hedge.park()
                                .timeline()
                                .stamp(hedge.outlook().edges()[t]
                                        - hedge.outlook().firstStep())),
                        DoubleStream.concat(
                                DoubleStream.of(k + 1, scenarios.get(k).weight()),
                                Arrays.stream(uncertain).mapToDouble(s -> values[s]))));
            }
        }
        return csv.toString();
    }
}
