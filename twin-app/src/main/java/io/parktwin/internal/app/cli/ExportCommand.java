package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.influx.Exporter;
import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.sqlite.RunReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Send a run to InfluxDB. Sending it twice does no harm.",
        footer = {"%nExample:", "  parktwin export runs/starter-simulate-1 --influx http://localhost:8086/parktwin"})
final class ExportCommand implements Callable<Integer> {
    static final String INFLUX_HELP =
            "As http://HOST:PORT/DATABASE. The login is taken from INFLUX_TOKEN, or INFLUX_USERNAME and INFLUX_PASSWORD.";

    private final Console console;

    @Parameters(paramLabel = "RUN", description = "A run's folder.")
    private Path folder = Path.of("");

    @Option(names = "--influx", required = true, paramLabel = "URL", description = INFLUX_HELP)
    private String url = "";

    @Option(
            names = "--wait",
            paramLabel = "DURATION",
            converter = Converters.Wait.class,
            description = "How long to put up with an outage. Default: 2min.")
    private Duration wait = Duration.ofMinutes(2);

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else, on standard output.")
    private boolean json;

    ExportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Path store = folder.resolve(RunFolder.STORE);
        try (RunReader reader = StoredOperation.open(folder);
                Influx influx = new Influx(url, console.environment());
                ProgressDisplay progress = new ProgressDisplay(console).withBar("sending", -1)) {
            int steps = reader.committedSteps();
            if (!reader.run().isFinished()) {
                progress.warning(
                        "The run is not complete. Its " + SummaryText.count(steps, "step") + " so far are sent.");
            }
            influx.prepare();
            try (Exporter exporter = new Exporter(influx, store, Exporter.Start.AT_STEP_0, new Metrics(progress))) {
                exporter.await(steps, wait);
            }
            progress.endBar();
            String name = reader.run().get("name");
            console.print(
                    json
                            ? Json.object()
                                    .put("format", SummaryJson.FORMAT)
                                    .put("status", "sent")
                                    .put("run", name)
                                    .put("steps", steps)
                                    .toString()
                            : "Sent " + SummaryText.count(steps, "step") + " to " + influx + " as the run " + name
                                    + ".");
        }
        return 0;
    }
}
