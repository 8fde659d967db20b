package io.parktwin.internal.app.findings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.CsvFile;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Numbers as documents and summaries give them. */
final class Figures {
    private final String currency;
    private final int places;

    /** Money gets two decimals if the amount {@code typical} is below 10,000, and otherwise none. */
    Figures(Park park, double typical) {
        this.currency = park.currency();
        this.places = Math.abs(typical) < 10_000 ? 2 : 0;
    }

    String sum(double amount) {
        return Double.isFinite(amount) ? Decimals.grouped(amount, places) : "-";
    }

    String money(double amount) {
        return (sum(amount) + " " + currency).strip();
    }

    String currency() {
        return currency;
    }

    static String plain(double value) {
        return Double.isFinite(value)
                ? Decimals.grouped(value, value == 0 || Math.abs(value) >= 1000 ? 0 : Math.abs(value) < 10 ? 3 : 1)
                : "-";
    }

    static String percent(double share) {
        return Double.isFinite(share) ? Decimals.grouped(100 * share, 2) + " %" : "-";
    }

    static List<String> row(String label, Stream<String> cells) {
        return Stream.concat(Stream.of(label), cells).toList();
    }

    /** What is not a number becomes null. */
    static ObjectNode put(ObjectNode node, String name, double value) {
        return node.put(name, Double.isFinite(value) ? SummaryJson.number(value) : null);
    }

    static ObjectNode putAll(ObjectNode node, Map<String, Double> values) {
        values.forEach((name, value) -> put(node, name, value));
        return node;
    }

    /** A line of a CSV file. */
    static String csv(Stream<String> texts, DoubleStream numbers) {
        return Stream.concat(
                        texts.map(CsvFile::cell),
                        numbers.mapToObj(number -> Double.isFinite(number)
                                ? Decimals.append(new StringBuilder(), number, 6)
                                        .toString()
                                : ""))
                .collect(Collectors.joining(",", "", "\n"));
    }
}
