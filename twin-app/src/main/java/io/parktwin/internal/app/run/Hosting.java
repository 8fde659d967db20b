package io.parktwin.internal.app.run;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.core.step.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a run live.
 *
 * @param kafka {@code HOST:PORT}, {@code embedded} or {@code embedded:PORT}; null for a run within one process
 * @param devices whether this process hosts devices
 * @param dispatcher whether this process hosts the dispatcher
 */
public record Hosting(@Nullable String kafka, @Nullable Path kafkaConfig, boolean devices, boolean dispatcher) {
    /** Time for the nodes to hear that the run is over, before an embedded broker goes with it. */
    private static final Duration FAREWELL = Duration.ofMillis(500);

    private static final Pattern EMBEDDED =
            Pattern.compile("embedded(?::([1-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]))?");

    /** The port that an embedded broker should have, with 0 for any; nothing if there is to be none. */
    public OptionalInt embeddedPort() {
        Matcher embedded = EMBEDDED.matcher(String.valueOf(kafka));
        return embedded.matches()
                ? OptionalInt.of(embedded.group(1) == null ? 0 : Integer.parseInt(embedded.group(1)))
                : OptionalInt.empty();
    }

    public Cluster cluster(String address) {
        return new Cluster(address, kafkaConfig);
    }

    /** Does some work with the cluster. An embedded broker lives as long as that, with its data in a run's folder. */
    void onCluster(Path folder, Consumer<Cluster> work) {
        if (embeddedPort().isEmpty()) {
            work.accept(cluster(requireNonNull(kafka)));
            return;
        }
        try (EmbeddedBroker broker = new EmbeddedBroker(
                folder.resolve(RunFolder.BROKER), embeddedPort().getAsInt(), Map.of())) {
            work.accept(cluster(broker.address()));
            LockSupport.parkNanos(FAREWELL.toNanos());
        }
    }

    /**
     * Claims a run's folder, and does some work with its connection to Kafka. A cluster of the user's is tried first, so that a wrong
     * address or password leaves the folder as it is.
     */
    public void withLink(RunFolder folder, RunMetadata metadata, Monitor monitor, BiConsumer<Path, KafkaLink> work) {
        if (embeddedPort().isEmpty()) {
            try (KafkaLink link = new KafkaLink(cluster(requireNonNull(kafka)), metadata, monitor)) {
                link.refuseIfTaken(folder.overwrites());
                work.accept(folder.claim(metadata.loaded(), metadata.command()), link);
            }
            return;
        }
        Path path = folder.claim(metadata.loaded(), metadata.command());
        onCluster(path, cluster -> {
            try (KafkaLink link = new KafkaLink(cluster, metadata, monitor)) {
                work.accept(path, link);
            }
        });
    }
}
