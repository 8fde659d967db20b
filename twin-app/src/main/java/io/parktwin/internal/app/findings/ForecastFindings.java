package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.planning.Backtest;
import io.parktwin.internal.planning.ForecastErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How forecasts did, for a person or as JSON. */
public final class ForecastFindings {
    static final String SKILL = "Skill is the share of the seasonal forecast's error that a forecast avoids.";

    private ForecastFindings() {}

    public static Findings of(Park park, List<Backtest> tests) {
        ObjectNode summary = SummaryJson.begin("done", park).put("command", "forecast");
        ObjectNode all = summary.putObject("forecasts");
        tests.forEach(test -> add(all.withObjectProperty(test.series()).putObject(test.method()), test));
        Document document = new Document("forecasts", park);
        if (tests.isEmpty()) {
            document.say("Every series is known in advance, so there is nothing to forecast.");
        } else {
            document.say("Forecasts up to " + Durations.format(park.dispatch().horizonSeconds()) + " ahead. " + SKILL);
            document.mainTable("Forecasts", "", rows(tests));
            if (tests.stream()
                    .anyMatch(test -> test.method().equals("learned")
                            && Double.isNaN(test.errors().coverage()))) {
                document.say(
                        "Where learned has no band, it had less than about three weeks of past, and forecast seasonally.");
            }
        }
        return new Findings(summary, document, Map.of());
    }

    static List<List<String>> rows(List<Backtest> tests) {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("", "MAE", "of mean", "RMSE", "MAPE", "bias", "skill", "in 80 % band")));
        for (Backtest test : tests) {
            ForecastErrors errors = test.errors();
            rows.add(List.of(
                    test.series() + (test.method().isEmpty() ? "" : ", " + test.method()),
                    Figures.plain(errors.mae()),
                    Figures.percent(errors.relativeMae()),
                    Figures.plain(errors.rmse()),
                    Figures.percent(errors.mape()),
                    Figures.plain(errors.bias()),
                    Figures.percent(errors.skill()),
                    Figures.percent(errors.coverage())));
        }
        return rows;
    }

    static void add(ObjectNode node, Backtest test) {
        ArrayNode leads = add(node, test.errors()).putArray("by_lead");
        test.byLeadSeconds().forEach((lead, errors) -> add(leads.addObject().put("lead_s", lead), errors));
    }

    private static ObjectNode add(ObjectNode node, ForecastErrors errors) {
        return Figures.putAll(
                node,
                new TreeMap<>(Map.of(
                        "mae",
                        errors.mae(),
                        "relative_mae",
                        errors.relativeMae(),
                        "rmse",
                        errors.rmse(),
                        "mape",
                        errors.mape(),
                        "bias",
                        errors.bias(),
                        "skill",
                        errors.skill(),
                        "coverage",
                        errors.coverage())));
    }
}
