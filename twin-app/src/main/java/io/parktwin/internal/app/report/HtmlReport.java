package io.parktwin.internal.app.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a run's data, the page's scripts and the chart library into one file that needs no network. */
public final class HtmlReport {
    public static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** In the order in which they depend on each other. */
    private static final List<String> MODULES =
            List.of("format.js", "time.js", "data.js", "chart.js", "panels.js", "sankey.js", "overview.js", "main.js");

    private static final Pattern LINKS = Pattern.compile("(?ms)^import .*?;$|^export ");
    private static final Pattern SLOT = Pattern.compile("<!-- (style|data|scripts) -->");

    private HtmlReport() {}

    public static String of(ObjectNode summary, ChartData charts) {
        return page("report.html", charts.toJson().set("summary", summary), MODULES);
    }

    public static String of(Document document) {
        return page(
                "study.html", document.json(), List.of("format.js", "data.js", "chart.js", "document.js", "study.js"));
    }

    private static String page(String frame, ObjectNode data, List<String> modules) {
        String text = resource(frame);
        StringBuilder page = new StringBuilder();
        int done = 0;
        for (Matcher slot = SLOT.matcher(text); slot.find(); done = slot.end()) {
            page.append(text, done, slot.start())
                    .append(
                            switch (slot.group(1)) {
                                case "style" -> "<style>\n" + resource("report.css") + "</style>";
                                // Escape every <, so that a name from the user cannot close the script element or open
                                // another.
                                case "data" ->
                                    "<script id=\"data\" type=\"application/json\">"
                                            + data.toString().replace("<", "\\u003c") + "</script>";
                                default ->
                                    "<script>\n" + resource(ECHARTS) + "</script>\n<script type=\"module\">\n"
                                            + joined(modules) + "</script>";
                            });
        }
        return page.append(text, done, text.length()).toString();
    }

    /** A page in one file cannot import, so its modules become one. Their top-level names have to differ. */
    private static String joined(List<String> modules) {
        return modules.stream()
                .map(name -> LINKS.matcher(resource(name)).replaceAll(""))
                .collect(Collectors.joining("\n"));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
