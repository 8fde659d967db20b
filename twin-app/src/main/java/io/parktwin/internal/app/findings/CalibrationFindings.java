package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.planning.calibration.Fit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code calibrate} found. */
public final class CalibrationFindings {
    private static final int MOST_POINTS = 1200;

    private CalibrationFindings() {}

    /** {@code parkText} is the park file with the new figures. */
    public static Findings of(Park park, List<Fit> fits, String parkText) {
        Document document = new Document("calibration", park);
        ObjectNode summary = SummaryJson.begin(fits.stream().anyMatch(Fit::changes) ? "fitted" : "unchanged", park)
                .put("command", "calibrate");
        ObjectNode devices = summary.putObject("devices");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Figure", "park file", "fitted", "")));
        List<List<String>> errors = new ArrayList<>(List.of(List.of("Error on the days held back", "before", "after")));
        for (Fit fit : fits) {
            add(devices.putObject(fit.name()), fit);
            fit.figures()
                    .forEach(figure -> rows.add(List.of(
                            fit.name() + " " + figure.name(),
                            number(figure.before()),
                            figure.verdict() == Fit.Verdict.FITTED ? number(figure.after()) : "",
                            figure.verdict() == Fit.Verdict.LEFT
                                    ? "left alone"
                                    : figure.verdict() == Fit.Verdict.AGREES ? "agrees" : "")));
            fit.trial()
                    .ifPresent(trial -> errors.add(List.of(
                            fit.name(), Figures.percent(trial.errorBefore()), Figures.percent(trial.errorAfter()))));
        }
        double cost = fits.stream().mapToDouble(Fit::monthlyCost).sum();
        document.tile(
                "Devices fitted anew",
                String.valueOf(fits.stream().filter(Fit::changes).count()),
                "of " + fits.size() + " that were measured");
        document.tile("Energy lost beyond the park file", money(park, cost), "a month" + (cost < 0 ? ", gained" : ""));
        fits.stream()
                .filter(fit -> fit.changes() || fit.monthlyCost() != 0)
                .forEach(fit -> document.say(drift(park, fit, "against the park file")));
        if (fits.stream().noneMatch(Fit::changes)) {
            document.say("The measurements give no reason to change the park file.");
        }
        document.mainTable("Figures", "", rows);
        fits.forEach(fit -> fit.figures().stream()
                .filter(figure -> figure.verdict() == Fit.Verdict.LEFT)
                .collect(Collectors.groupingBy(
                        Fit.Figure::reason,
                        LinkedHashMap::new,
                        Collectors.mapping(Fit.Figure::name, Collectors.joining(", "))))
                .forEach((reason, names) -> document.say(fit.name() + " keeps its " + names + ": " + reason + ".")));
        if (errors.size() > 1) {
            document.mainTable("Errors", "every third day was kept from the fit; outliers are left out", errors);
        }
        fits.forEach(fit -> fit.trial().ifPresent(trial -> chart(document, fit, trial)));
        return new Findings(summary, document, Map.of(PlanFindings.DESIGN, parkText));
    }

    private static void add(ObjectNode node, Fit fit) {
        Figures.put(node.put("changed", fit.changes()), "cost_per_month", fit.monthlyCost());
        fit.trial()
                .ifPresent(trial -> Figures.put(
                        Figures.put(node, "error_before", trial.errorBefore()), "error_after", trial.errorAfter()));
        ObjectNode figures = node.putObject("figures");
        for (Fit.Figure figure : fit.figures()) {
            ObjectNode own = Figures.put(
                            Figures.put(figures.putObject(figure.name()), "before", figure.before()),
                            "after",
                            figure.after())
                    .put("verdict", Words.of(figure.verdict()));
            if (!figure.reason().isEmpty()) {
                own.put("reason", figure.reason());
            }
        }
    }

    /** A sentence on the figure that has changed most. {@code since} says what it is compared with, such as "since October". */
    public static String drift(Park park, Fit fit, String since) {
        Optional<Fit.Figure> largest = fit.figures().stream()
                .filter(figure -> figure.verdict() == Fit.Verdict.FITTED)
                .max(Comparator.<Fit.Figure, Boolean>comparing(
                                figure -> figure.name().contains("efficiency")
                                        || figure.name().startsWith("cop")
                                        || figure.name().equals("capacity_kw")
                                        || figure.name().equals("loss_kw_per_k"))
                        .thenComparingDouble(figure -> Double.isNaN(figure.before())
                                ? 0
                                : Math.abs(figure.after() - figure.before())
                                        / Math.max(Math.abs(figure.before()), Math.abs(figure.after()))));
        String what = largest.map(figure -> figure.name().contains("efficiency")
                        ? " has " + (figure.after() < figure.before() ? "lost " : "gained ")
                                + Decimals.grouped(100 * Math.abs(figure.after() - figure.before()), 1) + " points of "
                                + figure.name() + " " + since
                        : " has gone from " + number(figure.before()) + " to " + number(figure.after()) + " in "
                                + figure.name() + " " + since)
                .orElse(" has drifted " + since);
        return fit.name()
                + what
                + (Math.abs(fit.monthlyCost()) < 0.5
                        ? "."
                        : ": " + money(park, fit.monthlyCost()) + " a month"
                                + (fit.monthlyCost() < 0 ? " in its favour." : "."));
    }

    private static String money(Park park, double amount) {
        return (Decimals.grouped(Math.abs(amount), 0) + " " + park.currency()).strip();
    }

    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
                : "-";
    }

    private static void chart(Document document, Fit fit, Fit.Trial trial) {
        double highest = 1.25
                * Arrays.stream(trial.after())
                        .map(Math::abs)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        int stride = 1 + trial.measured().length / MOST_POINTS;
        int[] shown = IntStream.range(0, trial.measured().length)
                .filter(i -> i % stride == 0 && Math.abs(trial.measured()[i]) <= highest)
                .toArray();
        UnaryOperator<double[]> thinned =
                all -> Arrays.stream(shown).mapToDouble(i -> all[i]).toArray();
        double[] measured = thinned.apply(trial.measured());
        double[] ends = {
            Arrays.stream(measured).min().orElse(0),
            Arrays.stream(measured).max().orElse(0)
        };
        document.chart(
                fit.name() + ": modelled against measured",
                "on the days that were held back",
                trial.of() + ", modelled",
                trial.of() + ", measured",
                List.of(
                        new Document.Trace("before", Document.Style.POINTS, measured, thinned.apply(trial.before())),
                        new Document.Trace("after", Document.Style.POINTS, measured, thinned.apply(trial.after())),
                        new Document.Trace("as measured", Document.Style.LINE, ends, ends)));
    }
}
