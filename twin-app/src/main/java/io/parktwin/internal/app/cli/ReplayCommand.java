package io.parktwin.internal.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.serve.LiveReplay;
import io.parktwin.internal.connectors.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Run a live run again from its recorded readings, write its CSV files, and say whether every step came out the same. Nothing is connected to.",
        footer = {"%nExample:", "  parktwin replay runs/my-park-serve"})
final class ReplayCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "RUN", description = "The folder that serve wrote.")
    private Path run = Path.of("");

    @Option(names = "--park", paramLabel = "PARK", description = "Where the park's files are now, if they have moved.")
    private @Nullable Path park;

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else, on standard output.")
    private boolean json;

    ReplayCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        out.protect(List.of(run));
        try (RunFolder folder = out.folder();
                ProgressDisplay progress = new ProgressDisplay(console).withBar("replaying", -1)) {
            List<Path> claimed = new ArrayList<>();
            LiveReplay.Result result = LiveReplay.run(run, park, console.environment(), new Metrics(progress), name -> {
                claimed.add(folder.claim(name, "replay", List.of()));
                return claimed.get(0);
            });
            ObjectNode summary = Json.object()
                    .put("format", SummaryJson.FORMAT)
                    .put("status", result.differing() == 0 ? "same" : "different")
                    .put("command", "replay")
                    .put("steps", result.steps())
                    .put("differing_steps", result.differing());
            SummaryJson.addTotals(summary, result.park(), result.totals());
            String text = Json.pretty(summary.put("out", claimed.get(0).toString()));
            RunFolder.write(claimed.get(0), RunFolder.SUMMARY, text);
            progress.endBar();
            console.print(
                    json
                            ? text.strip()
                            : "Replayed " + SummaryText.count(result.steps(), "step") + " into " + claimed.get(0) + ". "
                                    + (result.differing() == 0
                                            ? "All are the same as they were live."
                                            : result.differing() + " differ, from "
                                                    + result.park().timeline().clock(result.firstDifference())
                                                    + " on. Have the park's series files changed since?"));
            return result.differing() == 0 ? 0 : Main.FAILED;
        }
    }
}
