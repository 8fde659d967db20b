package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster with the user's client settings. It makes the clients, and puts their failures into words. */
public final class Cluster {
    /** A schedule for a thousand devices fits many times over. */
    static final int MOST_EVENT_BYTES = 16 << 20;

    private static final Pattern ADDRESS = Pattern.compile("(\\[[0-9a-fA-F:]+]|[\\w.-]+):\\d{1,5}");
    private static final Pattern SECRET_KEY = Pattern.compile(".*(password|jaas|secret|token|\\.key$).*");
    private static final int CONNECT_MILLIS = 5000;

    private final String address;
    private final Map<String, String> settings = new HashMap<>();

    /**
     * Takes one or more {@code HOST:PORT}, and a standard client properties file if there is one.
     *
     * @throws BadInput if either is wrong
     */
    public Cluster(String address, @Nullable Path propertiesFile) {
        if (!Arrays.stream(address.split(",", -1)).allMatch(ADDRESS.asMatchPredicate())) {
            throw new BadInput(
                    "The Kafka address should be HOST:PORT, such as localhost:9092. A login goes into a client properties file.");
        }
        this.address = address;
        if (propertiesFile != null) {
            try (InputStream in = Files.newInputStream(propertiesFile)) {
                Properties properties = new Properties();
                properties.load(in);
                properties.stringPropertyNames().forEach(key -> settings.put(key, properties.getProperty(key)));
            } catch (IOException e) {
                throw new BadInput(
                        "Cannot read the Kafka properties in " + propertiesFile + ": " + Reasons.of(e) + ".");
            } catch (IllegalArgumentException e) {
                throw new BadInput(
                        propertiesFile + " has a backslash that starts no escape. Write each backslash twice.");
            }
        }
    }

    public String address() {
        return address;
    }

    /** Our defaults, then the user's settings, then what has to be as it is. */
    private Map<String, Object> config(Map<String, Object> defaults, Map<String, Object> fixed) {
        Map<String, Object> config = new HashMap<>(Map.of(
                "reconnect.backoff.max.ms",
                500,
                "retry.backoff.max.ms",
                500,
                "enable.metrics.push",
                false,
                "metric.reporters",
                ""));
        config.putAll(defaults);
        config.putAll(settings);
        config.putAll(fixed);
        config.put("bootstrap.servers", address);
        return config;
    }

    KafkaProducer<byte[], byte[]> producer() {
        // A step is a chain of round trips, so any lingering is paid several times over.
        return client(() -> new KafkaProducer<>(
                config(
                        Map.of("linger.ms", 0, "max.block.ms", CONNECT_MILLIS, "max.request.size", MOST_EVENT_BYTES),
                        Map.of()),
                new ByteArraySerializer(),
                new ByteArraySerializer()));
    }

    /** A consumer in a group, or one that is assigned its partitions. Neither commits offsets, or sees the records of an aborted transaction. */
    KafkaConsumer<byte[], byte[]> consumer(@Nullable String group) {
        Map<String, Object> config = config(
                Map.of(
                        "session.timeout.ms",
                        6000,
                        "heartbeat.interval.ms",
                        500,
                        "max.poll.records",
                        5000,
                        "fetch.max.wait.ms",
                        200),
                Map.of(
                        "enable.auto.commit",
                        false,
                        "allow.auto.create.topics",
                        false,
                        "auto.offset.reset",
                        group == null ? "earliest" : "latest",
                        "group.protocol",
                        "classic",
                        "isolation.level",
                        "read_committed"));
        config.compute("group.id", (key, theirs) -> group);
        return client(() -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** Makes one call to the cluster, which has to answer within a few seconds. */
    <T> T ask(Function<Admin, KafkaFuture<T>> call) {
        Admin admin = client(() -> Admin.create(config(
                Map.of("default.api.timeout.ms", CONNECT_MILLIS, "request.timeout.ms", CONNECT_MILLIS), Map.of())));
        try {
            return call.apply(admin).get();
        } catch (ExecutionException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure(e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    public Set<String> topics() {
        return ask(admin -> admin.listTopics().names());
    }

    private <T> T client(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (KafkaException e) {
            throw failure(e);
        }
    }

    RunFailure failure(Throwable failure) {
        String advice = "";
        Throwable cause = failure;
        for (Throwable next = failure; next != null && advice.isEmpty(); next = next.getCause()) {
            cause = next;
            if (next instanceof org.apache.kafka.common.errors.TimeoutException) {
                return new RunFailure("Kafka at " + address
                        + " does not answer. Check the address and that the broker runs; if it uses TLS or SASL,"
                        + " give a client properties file with its security.protocol.");
            }
            advice = next instanceof SslAuthenticationException
                    ? " Check the ssl settings in the client properties."
                    : next instanceof AuthenticationException
                            ? " Check the user name and password in the client properties."
                            : next instanceof AuthorizationException
                                    ? " The user needs rights to the topics and groups that start with " + Topic.PREFIX
                                    : "";
        }
        // The cause is left off, since a trace would show its text whole.
        return new RunFailure("Kafka at " + address + ": "
                + withoutSecrets(Objects.toString(cause.getMessage(), cause.toString())) + "." + advice);
    }

    /** Kafka quotes the part of a setting that it cannot parse, which may be a password. */
    private String withoutSecrets(String message) {
        String safe = message.replaceFirst("\\.$", "");
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            if (SECRET_KEY.matcher(setting.getKey()).matches()) {
                for (String part : setting.getValue().split("[^\\p{L}\\p{N}]+", -1)) {
                    if (!part.isEmpty()
                            && !Set.of("username", "password", "required", "security")
                                    .contains(part)) {
                        safe = safe.replaceAll(
                                "(?<![\\p{L}\\p{N}])" + Pattern.quote(part) + "(?![\\p{L}\\p{N}])", "***");
                    }
                }
            }
        }
        return safe;
    }
}
