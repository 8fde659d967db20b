package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.EvaluationFindings;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Operation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = {
            "Say what a run cost against its plan and against perfect foresight, and split the gap by cause.",
            "Several runs are set side by side. A park whose devices have `measured` series is judged by those."
        },
        footer = {
            "%nExamples:",
            "  parktwin evaluate runs/starter-simulate-1",
            "  parktwin evaluate runs/live --from 2025-07-14 --to 2025-07-15"
        })
final class EvaluateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "RUN", arity = "1..*", description = "A run's folder, or a park with measured flows.")
    private List<Path> sources = List.of();

    @Mixin
    private final PeriodOptions options = new PeriodOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    EvaluateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        out.protect(sources);
        try (RunFolder folder = out.folder()) {
            Map<String, Evaluation> all = new LinkedHashMap<>();
            List<Path> inputs = new ArrayList<>();
            for (Path source : sources) {
                all.put(source.toString(), evaluate(source, inputs));
            }
            Path path = folder.claim(all.values().iterator().next().park().name(), "evaluate", inputs);
            options.deliver(console, EvaluationFindings.of(all), path);
        }
        return 0;
    }

    private Evaluation evaluate(Path source, List<Path> inputs) {
        if (Files.exists(source.resolve(RunFolder.STORE)) || !Files.isRegularFile(ParkFile.locate(source))) {
            try (ProgressDisplay ignored = new ProgressDisplay(console).withBar("replaying", -1)) {
                return StoredOperation.evaluate(source, options.flags(), console.environment());
            }
        }
        LoadedPark loaded = console.load(source, options.flags(), Purpose.EVALUATE);
        inputs.addAll(loaded.files());
        try (ProgressDisplay ignored = new ProgressDisplay(console).withBar("replaying", -1)) {
            return Evaluation.of(
                    Operation.measured(loaded.study(), loaded.measured()),
                    loaded.planning().convertibility());
        }
    }
}
