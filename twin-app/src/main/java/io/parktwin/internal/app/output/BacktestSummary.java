package io.parktwin.internal.app.output;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.planning.Backtest;
import io.parktwin.internal.planning.ForecastErrors;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The back-tests of a park's forecasts, for a person or as JSON. */
public record BacktestSummary(Park park, List<Backtest> tests) {
    private Backtest baseline(Backtest test) {
        return tests.stream()
                .filter(other ->
                        other.series().equals(test.series()) && other.method().equals(Backtest.BASELINE))
                .findFirst()
                .orElseThrow();
    }

    public String text() {
        if (tests.isEmpty()) {
            return SummaryText.heading(park) + "\nEvery series is known in advance, so there is nothing to forecast.";
        }
        TextTable table = new TextTable();
        table.row(List.of("", "MAE", "of mean", "RMSE", "MAPE", "bias", "skill", "in 80 % band"));
        for (Backtest test : tests) {
            ForecastErrors errors = test.errors();
            table.row(List.of(
                    test.series() + ", " + test.method(),
                    figure(errors.mae()),
                    percent(errors.relativeMae()),
                    figure(errors.rmse()),
                    percent(errors.mape()),
                    figure(errors.bias()),
                    percent(errors.skill(baseline(test).errors())),
                    percent(errors.coverage())));
        }
        return SummaryText.heading(park) + "\nForecasts up to "
                + Durations.format(park.dispatch().horizonSeconds())
                + " ahead. Skill is the share of the seasonal forecast's error that a method avoids.\n\n"
                + String.join("\n", table.lines());
    }

    private static String figure(double value) {
        return Decimals.grouped(value, Math.abs(value) < 1 ? 4 : 1);
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "-" : Decimals.grouped(100 * share, 2) + " %";
    }

    public String json() {
        ObjectNode summary = SummaryJson.begin("done", park).put("command", "forecast");
        ObjectNode all = summary.putObject("forecasts");
        for (Backtest test : tests) {
            Backtest baseline = baseline(test);
            ArrayNode leads = add(
                            all.withObjectProperty(test.series()).putObject(test.method()),
                            test.errors(),
                            baseline.errors())
                    .putArray("by_lead");
            test.byLeadSeconds()
                    .forEach((lead, errors) -> add(
                            leads.addObject().put("lead_s", lead),
                            errors,
                            requireNonNull(baseline.byLeadSeconds().get(lead))));
        }
        return SummaryJson.text(summary).strip();
    }

    private static ObjectNode add(ObjectNode node, ForecastErrors errors, ForecastErrors baseline) {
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
                        errors.skill(baseline),
                        "coverage",
                        errors.coverage()))
                .forEach((name, value) -> node.put(name, Double.isFinite(value) ? SummaryJson.number(value) : null));
        return node;
    }
}
