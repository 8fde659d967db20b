package io.parktwin.internal.connectors.mqtt;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttPubAckMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.NetSocket;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * One MQTT 3.1.1 connection at QoS 1, from its login to its end. All of it runs on one event loop. It uses Netty's codec
 * directly, because Vert.x's MQTT client can neither pass over a large message nor drop a connection and leave the will in force.
 */
final class MqttConnection {
    static final int KEEP_ALIVE_SECONDS = 5;

    // Time is counted in ticks of a timer, so that a pause of this process is not blamed on the broker.
    private static final int TICKS_PER_SECOND = 2;
    private static final int ACK_SECONDS = 3;
    private static final int SILENCE_SECONDS = 2 * KEEP_ALIVE_SECONDS;
    private static final int PING_SECONDS = 2;
    private static final int MOST_PACKET_ID = 0xffff;

    private record Unacknowledged(long sentTick, Promise<Void> promise) {}

    private final Context context;
    private final NetSocketInternal socket;
    private final MqttLink.Broker broker;
    private final MqttLink.Subscription subscription;
    private final Promise<Void> accepted = Promise.promise();
    private final Promise<String> ended = Promise.promise();

    /** By packet id, the oldest first. */
    private final Map<Integer, Unacknowledged> unacknowledged = new LinkedHashMap<>();

    private Future<?> lastAcknowledgement = Future.succeededFuture();
    private int lastPacketId;
    private long tick;
    private long heardTick;

    /** When a part of a long message last arrived. The broker's acknowledgements have to wait behind such a message. */
    private long downloadTick;

    MqttConnection(Context context, NetSocket socket, MqttLink.Broker broker, MqttLink.Subscription subscription) {
        this.context = context;
        this.socket = (NetSocketInternal) socket;
        this.broker = broker;
        this.subscription = subscription;
    }

    /** Completes if the broker accepts the login. Any failure shows in {@link #ended}. */
    Future<Void> logIn(MqttConnectMessage login) {
        String last = socket.channelHandlerContext().name();
        socket.channelHandlerContext()
                .pipeline()
                .addBefore(last, "mqttEncoder", MqttEncoder.INSTANCE)
                .addBefore(last, "sizeLimit", new SizeLimit(() -> downloadTick = tick))
                .addBefore(last, "mqttDecoder", new MqttDecoder(SizeLimit.MOST_PACKET_BYTES));
        socket.messageHandler(this::receive);
        socket.exceptionHandler(failure -> end(broker + ": " + failure.getMessage()));
        socket.closeHandler(nothing -> end("the connection to " + broker + " was lost"));
        socket.writeMessage(login);
        watch();
        return accepted.future();
    }

    /** Completes with the reason for its end. */
    Future<String> ended() {
        return ended.future();
    }

    private void watch() {
        long oldestTick = unacknowledged.values().stream()
                .mapToLong(Unacknowledged::sentTick)
                .findFirst()
                .orElse(tick);
        int patienceSeconds = accepted.future().isComplete() ? SILENCE_SECONDS : KEEP_ALIVE_SECONDS;
        if (tick - Math.max(oldestTick, downloadTick) > ACK_SECONDS * TICKS_PER_SECOND) {
            end(broker + " did not acknowledge a message within " + ACK_SECONDS + " s");
        } else if (tick - Math.max(heardTick, downloadTick) > (long) patienceSeconds * TICKS_PER_SECOND) {
            end(broker + " does not answer");
        } else if (!ended().isComplete()) {
            if (++tick % (PING_SECONDS * TICKS_PER_SECOND) == 0) {
                socket.writeMessage(MqttMessage.PINGREQ);
            }
            context.owner().setTimer(1000 / TICKS_PER_SECOND, timer -> watch());
        }
    }

