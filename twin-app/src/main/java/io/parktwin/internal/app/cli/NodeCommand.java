package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.node.Node;
import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.MetricsServer;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.files.parkfile.ParkFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "node",
        description = {
            "Host a share of a run's devices, its dispatcher, or the scoring of a plan, until it is complete.",
            "Nodes can come and go: when one dies, the others take over.",
            "In a live run, a node connects to the real devices, and leaves them at their safe values if it loses the twin."
        },
        footer = {
            "%nExample, in three terminals:",
            "  parktwin simulate my-park --kafka embedded:9092 --host none",
            "  parktwin node my-park --kafka 127.0.0.1:9092",
            "  parktwin node my-park --kafka 127.0.0.1:9092 --host dispatcher"
        })
final class NodeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PARK", description = "The same park as the coordinator runs.")
    private Path park = Path.of("");

    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description =
                    "In a live run, a device whose meters and output this node reaches. It can be given more than once. Default: all.")
    private List<String> wired = new ArrayList<>();

    NodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Hosting hosting = cluster.hosting("devices");
        if (hosting.kafka() == null || hosting.embeddedPort().isPresent()) {
            throw new BadInput(
                    "A node joins the run's broker. Give --kafka the HOST:PORT that simulate or serve prints.");
        } else if (!hosting.devices() && !hosting.dispatcher()) {
            throw new BadInput("A node with --host none has nothing to do. Write devices, dispatcher or all.");
        } else if (!wired.isEmpty() && !hosting.devices()) {
            throw new BadInput("--device has no effect with --host dispatcher. Write --host all, or leave it out.");
        } else if (!Files.isRegularFile(ParkFile.locate(park))) {
            throw new BadInput(
                    ParkFile.locate(park) + ": no such file. Give the node the same park as the coordinator has.");
        }
        try (ProgressDisplay progress = new ProgressDisplay(console).heedingSignals()) {
            Metrics metrics = new Metrics(progress);
            try (MetricsServer ignored = cluster.serve(metrics)) {
                new Node(park, console.environment(), hosting, wired, metrics).serve(cluster.run);
            }
        }
        return 0;
    }
}
