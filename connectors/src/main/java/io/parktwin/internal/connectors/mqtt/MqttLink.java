package io.parktwin.internal.connectors.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.PemTrustOptions;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client that connects again by itself. A message is acknowledged only once its handler is done with it, and the
 * session is kept, so the broker sends again what a crash has swallowed.
 */
public final class MqttLink implements AutoCloseable {
    private static final int RETRY_MILLIS = 1000;
    private static final int CONNECT_MILLIS = 3000;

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

    /** The topics to listen to. {@code reject} is told why a message was left out for its size. */
    record Subscription(Set<String> topics, Handler handler, Consumer<String> reject) {
        static final Subscription NONE = new Subscription(
                Set.of(), (topic, payload, retained) -> CompletableFuture.completedFuture(true), reason -> {});
    }

    private final Context context;
    private final Broker broker;
    private final NetClient network;
    private final MqttConnectMessage login;
    private final Subscription subscription;
    private final Runnable connected;
    private final CompletableFuture<Boolean> firstAttempt = new CompletableFuture<>();
    private @Nullable MqttConnection connection;
    private boolean closed;
    private volatile String trouble = "not connected yet";

    /**
     * Prepares a connection.
     *
     * @param will what the broker is to send when this client is lost, if anything
     * @param connected is run after each successful connection
     */
    MqttLink(Client who, @Nullable Message will, Subscription subscription, Runnable connected) {
        this.context = who.vertx().getOrCreateContext();
        this.broker = who.broker();
        this.subscription = subscription;
        this.connected = connected;
        this.login = login(who, will, subscription);
        NetClientOptions options = new NetClientOptions()
                .setConnectTimeout(CONNECT_MILLIS)
                .setSsl(broker.tls())
                .setHostnameVerificationAlgorithm("HTTPS");
        if (!broker.caFile().isEmpty()) {
            options.setTrustOptions(new PemTrustOptions().addCertPath(broker.caFile()));
        }
        this.network = who.vertx().createNetClient(options);
    }

    private static MqttConnectMessage login(Client who, @Nullable Message will, Subscription subscription) {
        MqttMessageBuilders.ConnectBuilder login = MqttMessageBuilders.connect()
                .protocolVersion(MqttVersion.MQTT_3_1_1)
                .clientId(who.id())
                .cleanSession(subscription.topics().isEmpty())
                .keepAlive(MqttConnection.KEEP_ALIVE_SECONDS);
        if (will != null) {
            login.willFlag(true)
                    .willTopic(will.topic())
                    .willMessage(will.text().getBytes(StandardCharsets.UTF_8))
                    .willQoS(MqttQoS.AT_LEAST_ONCE)
                    .willRetain(will.retained());
        }
        if (!who.broker().username().isEmpty()) {
            login.username(who.broker().username())
                    .password(who.broker().password().getBytes(StandardCharsets.UTF_8));
        }
        return login.build();
    }

    public MqttLink start() {
        context.runOnContext(nothing -> connect());
        return this;
    }

    /** Completes once the first attempt to connect is over, with whether it succeeded. */
    CompletableFuture<Boolean> firstAttempt() {
        return firstAttempt;
    }

    private void connect() {
        if (!closed) {
            network.connect(broker.port(), broker.host())
                    .onSuccess(this::logIn)
                    .onFailure(failure -> retry(broker + ": " + failure.getMessage()));
        }
    }

    private void logIn(NetSocket socket) {
        if (closed) {
            socket.close();
            return;
        }
        MqttConnection attempt = new MqttConnection(context, socket, broker, subscription);
        connection = attempt;
        attempt.ended().onSuccess(this::retry);
        attempt.logIn(login).onSuccess(accepted -> {
            trouble = "";
            connected.run();
            firstAttempt.complete(true);
        });
    }

    private void retry(String reason) {
        connection = null;
        trouble = reason;
        firstAttempt.complete(false);
        if (!closed) {
            context.owner().setTimer(RETRY_MILLIS, timer -> connect());
        }
    }

    /** Sends a message if it is connected. */
    public void publish(Message message) {
        var unused = deliver(message);
    }

    /** Sends a message if it is connected. Completes with an empty text once the broker has it, or with why it has not. */
    CompletableFuture<String> deliver(Message message) {
        CompletableFuture<String> failure = new CompletableFuture<>();
        context.runOnContext(nothing -> {
            if (connection == null || !trouble.isEmpty()) {
                failure.complete(trouble);
            } else {
                connection
                        .publish(message)
                        .onComplete(sent -> failure.complete(
                                sent.succeeded()
                                        ? ""
                                        : String.valueOf(sent.cause().getMessage())));
            }
        });
        return failure;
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
            (connection == null ? Future.succeededFuture() : connection.leave())
                    .onComplete(done -> gone.complete(true));
        });
        gone.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
        network.close();
    }
}
