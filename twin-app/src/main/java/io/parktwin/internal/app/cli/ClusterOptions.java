package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.MetricsServer;
import io.parktwin.internal.core.problem.BadInput;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every process of a run takes. */
final class ClusterOptions {
    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description =
                    "Exchange events over this Kafka cluster. For simulate and serve, `embedded` or `embedded:PORT` starts a broker on loopback.")
    private @Nullable String kafka;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A Kafka client properties file, for SASL and TLS.")
    private @Nullable Path kafkaConfig;

    @Option(
            names = "--run",
            paramLabel = "NAME",
            converter = Converters.RunName.class,
            description =
                    "The run's name in Kafka and InfluxDB. Default: for simulate and serve a new one; for node the only run on the cluster.")
    @Nullable
    String run;

    @Option(
            names = "--host",
            paramLabel = "PARTS",
            description =
                    "What this process hosts: devices, dispatcher, all or none. Default: all for simulate and serve, devices for node.")
    private @Nullable String host;

    @Option(
            names = "--metrics",
            paramLabel = "[HOST:]PORT",
            description = "Serve Prometheus metrics at /metrics, on loopback unless a host is given.")
    private @Nullable String metrics;

    Hosting hosting(String usualHost) {
        String parts = Objects.requireNonNullElse(host, usualHost);
        if (!Set.of("devices", "dispatcher", "all", "none").contains(parts)) {
            throw new BadInput("--host is \"" + parts + "\". Write devices, dispatcher, all or none.");
        } else if (kafka == null && (!parts.equals("all") || kafkaConfig != null)) {
            throw new BadInput("The parts of a run find each other over Kafka. Add --kafka HOST:PORT.");
        }
        return new Hosting(
                kafka,
                kafkaConfig,
                parts.equals("all") || parts.equals("devices"),
                parts.equals("all") || parts.equals("dispatcher"));
    }

    @Nullable
    MetricsServer serve(Metrics measured) {
        return metrics == null ? null : new MetricsServer(metrics, measured);
    }
}
