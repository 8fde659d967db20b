package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.ComparisonOutput;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.evaluation.Cause;
import io.parktwin.internal.planning.evaluation.Cost;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Indicators;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The summary and the table of days of {@code evaluate}. */
final class EvaluationJson {
    /** The three costs that are compared, by their names. */
    static final Map<String, Function<Evaluation.Day, Cost>> COSTS = new LinkedHashMap<>();

    static {
        COSTS.put("planned", Evaluation.Day::planned);
        COSTS.put("realized", Evaluation.Day::realized);
        COSTS.put("perfect", Evaluation.Day::perfect);
    }

    private EvaluationJson() {}

    static ObjectNode of(String source, Evaluation evaluation) {
        ObjectNode summary = SummaryJson.begin(evaluation.proven() ? "optimal" : "feasible", evaluation.park())
                .put("command", "evaluate")
                .put("source", source);
        summary.put("steps", evaluation.indicators().steps());
        ObjectNode cost = summary.putObject("cost");
        ObjectNode split = summary.putObject("cost_split");
        COSTS.forEach((name, which) -> {
            Cost sum = evaluation.sum(which);
            Figures.put(cost, name, sum.total());
            Figures.putAll(
                    split.putObject(name),
                    new TreeMap<>(
                            Map.of("direct", sum.direct(), "emission", sum.emission(), "carried", sum.carried())));
        });
        ComparisonOutput.add(summary, evaluation.comparison());
        ObjectNode causes = summary.putObject("causes");
        evaluation.causes().forEach(cause -> Figures.put(causes, cause.name(), cause.total()));
        ObjectNode forecasts = summary.putObject("forecasts");
        evaluation.forecasts().forEach(test -> ForecastFindings.add(forecasts.putObject(test.series()), test));
        Indicators indicators = evaluation.indicators();
        Figures.putAll(summary.putObject("indicators"), indicators(evaluation));
        ObjectNode coupling = summary.putObject("coupling");
        indicators.coupling().forEach((to, row) -> Figures.putAll(coupling.putObject(to), row));
        Figures.putAll(summary.putObject("conversion_loss_kwh"), indicators.lossesKwh());
        Figures.putAll(summary.putObject("cost_by_network"), indicators.costByNetwork());
        Timeline timeline = evaluation.park().timeline();
        evaluation
                .gaps()
                .forEach(gap -> summary.withArrayProperty("gaps")
                        .addObject()
                        .put("from", timeline.stampOfSecond(gap.fromSecond()))
                        .put("to", timeline.stampOfSecond(gap.toSecond()))
                        .put("reason", gap.reason()));
        ArrayNode days = summary.putArray("days");
        for (int d = 0; d < evaluation.days().size(); d++) {
            Evaluation.Day day = evaluation.days().get(d);
            ObjectNode node = days.addObject().put("date", day.date().toString());
            COSTS.forEach(
                    (name, which) -> Figures.put(node, name, which.apply(day).total()));
            for (Cause cause : evaluation.causes()) {
                Figures.put(node.withObjectProperty("causes"), cause.name(), cause.byDay()[d]);
            }
        }
        return summary;
    }

    static Map<String, Double> indicators(Evaluation evaluation) {
        Map<String, Double> figures = evaluation.indicators().figures();
        figures.put("convertibility", evaluation.convertibility());
        return figures;
    }

    static String days(Evaluation evaluation) {
        StringBuilder csv = new StringBuilder(Figures.csv(
                Stream.of(
                                Stream.of("date"),
                                COSTS.keySet().stream()
                                        .flatMap(name ->
                                                Stream.of(name + "_direct", name + "_emission", name + "_carried")),
                                evaluation.causes().stream().map(cause -> "cause_" + cause.name()))
                        .flatMap(Function.identity()),
                DoubleStream.empty()));
        IntStream.range(0, evaluation.days().size())
                .forEach(d -> csv.append(Figures.csv(
                        Stream.of(evaluation.days().get(d).date().toString()),
                        DoubleStream.concat(
                                COSTS.values().stream()
                                        .map(which ->
                                                which.apply(evaluation.days().get(d)))
                                        .flatMapToDouble(cost ->
                                                DoubleStream.of(cost.direct(), cost.emission(), cost.carried())),
                                evaluation.causes().stream().mapToDouble(cause -> cause.byDay()[d])))));
        return csv.toString();
    }
}
