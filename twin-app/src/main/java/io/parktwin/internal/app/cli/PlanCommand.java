package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.PlanFindings;
import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.MetricsServer;
import io.parktwin.internal.app.run.PlanRequest;
import io.parktwin.internal.app.run.PlanRun;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.files.parkfile.DesignFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = {
            "Choose the sizes that a park's `invest` keys leave open, at the least yearly cost.",
            "The design is written as a park file that simulate runs."
        },
        footer = {
            "%nExamples:",
            "  parktwin plan examples/new-build",
            "  parktwin plan examples/new-build --method replay --strategy rules"
        })
final class PlanCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "exact, replay, ga-pso, ga, mopso or two-stage. Default: exact.")
    private @Nullable String method;

    @Option(
            names = "--convertibility",
            paramLabel = "A[:B:STEP]",
            converter = Converters.Steps.class,
            description = "A target for the convertibility index, or a sweep of them.")
    private Converters.@Nullable Sweep convertibility;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            converter = Converters.Steps.class,
            description = "How far the index may be from its target. Default: 0.01.")
    private Converters.@Nullable Sweep tolerance;

    @Option(names = "--seed", paramLabel = "N", description = "For searches and scenarios. Default: 0.")
    private @Nullable Long seed;

    @Option(
            names = "--below",
            paramLabel = "NAME",
            description = "What operates each design of ga and ga-pso: milp or pso. Default: milp.")
    private @Nullable String below;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description =
                    "What operates a replay: optimal, rules or threshold. Default: as the park says; for mopso and two-stage, rules.")
    private @Nullable String strategy;

    @Option(names = "--forecast", paramLabel = "METHOD", description = "The forecasts of a replay, as for simulate.")
    private @Nullable String forecast;

    @Option(
            names = "--history",
            paramLabel = "RUN",
            description = "Take the series, and their forecasts, from this run's folder.")
    private @Nullable Path history;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many designs this process scores at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--resume", description = "Go on with the search in --out. Give the same flags as before.")
    private boolean resume;

    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    PlanCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (threads < 1 || threads > 1024 || (tolerance != null && tolerance.values().length > 1)) {
            throw new BadInput("--threads takes a number from 1 to 1024, and --tolerance one number such as 0.01.");
        }
        Hosting hosting = cluster.hosting("all");
        out.protect(history == null ? List.of() : List.of(history));
        try (RunFolder folder = resume ? out.namedFolderToResume() : out.folder()) {
            folder.refuseOwnPark();
            PlanRequest request = PlanRequest.load(
                    options.park,
                    options.flags()
                            .with("method", method)
                            .with("convertibility", words(convertibility))
                            .with("tolerance", words(tolerance))
                            .with("seed", seed == null ? null : seed.toString())
                            .with("below", below)
                            .with("strategy", strategy)
                            .with("forecast", forecast)
                            .with("history", history == null ? null : history.toString()),
                    console.environment());
            console.warn(request.loaded());
            return run(request, hosting, folder);
        }
    }

    private static @Nullable String words(Converters.@Nullable Sweep sweep) {
        return sweep == null
                ? null
                : Arrays.stream(sweep.values()).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    }

    private int run(PlanRequest request, Hosting hosting, RunFolder folder) {
        int rounds = request.planner().rounds();
        AtomicInteger status = new AtomicInteger();
        try (ProgressDisplay progress = rounds == 0
                ? new ProgressDisplay(console).withBar("solving", -1)
                : new ProgressDisplay(console).heedingSignals().withBar("rounds", rounds)) {
            Metrics metrics = new Metrics(progress);
            try (MetricsServer ignored = cluster.serve(metrics)) {
                new PlanRun(request, hosting, cluster.run, threads, metrics).run(folder, (plan, path) -> {
                    progress.endBar();
                    options.deliver(
                            console,
                            PlanFindings.of(
                                    plan,
                                    request.loaded().study().park(),
                                    DesignFile.of(request.loaded(), plan.design(), path)),
                            path);
                    status.set(plan.fellShort() ? Main.FELL_SHORT : 0);
                });
                return status.get();
            } catch (RunFailure failure) {
                progress.note(failure.getMessage()
                        + folder.begun()
                                .map(path -> "\nTo go on, run this command again with --resume --out " + path)
                                .orElse(""));
                return Main.FAILED;
            }
        }
    }
}
