package io.parktwin.internal.connectors.mqtt;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A client that connects again by itself. A message is acknowledged only once its handler is done with it, and the
 * session is kept, so the broker sends again what a crash has swallowed.
 */
public final class MqttLink implements AutoCloseable {
    private static final int RETRY_MILLIS = 1000;
    private static final int MOST_MESSAGE_BYTES = 1 << 20;

    /**
     * A broker and the login to it.
     *
     * @param caFile empty for the system's authorities
     * @param prefix of the twin's own topics
     */
    public record Broker(
            String host, int port, String username, String password, boolean tls, String caFile, String prefix) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** A text for a topic, which the broker keeps for later subscribers if it is {@code retained}. */
    public record Message(String topic, String text, boolean retained) {}

    /** Who connects. The broker keeps a session for each id. */
    record Client(Vertx vertx, Broker broker, String id) {}

    /** Takes a message, and completes once that may be acknowledged. */
    public interface Handler {
        CompletableFuture<?> accept(String topic, byte[] payload, boolean retained);
    }

    private final Vertx vertx;
    private final Context context;
    private final Broker broker;
    private final MqttClientOptions options;
    private final Set<String> topics;
    private final Handler handler;
    private final Runnable connected;
    private @Nullable MqttClient client;
    private boolean closed;
    private volatile String trouble = "not connected yet";

    /**
     * Prepares a connection.
     *
     * @param will what the broker is to send when this client is lost, if anything
     * @param connected is run after each successful connection
     */
    MqttLink(Client who, @Nullable Message will, Set<String> topics, Handler handler, Runnable connected) {
        this.vertx = who.vertx();
        this.context = vertx.getOrCreateContext();
        this.broker = who.broker();
        this.topics = topics;
        this.handler = handler;
        this.connected = connected;
        this.options = new MqttClientOptions()
                .setClientId(who.id())
                .setCleanSession(topics.isEmpty())
                .setAutoAck(false)
                .setKeepAliveInterval(5)
                .setMaxMessageSize(MOST_MESSAGE_BYTES)
                .setMaxInflightQueue(10_000)
                .setSsl(broker.tls())
                .setHostnameVerificationAlgorithm("HTTPS");
        options.setConnectTimeout(3000);
        if (will != null) {
            options.setWillTopic(will.topic())
                    .setWillMessageBytes(Buffer.buffer(will.text()))
                    .setWillQoS(1)
                    .setWillRetain(will.retained());
        }
        if (!broker.username().isEmpty()) {
            options.setUsername(broker.username()).setPassword(broker.password());
        }
        if (!broker.caFile().isEmpty()) {
            options.setTrustOptions(new PemTrustOptions().addCertPath(broker.caFile()));
        }
    }

    public MqttLink start() {
        context.runOnContext(nothing -> connect());
        return this;
    }

    private void connect() {
        if (closed) {
            return;
        }
        MqttClient attempt = MqttClient.create(vertx, options)
                .publishHandler(this::receive)
                .exceptionHandler(failure -> trouble = describe(failure));
        attempt.connect(broker.port(), broker.host())
                .onFailure(failure -> retry(describe(failure)))
                .onSuccess(ack -> {
                    client = attempt.closeHandler(nothing -> retry("the connection to " + broker + " was lost"));
                    trouble = "";
                    topics.forEach(topic -> attempt.subscribe(topic, 1));
                    connected.run();
                });
    }

    private String describe(Throwable failure) {
        String reason = String.valueOf(failure.getMessage());
        return broker
                + (reason.matches(".*(NOT_AUTHORIZED|BAD_USER).*")
                        ? " refuses the login. Check live.mqtt.username and password"
                        : ": " + reason);
    }

    private void retry(String reason) {
        client = null;
        trouble = reason;
        if (!closed) {
            vertx.setTimer(RETRY_MILLIS, timer -> connect());
        }
    }

    private void receive(MqttPublishMessage message) {
        MqttClient receiver = client;
        Future.fromCompletionStage(
                        handler.accept(message.topicName(), message.payload().getBytes(), message.isRetain()), context)
                .onSuccess(done -> {
                    if (message.qosLevel() != MqttQoS.AT_MOST_ONCE
                            && Objects.equals(receiver, client)
                            && client != null) {
                        message.ack();
                    }
                });
    }

    /** Sends a message if it is connected. */
    public void publish(Message message) {
        context.runOnContext(nothing -> {
            if (client != null) {
                client.publish(
                        message.topic(),
                        Buffer.buffer(message.text()),
                        MqttQoS.AT_LEAST_ONCE,
                        false,
                        message.retained());
            }
        });
    }

    /** Why it is not connected; empty if it is. */
    public String trouble() {
        return trouble;
    }

    /** Leaves in good order, after what has been published, so the broker drops the will. */
    @Override
    public void close() {
        CompletableFuture<Boolean> gone = new CompletableFuture<>();
        context.runOnContext(nothing -> {
            closed = true;
            (client == null ? Future.succeededFuture() : client.disconnect()).onComplete(done -> gone.complete(true));
        });
        gone.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
    }
}
