package io.parktwin.internal.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.output.TextTable;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The findings of a study as tiles, sentences, tables and charts, for a web page and a shorter terminal text. */
public final class Document {
    /** How a trace is drawn. */
    public enum Style {
        BAR,
        LINE,
        POINTS,
        WATERFALL
    }

    /** A trace has one value for each label, or else its own x. NaN leaves a value out. */
    public record Trace(String name, Style style, double[] x, double[] y) {
        public static Trace of(String name, Style style, DoubleStream y) {
            return new Trace(name, style, new double[0], y.toArray());
        }
    }

    private final ObjectNode json = Json.object();
    private final ArrayNode tiles = json.putArray("tiles");
    private final ArrayNode blocks = json.putArray("blocks");
    private final List<String> lines = new ArrayList<>();

    /** {@code kind} names the study in the title, as in "forecasts". The park gives the name and the period. */
    public Document(String kind, Park park) {
        json.put("title", park.name() + ": " + kind).put("subtitle", SummaryText.period(park.timeline()));
        lines.add(SummaryText.heading(park));
    }

    public void tile(String title, String value, String note) {
        tiles.addObject().put("title", title).put("value", value).put("note", note);
    }

    /** A sentence for both the page and the terminal. */
    public void say(String sentence) {
        blocks.addObject().put("text", sentence);
        lines.addAll(List.of("", sentence));
    }

    /** A table for the page, whose first row is its head. */
    public void table(String title, String note, List<List<String>> rows) {
        ArrayNode all = blocks.addObject().put("title", title).put("note", note).putArray("rows");
        rows.forEach(row -> row.forEach(all.addArray()::add));
    }

    /** A table for the terminal too. */
    public void mainTable(String title, String note, List<List<String>> rows) {
        table(title, note, rows);
        TextTable table = new TextTable();
        rows.forEach(table::row);
        lines.add("");
        lines.addAll(table.lines());
    }

    /** A chart over labels. A waterfall's first and last values are totals, and those between are changes. */
    public void chart(String title, String note, String unit, List<String> labels, List<Trace> traces) {
        labels.forEach(plot(title, note, unit, "", traces).putArray("labels")::add);
    }

    /** A chart of traces that have their own x. */
    public void chart(String title, String note, String unit, String xUnit, List<Trace> traces) {
        plot(title, note, unit, xUnit, traces);
    }

    private ObjectNode plot(String title, String note, String unit, String xUnit, List<Trace> traces) {
        ObjectNode chart = blocks.addObject()
                .put("title", title)
                .put("note", note)
                .put("unit", unit)
                .put("xUnit", xUnit);
        ArrayNode all = chart.putArray("traces");
        traces.forEach(trace -> all.addObject()
                .put("name", trace.name())
                .put("style", Words.of(trace.style()))
                .putPOJO("x", Json.exact(trace.x()))
                .putPOJO("y", Json.exact(trace.y())));
        return chart;
    }

    /** As {@code document.js} describes it. */
    public ObjectNode json() {
        return json;
    }

    public String text() {
        return String.join("\n", lines);
    }
}
