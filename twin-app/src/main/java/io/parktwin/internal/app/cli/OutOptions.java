package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command that writes a run takes. */
final class OutOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The run's folder. Default: a new one under runs/; for serve on the wall clock, runs/NAME-serve.")
    private @Nullable Path out;

    @Option(
            names = "--overwrite",
            description = "Replace the run that is in the --out folder. Other files there are kept.")
    private boolean overwrite;

    RunFolder folder() {
        return new RunFolder(out, overwrite ? RunFolder.Existing.OVERWRITE : RunFolder.Existing.REFUSE);
    }

    /** The run there goes on. Takes the park's name if it runs on the wall clock, so that the same command finds the same run again. */
    RunFolder folderToServe(@Nullable String park) {
        return new RunFolder(
                out == null && park != null ? RunFolder.usualFor(park, "serve") : out,
                overwrite ? RunFolder.Existing.OVERWRITE : RunFolder.Existing.RESUME);
    }

    RunFolder namedFolderToResume() {
        if (out == null) {
            throw new BadInput("--resume needs --out, with the folder of the search that is to go on.");
        }
        return folderToResume(out);
    }

    RunFolder folderToResume(Path park) {
        if (overwrite) {
            throw new BadInput("--resume goes on with a run, and --overwrite replaces it. Give one of them.");
        }
        return new RunFolder(out == null ? RunFolder.latestUnfinished(park) : out, RunFolder.Existing.RESUME);
    }

    /** Refuses to write into one of the runs that a command reads. */
    void protect(List<Path> runs) {
        for (Path run : runs) {
            try {
                if (out != null
                        && Files.exists(out.resolve(RunFolder.STORE))
                        && Files.exists(run)
                        && Files.isSameFile(out, run)) {
                    throw new BadInput("--out is the run " + run
                            + " itself, which would be replaced. Choose another folder, such as "
                            + run.resolve("evaluation") + ".");
                }
            } catch (IOException e) {
                throw new BadInput("Cannot read " + run + ": " + Reasons.of(e) + ".");
            }
        }
    }
}
