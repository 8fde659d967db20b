package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.run.ParkFlags;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command that reads a park for a period takes. */
final class ParkOptions {
    @Parameters(paramLabel = "PARK", description = "A park file, or a folder with a park.yaml.")
    Path park = Path.of("");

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
            description = "How far, relatively, a schedule may be from the optimum. Default: 0.0001.")
    private @Nullable String gap;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else, on standard output.")
    boolean json;

    ParkFlags flags() {
        return new ParkFlags(Map.of()).with("from", from).with("to", to).with("gap", gap);
    }

    void print(Console console, Outcome outcome) {
        console.print(json ? SummaryJson.text(SummaryJson.of(outcome)).strip() : SummaryText.of(outcome));
    }
}