    private void receive(Object packet) {
        heardTick = tick;
        try {
            if (ended().isComplete()) {
                return;
            }
            if (packet instanceof SizeLimit.Oversized large) {
                subscription
                        .reject()
                        .accept("A message on " + large.topic() + " is left out: it has " + large.payloadBytes()
                                + " bytes, and the limit is 1 MB.");
                acknowledgeAfter(Future.succeededFuture(), large.packetId());
            } else if (packet instanceof MqttMessage message
                    && message.decoderResult().isFailure()) {
                end(broker + ": the answer is not MQTT");
            } else if (packet instanceof MqttPublishMessage message) {
                deliver(message);
            } else if (packet instanceof MqttPubAckMessage ack) {
                Optional.ofNullable(unacknowledged.remove(ack.variableHeader().messageId()))
                        .ifPresent(sent -> sent.promise().complete());
            } else if (packet instanceof MqttConnAckMessage ack) {
                loggedIn(ack.variableHeader().connectReturnCode());
            }
        } finally {
            ReferenceCountUtil.release(packet);
        }
    }

    private void loggedIn(MqttConnectReturnCode code) {
        switch (code) {
            case CONNECTION_ACCEPTED -> {
                subscription
                        .topics()
                        .forEach(topic -> socket.writeMessage(MqttMessageBuilders.subscribe()
                                .messageId(nextPacketId())
                                .addSubscription(MqttQoS.AT_LEAST_ONCE, topic)
                                .build()));
                accepted.tryComplete();
            }
            case CONNECTION_REFUSED_NOT_AUTHORIZED, CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD ->
                end(broker + " refuses the login. Check live.mqtt.username and password");
            default -> end(broker + " refuses the connection: " + code);
        }
    }

    private void deliver(MqttPublishMessage message) {
        CompletableFuture<?> handled = subscription
                .handler()
                .accept(
                        message.variableHeader().topicName(),
                        ByteBufUtil.getBytes(message.payload()),
                        message.fixedHeader().isRetain());
        acknowledgeAfter(
                Future.fromCompletionStage(handled, context),
                message.variableHeader().packetId());
    }

    /** MQTT wants acknowledgements in the order of the messages. One that could not be handled gets none. */
    private void acknowledgeAfter(Future<?> handled, int packetId) {
        if (packetId > 0) {
            lastAcknowledgement = lastAcknowledgement
                    .transform(earlier -> handled)
                    .andThen(outcome -> {
                        if (outcome.succeeded() && !ended().isComplete()) {
                            socket.writeMessage(MqttMessageBuilders.pubAck()
                                    .packetId(packetId)
                                    .build());
                        }
                    });
        }
    }

    /** Completes when the broker has acknowledged the message, and fails if the connection ends first. */
    Future<Void> publish(MqttLink.Message message) {
        if (unacknowledged.size() >= MOST_PACKET_ID / 2) {
            return Future.failedFuture(broker + " does not keep up");
        }
        int packetId = nextPacketId();
        Promise<Void> promise = Promise.promise();
        unacknowledged.put(packetId, new Unacknowledged(tick, promise));
        socket.writeMessage(MqttMessageBuilders.publish()
                .topicName(message.topic())
                .messageId(packetId)
                .qos(MqttQoS.AT_LEAST_ONCE)
                .retained(message.retained())
                .payload(Unpooled.wrappedBuffer(message.text().getBytes(StandardCharsets.UTF_8)))
                .build());
        return promise.future();
    }

    private int nextPacketId() {
        do {
            lastPacketId = lastPacketId % MOST_PACKET_ID + 1;
        } while (unacknowledged.containsKey(lastPacketId));
        return lastPacketId;
    }

    /** Says goodbye, so that the broker drops the will. */
    Future<Void> leave() {
        return socket.writeMessage(MqttMessage.DISCONNECT)
                .andThen(written -> end("the connection to " + broker + " is closed"));
    }

    /** Closes the socket without waiting for what is still unsent. */
    private void end(String reason) {
        if (ended.tryComplete(reason)) {
            var unused = socket.channelHandlerContext().close();
            List<Unacknowledged> lost = List.copyOf(unacknowledged.values());
            unacknowledged.clear();
            lost.forEach(sent -> sent.promise().fail(reason));
        }
    }
}
