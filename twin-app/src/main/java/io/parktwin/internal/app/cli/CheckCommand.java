package io.parktwin.internal.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.findings.SeriesFindings;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.app.serve.ServedPark;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.ParkOutline;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.series.SeriesNote;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Validate a park, and say how each series was read.",
        footer = {"%nExample:", "  parktwin check examples/industrial-park"})
final class CheckCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Option(names = "--page", paramLabel = "FILE.html", description = "Also draw each series in a web page.")
    private @Nullable Path page;

    CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        LoadedPark loaded = load();
        if (page != null) {
            draw(loaded, page);
        }
        console.print(
                options.json
                        ? json(loaded)
                        : text(loaded) + (page == null ? "" : "\nThe series are drawn in " + page + "."));
        return 0;
    }

    private static void draw(LoadedPark loaded, Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".html")) {
            throw new BadInput("--page is " + file + ". Give the name of a web page to write, such as series.html.");
        }
        try {
            Files.writeString(file, HtmlReport.of(SeriesFindings.of(loaded)));
        } catch (IOException e) {
            throw new BadInput("Cannot write " + file + ": " + Reasons.of(e) + ". Choose another --page.");
        }
    }

    /** A live park with no period of its own is loaded just as {@code serve} loads it, and its feeds are tried. */
    private LoadedPark load() {
        Path file = ParkFile.locate(options.park);
        String text = ParkFile.text(file);
        String from = options.flags().given().get("from");
        if (!ParkOutline.isLive(file, text)
                || (from != null ? !from.equals("now") : ParkOutline.hasPeriod(file, text))) {
            return console.load(options.park, options.flags(), Purpose.CHECK);
        }
        ServedPark served = ServedPark.load(
                file, options.flags(), new LiveOptions(1, false, false, text), Optional.empty(), console.environment());
        served.refuseUnknownSeries();
        console.warn(served.loaded());
        served.loaded().sources().feeds().forEach(feed -> {
            feed.poll(Instant.now().getEpochSecond());
            console.tell(
                    feed.trouble().isEmpty()
                            ? feed.name() + ": it answers."
                            : "warning: " + feed.name() + ": " + feed.trouble());
        });
        return served.loaded();
    }

    private static String text(LoadedPark loaded) {
        Park park = loaded.study().park();
        List<String> lines = new ArrayList<>(List.of(SummaryText.heading(park), "", "Buses"));
        Wiring wiring = new Wiring(park);
        for (int bus = 0; bus < park.buses().size(); bus++) {
            lines.add("  " + park.buses().get(bus).name() + ": "
                    + Suggestions.list(wiring.on(bus).stream()
                            .map(terminal ->
                                    park.devices().get(terminal.device()).name())
                            .toList()));
        }
        List<String> named = loaded.devices().stream()
                .filter(device -> !device.defaults().isEmpty())
                .map(device -> "  " + device.name() + " (" + device.type() + "): " + device.defaults())
                .toList();
        if (!named.isEmpty()) {
            lines.addAll(List.of("", "Defaults in use"));
            lines.addAll(named);
        }
        if (!loaded.series().isEmpty()) {
            lines.addAll(List.of("", "Series"));
        }
        for (SeriesNote note : loaded.series()) {
            lines.add("  " + note.name() + ": " + note.source());
            lines.add(
                    note.lowest() > note.highest()
                            ? "    no values yet; " + note.forecast()
                            : "    " + Decimals.brief(note.lowest()) + " to " + Decimals.brief(note.highest())
                                    + ", mean "
                                    + Decimals.brief(note.mean())
                                    + (note.unit().isEmpty()
                                            ? " (no unit given)"
                                            : " (converted from " + note.unit() + ")")
                                    + "; "
                                    + note.forecast());
        }
        lines.add("");
        lines.add("Unserved and spilled energy cost "
                + (Decimals.brief(park.unservedPrice()) + " " + park.currency()).strip() + " per kWh.");
        lines.add(loaded.path() + " is valid"
                + (loaded.warnings().isEmpty()
                        ? "."
                        : ", with " + SummaryText.count(loaded.warnings().size(), "warning") + "."));
        return String.join("\n", lines);
    }

    private static String json(LoadedPark loaded) {
        Park park = loaded.study().park();
        ObjectNode summary = SummaryJson.begin("valid", park).put("command", "check");
        ObjectNode devices = summary.putObject("devices");
        loaded.devices()
                .forEach(device -> devices.putObject(device.name())
                        .put("type", device.type())
                        .put("defaults", device.defaults()));
        ObjectNode series = summary.putObject("series");
        loaded.series()
                .forEach(note -> series.putObject(note.name())
                        .put("source", note.source())
                        .put("unit", note.unit())
                        .put("min", note.lowest() > note.highest() ? null : SummaryJson.number(note.lowest()))
                        .put("mean", note.lowest() > note.highest() ? null : SummaryJson.number(note.mean()))
                        .put("max", note.lowest() > note.highest() ? null : SummaryJson.number(note.highest()))
                        .put("forecast", note.forecast()));
        ArrayNode warnings = summary.putArray("warnings");
        loaded.warnings().forEach(warning -> warnings.add(warning.toString()));
        return Json.pretty(summary).strip();
    }
}
