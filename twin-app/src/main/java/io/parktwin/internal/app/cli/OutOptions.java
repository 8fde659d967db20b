package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.RunFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command that writes a run takes. */
final class OutOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder. Default: a new one under runs/.")
    private @Nullable Path out;

    @Option(
            names = "--overwrite",
            description = "Replace the run that is in the --out folder. Other files there are kept.")
    private boolean overwrite;

    RunFolder folder() {
        return new RunFolder(out, overwrite);
    }
}
