package io.parktwin.internal.app.output;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.Shortfall;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The summary that a person reads after a run. */
public final class SummaryText {
    private static final int SHORTFALLS_SHOWN = 5;

    private final Outcome outcome;
    private final Park park;
    private final Totals totals;
    private final int places;
    private final List<String> lines = new ArrayList<>();

    private SummaryText(Outcome outcome) {
        this.outcome = outcome;
        this.park = outcome.park();
        this.totals = outcome.totals();
        this.places = Math.abs(totals.costs().total()) < 10_000 ? 2 : 0;
    }

    public static String of(Outcome outcome) {
        return new SummaryText(outcome).write();
    }

    /** The park's name and period, in a line. */
    public static String heading(Park park) {
        return park.name() + ": " + period(park.timeline());
    }

    public static String period(Timeline timeline) {
        return timeline.clock(0) + " to " + timeline.clock(timeline.steps()) + " ("
                + timeline.zone() + "), " + count(timeline.steps(), "step") + " of "
                + Durations.format(timeline.stepSeconds());
    }

    public static String count(int count, String noun) {
        return Decimals.grouped(count, 0) + " " + noun + (count == 1 ? "" : "s");
    }

    private String write() {
        lines.add(heading(park));
        addMethod();
        addSaving();
        lines.add("");
        addCosts();
        FlexibleOutput.sentences(park, totals, outcome.lastings())
                .forEach(sentence -> lines.addAll(List.of("", sentence)));
        addShortfalls();
        lines.add("");
        lines.add("Report: " + outcome.folder().resolve("report.html"));
        return String.join("\n", lines);
    }

    private void addMethod() {
        Map<Decision.Basis, Integer> steps = totals.stepsByBasis();
        String gap = Decimals.append(new StringBuilder(), 100 * totals.largestGap(), 3) + " %";
        if (steps.containsKey(Decision.Basis.RULES)) {
            lines.add("Dispatched by " + ComparisonOutput.name(park.dispatch().strategy()) + ".");
        } else if (outcome.command().equals("dispatch")) {
            lines.add(
                    steps.containsKey(Decision.Basis.OPTIMAL)
                            ? "The optimal schedule, with every series known in advance."
                            : "The best schedule found within dispatch.time_limit: at most " + gap
                                    + " from the optimum.");
        } else {
            int schedules = totals.schedules().values().stream()
                    .mapToInt(Integer::intValue)
                    .sum();
            lines.add("Rolling dispatch, " + Durations.format(park.dispatch().horizonSeconds()) + " ahead: "
                    + count(schedules, "schedule") + ".");
            note(
                    Decision.Basis.BEST_FOUND,
                    "a schedule not proven optimal "
                            + (park.dispatch().thorough()
                                    ? "within dispatch.node_limit (gap at most " + gap + ")"
                                    : "(gap at most " + gap + "; --gap asks for a proof)"));
            note(Decision.Basis.LAST_SCHEDULE, "an earlier schedule, as no new one could be made");
            note(Decision.Basis.FALLBACK_RULES, "the rules, as there was no schedule");
        }
    }

    private void note(Decision.Basis basis, String what) {
        Optional.ofNullable(totals.stepsByBasis().get(basis))
                .ifPresent(steps -> lines.add(count(steps, "step") + " followed " + what + "."));
    }

    private void addCosts() {
        List<Totals> columns = Stream.of(totals, outcome.rules(), outcome.threshold())
                .filter(Objects::nonNull)
                .toList();
        TextTable table = new TextTable();
        table.row(Stream.of(("Cost " + park.currency()).strip(), "this run", "the rules", "threshold rule")
                .limit(columns.size() + 1L)
                .toList());
        for (String kind : totals.costs().byKind().keySet()) {
            ToDoubleFunction<Totals> amount = column -> column.costs().byKind().getOrDefault(kind, 0.0);
            if (columns.stream().mapToDouble(amount).anyMatch(value -> Math.abs(value) > 1e-9)) {
                table.row(cells("  " + kind.replace('_', ' '), columns, amount, places));
            }
        }
        table.row(cells("  total", columns, column -> column.costs().total(), places));
        table.row(cells("CO2 kg", columns, column -> column.bill().co2Kg(), 0));
        lines.addAll(table.lines());
    }

    private static List<String> cells(String label, List<Totals> columns, ToDoubleFunction<Totals> value, int places) {
        return Stream.concat(
                        Stream.of(label),
                        columns.stream().map(column -> Decimals.grouped(value.applyAsDouble(column), places)))
                .toList();
    }

    private void addSaving() {
        Comparison comparison = outcome.comparison();
        if (comparison == null) {
            return;
        }
        lines.add("");
        lines.addAll(ComparisonOutput.sentences(comparison, this::money));
        Totals best = requireNonNull(
                comparison.best() == DispatchSettings.Strategy.RULES ? outcome.rules() : outcome.threshold());
        double credit =
                requireNonNull(comparison.baselines().get(comparison.best())).total()
                        - best.costs().total();
        if (Math.abs(credit) >= 0.5 / Math.pow(10, places)) {
            lines.add("That counts " + money(credit)
                    + (credit > 0 ? " for this run, which leaves more" : " against this run, which leaves less")
                    + " in the stores at the end.");
        }
    }

    private String money(double amount) {
        return (Decimals.grouped(Math.abs(amount), places) + " " + park.currency()).strip();
    }

    private void addShortfalls() {
        if (outcome.fellShort()) {
            lines.add("");
        }
        int count = totals.shortfalls().count();
        if (count > 0) {
            lines.add("Not all energy could be served or placed: " + count(count, "episode")
                    + (count > SHORTFALLS_SHOWN
                            ? ", of which these are the largest (all steps are in shortfalls.csv)."
                            : "."));
        }
        for (Shortfall shortfall :
                totals.shortfalls().largest().stream().limit(SHORTFALLS_SHOWN).toList()) {
            lines.add("  " + park.buses().get(shortfall.bus()).name() + ", "
                    + park.timeline().clock(shortfall.fromStep()) + " to "
                    + park.timeline().clock(shortfall.toStep()) + ": up to " + amount(shortfall.peakKw()) + " kW "
                    + (shortfall.spilled() ? "spilled" : "short") + ", " + amount(shortfall.kwh()) + " kWh in all");
            lines.add("    "
                    + (shortfall.limits().isEmpty()
                            ? "no device on the bus can help"
                            : String.join("; ", shortfall.limits())));
        }
        outcome.brokenQuotas().forEach(quota -> lines.add("The quota " + quota + " could not be kept."));
        totals.brokenReserves()
                .forEach(reserve -> lines.add("The reserve " + reserve
                        + " was short at times. Its shortfall_price is part of the quota cost."));
        outcome.missedLevels()
                .forEach(missed -> lines.add(missed.device() + " ends at " + amount(missed.kwh())
                        + " kWh, and not at its final level of " + amount(missed.targetKwh()) + " kWh."));
    }

    private static String amount(double value) {
        return value < 1 ? Decimals.brief(value) : Decimals.grouped(value, 1);
    }
}
