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
import java.util.stream.Stream;

/** Puts a run's data, the page's scripts and the chart library into one file that needs no network. */
public final class HtmlReport {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** In the order in which they depend on each other. */
    private static final List<String> SCRIPTS =
            List.of("format.js", "time.js", "flows.js", "charts.js", "sankey.js", "overview.js", "main.js");

    private static final Pattern SLOT = Pattern.compile("<!-- (style|data|scripts) -->");

    private HtmlReport() {}

    public static String of(ObjectNode summary, ChartData charts) {
        ObjectNode data = charts.toJson().set("summary", summary);
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(
                        switch (slot.group(1)) {
                            case "style" -> "<style>\n" + resource("report.css") + "</style>";
                            // With no < in it, no name of the user's can end the element or begin another.
                            case "data" ->
                                "<script id=\"data\" type=\"application/json\">"
                                        + data.toString().replace("<", "\\u003c") + "</script>";
                            default ->
                                Stream.concat(Stream.of(ECHARTS), SCRIPTS.stream())
                                        .map(name -> "<script>\n" + resource(name) + "</script>")
                                        .collect(Collectors.joining("\n"));
                        }));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
