package io.parktwin.internal.app.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** What every command that reads one park for a period takes. */
final class ParkOptions extends PeriodOptions {
    @Parameters(paramLabel = "PARK", description = "A park file, or a folder with a park.yaml.")
    Path park = Path.of("");
}
