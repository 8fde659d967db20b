package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node Kafka broker in this process. It listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final Locale hostLocale = Locale.getDefault();
    private final KafkaRaftServer server;
    private final int port;

    /**
     * Starts a broker, with the data in its folder if there are any.
     *
     * @param wantedPort or 0 for the one that it had last time, so that its clients find it again, or else any
     * @param settings for the broker, in place of the usual ones; its listener is named {@code CLIENTS}
     */
    public EmbeddedBroker(Path folder, int wantedPort, Map<String, String> settings) {
        // The broker changes the case of its own settings in the default locale, and so cannot start under a Turkish
        // one.
        Locale.setDefault(Locale.ROOT);
        // When it cannot write, the broker ends the whole process, and says why only in its log.
        Exit.setHaltProcedure((status, message) -> {
            System.err.println("The embedded Kafka broker cannot write to " + folder
                    + ". If the disk is full, make room and run again with --resume.");
            Runtime.getRuntime().halt(1);
        });
        try {
            Path data = Files.createDirectories(folder.resolve("data")).toAbsolutePath();
            if (data.toString().contains(",")) {
                throw new BadInput(
                        "Kafka cannot keep its data in a path with a comma: " + data + ". Choose another --out.");
            }
            port = choosePort(folder.resolve("address"), wantedPort);
            Files.writeString(folder.resolve("address"), address() + "\n");
            format(data);
            server = new KafkaRaftServer(new KafkaConfig(config(data, settings), false), Time.SYSTEM);
        } catch (IOException e) {
            throw RunFailure.writing(folder, e);
        }
        try {
            server.startup();
        } catch (RuntimeException e) {
            throw new RunFailure("The embedded Kafka broker did not start on " + address() + ": " + e.getMessage(), e);
        }
    }

    private static int choosePort(Path addressFile, int wanted) throws IOException {
        Matcher last = Pattern.compile(".*:(\\d{1,5})\\s*")
                .matcher(Files.exists(addressFile) ? Files.readString(addressFile) : "");
        try {
            return free(wanted == 0 && last.matches() ? Integer.parseInt(last.group(1)) : wanted);
        } catch (IOException taken) {
            if (wanted != 0) {
                throw new RunFailure(
                        "The embedded Kafka broker cannot have port " + wanted + ": " + Reasons.of(taken)
                                + ". Choose another.",
                        taken);
            }
            return free(0);
        }
    }

    private static int free(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
            return socket.getLocalPort();
        }
    }

    private static void format(Path data) throws IOException {
        if (Files.exists(data.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(data.toString()))
                    .setMetadataLogDirectory(data.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Map<String, String> config(Path data, Map<String, String> settings) throws IOException {
        String controller = HOST + ":" + free(0);
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", data.toString());
        config.put("listeners", "CLIENTS://" + address() + ",CONTROLLER://" + controller);
        config.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("inter.broker.listener.name", "CLIENTS");
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("auto.create.topics.enable", "false");
        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.min.session.timeout.ms", "1000");
        // After a crash, the broker has to wait out its own old session before it can register again.
        config.put("broker.session.timeout.ms", "2000");
        config.put("broker.heartbeat.interval.ms", "500");
        // The defaults would take a quarter of a 512 MB heap, and threads for a far larger machine.
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        config.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        config.put("num.network.threads", "1");
        config.put("num.io.threads", "2");
        config.putAll(settings);
        return config;
    }

    public String address() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        Locale.setDefault(hostLocale);
    }
}
