package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.Findings;
import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.connectors.json.Json;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command that works on a period takes. */
class PeriodOptions {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "Start here, on the park's clock: 2025-01-31 or 2025-01-31T06:00. Earlier data serve as history.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "End here (exclusive).")
    private @Nullable String to;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            description =
                    "How far, relatively, a schedule may be from the optimum. Default: 0.0001, and a quick search for rolling on/off decisions.")
    private @Nullable String gap;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else, on standard output.")
    boolean json;

    ParkFlags flags() {
        return new ParkFlags(Map.of()).with("from", from).with("to", to).with("gap", gap);
    }

    void print(Console console, Outcome outcome) {
        console.print(json ? Json.pretty(SummaryJson.of(outcome)).strip() : SummaryText.of(outcome));
    }

    /** Writes a study's folder, and prints what it found. */
    void deliver(Console console, Findings findings, Path folder) {
        String summary = Json.pretty(findings.summary().put("out", folder.toString()));
        findings.files().forEach((name, text) -> RunFolder.write(folder, name, text));
        RunFolder.write(folder, RunFolder.REPORT, HtmlReport.of(findings.document()));
        RunFolder.write(folder, RunFolder.SUMMARY, summary);
        console.print(
                json
                        ? summary.strip()
                        : findings.document().text() + "\n\nReport: " + folder.resolve(RunFolder.REPORT));
    }
}
