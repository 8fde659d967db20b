package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.MetricsServer;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.Simulation;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.app.serve.ServedPark;
import io.parktwin.internal.app.serve.Serving;
import io.parktwin.internal.app.web.Access;
import io.parktwin.internal.app.web.WebServer;
import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.live.LivePark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = {
            "Run the live twin, with its control-room page and its API, until Ctrl-C.",
            "A park with meters, or with feeds and no period, runs on the wall clock. Any other plays its series. A run in --out goes on."
        },
        footer = {
            "%nExamples:",
            "  parktwin serve examples/industrial-park --speed 3600",
            "  parktwin serve my-park --control"
        })
final class ServeCommand implements Callable<Integer> {
    private enum Driver {
        OWN,
        EXTERNAL
    }

    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any free one.")
    private int port = 8080;

    @Option(names = "--speed", paramLabel = "N", description = "Simulated seconds a second. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--control",
            description = "Write set-points to the devices under outputs. Without it, nothing is written to hardware.")
    private boolean control;

    @Option(
            names = "--controller",
            paramLabel = "WHO",
            description = "own, or external to be the plant for another controller. Default: own.")
    private Driver controller = Driver.OWN;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1. Anywhere else, reading needs a token too.")
    private String listen = "127.0.0.1";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A host name that the server answers to. It can be given more than once.")
    private List<String> hosts = new ArrayList<>();

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve HTTPS with this PEM certificate.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM key.")
    private @Nullable Path key;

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
            description = "How long an FMU may take for a step, or a node for a schedule. Default: 2min.")
    private Duration wait = Simulation.DEFAULT_TIMEOUT;

    ServeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (!(speed >= 0.001 && speed <= 1e7) || port < 0 || port > 65_535) {
            throw new BadInput("--speed takes a number from 0.001 to 10000000, and --port one from 0 to 65535.");
        } else if ((certificate == null) != (key == null)) {
            throw new BadInput("TLS needs both --tls-cert and --tls-key.");
        }
        Hosting hosting = cluster.hosting("all");
        Path file = ParkFile.locate(options.park);
        LiveOptions session = new LiveOptions(speed, control, controller == Driver.EXTERNAL, ParkFile.text(file));
        ServedPark fresh = ServedPark.load(file, options.flags(), session, Optional.empty(), console.environment());
        try (RunFolder folder = out.folderToServe(
                        fresh.live().open() ? fresh.live().park().name() : null);
                Influx influx = influxUrl == null ? null : new Influx(influxUrl, console.environment());
                ProgressDisplay progress = new ProgressDisplay(console).heedingSignals()) {
            Optional<StoredRun> stored = folder.toResume();
            ServedPark served = stored.isEmpty()
                    ? fresh
                    : ServedPark.load(file, options.flags(), session, stored, console.environment());
            if (stored.isEmpty()) {
                served.refuseUnknownSeries();
            }
            console.warn(served.loaded());
            Optional.ofNullable(influx).filter(server -> !served.live().open()).ifPresent(Influx::prepare);
            Metrics metrics = new Metrics(progress);
            Supplier<Path> path = () -> folder.begun().orElseThrow();
            Function<String, ServedPark> loader = text -> ServedPark.load(
                    file,
                    options.flags(),
                    new LiveOptions(speed, control, session.external(), text),
                    Optional.of(StoredOperation.about(path.get())),
                    console.environment());
            try (MetricsServer ignored = cluster.serve(metrics);
                    ServedSessions sessions = new ServedSessions(
                            console,
                            new ServedSessions.Setup(
                                    this::access,
                                    loader,
                                    influx,
                                    hosting.kafka() != null,
                                    server -> announce(served.live(), server, path.get())),
                            metrics)) {
                sessions.run(new Serving(served, hosting, wait, metrics), folder, cluster.run);
            }
        }
        return 0;
    }

    private Access access(Path folder) {
        List<String> tokens = Access.tokens(folder, console.environment());
        return new Access(
                listen,
                port,
                hosts.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet()),
                certificate,
                key,
                tokens.get(0),
                tokens.get(1));
    }

    private void announce(LivePark live, WebServer server, Path folder) {
        console.print(
                options.json
                        ? Json.object()
                                .put("format", SummaryJson.FORMAT)
                                .put("status", "running")
                                .put("url", server.url())
                                .put("out", folder.toString())
                                .toString()
                        : live.park().name() + " is live at " + server.url() + "\nThe run is kept in " + folder
                                + (Files.exists(folder.resolve(Access.TOKENS))
                                        ? ", and its tokens in " + Access.TOKENS + " there."
                                        : ".")
                                + (control || live.field().outputs().isEmpty()
                                        ? ""
                                        : "\nWithout --control, no set-point is written to hardware."));
        if (console.terminal() && !options.json) {
            // A token is shown only to a person, and never goes to a log.
            console.tell("To open it with the control token: " + server.url() + "#token="
                    + access(folder).controlToken());
        }
    }
}
