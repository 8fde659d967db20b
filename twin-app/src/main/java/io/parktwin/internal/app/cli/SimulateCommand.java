package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.MetricsServer;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.app.run.Simulation;
import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Run the closed loop, step by step: forecast, dispatch, let the devices act, settle.",
            "The dispatcher sees only what was known at each step, so the costs are realized costs."
        },
        footer = {
            "%nExamples:",
            "  parktwin simulate examples/industrial-park",
            "  parktwin simulate examples/industrial-park --forecast perfect --horizon 48h --out runs/best"
        })
final class SimulateCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(
            names = "--forecast",
            paramLabel = "METHOD",
            description =
                    "perfect, learned, seasonal, persistence, or an error such as 10%%, for every series that is not known in advance. With perfect, unannounced outages are known too. Default: as each series says.")
    private @Nullable String forecast;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            description =
                    "optimal (a rolling MILP), rules (fixed priorities) or threshold (the rules, with stores that hold the import under a threshold). Default: optimal.")
    private @Nullable String strategy;

    @Option(
            names = "--horizon",
            paramLabel = "DURATION",
            description = "How far each schedule looks ahead. Default: 24h.")
    private @Nullable String horizon;

    @Option(
            names = "--every",
            paramLabel = "DURATION",
            description = "The longest time between schedules. Default: each step.")
    private @Nullable String every;

    @Option(
            names = "--objective",
            paramLabel = "AIM",
            description = "What to minimise: cost, co2, flat or peak. Default: dispatch.objective, or cost.")
    private @Nullable String objective;

    @Option(
            names = "--confidence",
            paramLabel = "SHARE",
            description =
                    "Hold reserves that cover the forecast error this often, such as 0.9. Default: dispatch.confidence, or none.")
    private @Nullable String confidence;

    @Option(names = "--seed", paramLabel = "N", description = "For a forecast with a chosen error. Default: 0.")
    private @Nullable Long seed;

    @Option(
            names = "--cycle",
            paramLabel = "DURATION",
            description =
                    "Play each step in control cycles of this length, such as 10s, on data that is finer than the step. It writes cycles.csv.")
    private @Nullable String cycle;

    @Option(
            names = "--resume",
            description =
                    "Go on with the run in --out, or else the park's latest unfinished one. It keeps its own period and flags.")
    private boolean resume;

    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--influx",
            paramLabel = "URL",
            description = {"Also write the run to InfluxDB.", ExportCommand.INFLUX_HELP})
    private @Nullable String influxUrl;

    @Option(
            names = "--wait",
            paramLabel = "DURATION",
            converter = Converters.Wait.class,
            description =
                    "How long to wait for a silent device or dispatcher, and for InfluxDB at the end. Default: 2min.")
    private Duration wait = Simulation.DEFAULT_TIMEOUT;

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Hosting hosting = cluster.hosting("all");
        try (RunFolder folder = resume ? out.folderToResume(options.park) : out.folder();
                Influx influx = influxUrl == null ? null : new Influx(influxUrl, console.environment())) {
            return run(metadata(folder.toResume()), folder, hosting, influx);
        }
    }

    private RunMetadata metadata(Optional<StoredRun> stored) {
        ParkFlags given = options.flags()
                .with("forecast", forecast)
                .with("strategy", strategy)
                .with("horizon", horizon)
                .with("every", every)
                .with("objective", objective)
                .with("confidence", confidence)
                .with("cycle", cycle)
                .with("seed", seed == null ? null : seed.toString());
        ParkFlags flags =
                stored.map(run -> ParkFlags.of(run).overriddenBy(given)).orElse(given);
        if (stored.isPresent() && flags.given().containsKey("cycle")) {
            throw new BadInput(
                    "A run with --cycle cannot be resumed. Run it again with --overwrite in place of --resume.");
        }
        LoadedPark loaded = console.load(options.park, flags, Purpose.RUN);
        return stored.map(run -> RunMetadata.resume(run, loaded, flags, cluster.run))
                .orElseGet(() -> RunMetadata.begin("simulate", loaded, flags, cluster.run));
    }

    private int run(RunMetadata metadata, RunFolder folder, Hosting hosting, @Nullable Influx influx) {
        try (ProgressDisplay progress = new ProgressDisplay(console)
                .heedingSignals()
                .withBar("steps", metadata.loaded().study().park().timeline().steps())) {
            Metrics metrics = new Metrics(progress);
            try (MetricsServer ignored = cluster.serve(metrics)) {
                new Simulation(metadata, hosting, influx, wait, metrics).run(folder, outcome -> {
                    progress.endBar();
                    options.print(console, outcome);
                });
                return 0;
            } catch (RunFailure failure) {
                // Told here, while the watch still holds up a process that was asked to end.
                progress.note(failure.getMessage()
                        + folder.begun()
                                .filter(path -> cycle == null)
                                .map(path -> "\nTo go on, run this command again with --resume --out " + path)
                                .orElse(""));
                return Main.FAILED;
            }
        }
    }
}
