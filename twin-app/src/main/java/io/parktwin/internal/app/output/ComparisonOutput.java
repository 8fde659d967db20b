package io.parktwin.internal.app.output;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.planning.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** A run's comparison with the simple baselines, as {@code simulate} and {@code evaluate} both give it. */
public final class ComparisonOutput {
    private ComparisonOutput() {}

    public static String name(DispatchSettings.Strategy strategy) {
        return strategy == DispatchSettings.Strategy.THRESHOLD ? "the threshold rule" : "the rules";
    }

    /** Adds the field {@code comparison} to a summary. */
    public static void add(ObjectNode summary, Comparison comparison) {
        ObjectNode node = summary.putObject("comparison").put("baseline", Words.of(comparison.best()));
        put(node, "baseline_cost", comparison.baselineCost());
        put(node, "saving", comparison.saving());
        put(node, "share_captured", comparison.share());
        put(node, "baseline_share_captured", comparison.baselineShare());
        put(node, "cost_without_stores", comparison.withoutStores());
        put(node, "cost_in_hindsight", comparison.optimum());
        ObjectNode costs = node.putObject("baseline_costs");
        comparison.baselines().forEach((strategy, score) -> put(costs, Words.of(strategy), score.total()));
    }

    private static void put(ObjectNode node, String name, double value) {
        node.put(name, Double.isFinite(value) ? SummaryJson.number(value) : null);
    }

    /** The saving, and the share captured if there is one. {@code money} writes an amount with its currency. */
    public static List<String> sentences(Comparison comparison, DoubleFunction<String> money) {
        double saving = comparison.saving();
        String baseline = name(comparison.best());
        double baselineUnserved =
                requireNonNull(comparison.baselines().get(comparison.best())).unserved();
        double billed = comparison.baselineCost() - Math.min(comparison.run().unserved(), baselineUnserved);
        String amount = money.apply(Math.abs(saving))
                + (billed > 0 ? " (" + Decimals.grouped(100 * Math.abs(saving) / billed, 1) + " %)" : "");
        List<String> sentences = new ArrayList<>();
        sentences.add((saving > -1e-6 ? "Saves " + amount + " against " : "Costs " + amount + " more than ")
                + baseline
                + (comparison.baselines().size() > 1 ? ", the best simple baseline." : "."));
        if (!Double.isNaN(comparison.share())) {
            sentences.add("It captures " + percent(comparison.share()) + " of the "
                    + money.apply(comparison.potential()) + " that the stores could have saved, where " + baseline
                    + " would capture "
                    + baselineShare(comparison) + ".");
        }
        if (comparison.excused(comparison.best()) > 0.005) {
            sentences.add("That leaves out the " + money.apply(comparison.excused(comparison.best())) + " that "
                    + baseline + " would pay for more unserved and spilled energy.");
        }
        double penalty = comparison.run().unserved() - baselineUnserved;
        if (penalty > 0.005) {
            sentences.add("This run pays " + money.apply(penalty)
                    + " more for unserved and spilled energy, at unserved_price. Without that, it "
                    + (saving + penalty >= 0 ? "saves " : "loses ") + money.apply(Math.abs(saving + penalty)) + ".");
        }
        return sentences;
    }

    /** A baseline that runs the other plant badly can be far below zero, which says nothing about its stores. */
    public static String baselineShare(Comparison comparison) {
        return comparison.baselineShare() < 0 ? "none" : percent(comparison.baselineShare());
    }

    public static String percent(double share) {
        return Decimals.grouped(100 * share, 0) + " %";
    }
}
