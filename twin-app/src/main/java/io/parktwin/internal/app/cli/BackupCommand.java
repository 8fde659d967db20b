package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.serve.Backup;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Copy a run's folder as it is at one moment. The twin may go on running.",
        footer = {"%nExample:", "  parktwin backup runs/works-serve backups/works-2025-07-14"})
final class BackupCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "RUN", description = "A run's folder.")
    private Path run = Path.of("");

    @Parameters(index = "1", paramLabel = "DIR", description = "A new folder for the copy.")
    private Path copy = Path.of("");

    BackupCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        int steps = Backup.make(run, copy);
        console.print("Copied " + SummaryText.count(steps, "step") + " to " + copy
                + ". To go on from there, give it to serve as --out.");
        return 0;
    }
}
