package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.connectors.parkfile.Overrides;
import io.parktwin.internal.connectors.parkfile.ParkFile;
import io.parktwin.internal.connectors.table.Stamps;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command that reads a park takes. */
final class ParkOptions {
    @Parameters(paramLabel = "PARK", description = "A park file, or a folder with a park.yaml.")
    private Path park = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description =
                    "Start here, on the park's clock: 2025-01-31 or 2025-01-31T06:00. Earlier data serve as history.")
    private Stamps.@Nullable Stamp from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "End here (exclusive).")
    private Stamps.@Nullable Stamp to;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            converter = Converters.Share.class,
            description = "How far, relatively, a schedule may be from the optimum. Default: 0.0001.")
    private @Nullable Double gap;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else, on standard output.")
    boolean json;

    /** Loads the park with the command's own overrides and these, and prints its warnings. */
    LoadedPark load(Console console, Overrides own) {
        LoadedPark loaded = ParkFile.load(
                park,
                new Overrides(
                        from, to, gap, own.strategy(), own.horizonSeconds(), own.everySeconds(), own.sizesNeeded()),
                console.environment());
        loaded.warnings().forEach(console::warn);
        return loaded;
    }

    void print(Console console, Outcome outcome) {
        console.print(json ? SummaryJson.text(SummaryJson.of(outcome)).strip() : SummaryText.of(outcome));
    }
}
