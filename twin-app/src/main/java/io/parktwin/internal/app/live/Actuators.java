package io.parktwin.internal.app.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.mqtt.MqttLink;
import io.parktwin.internal.connectors.parkfile.Field;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes set-points to real devices: when they change, and again each second together with the heartbeat. It is the only
 * code that writes to hardware, and exists only under {@code --control}.
 */
final class Actuators implements AutoCloseable {
    /** A twin that has not looked at its park for this long is as good as lost. */
    private static final Duration SILENCE = Duration.ofSeconds(60);

    private final class Actuator {
        final Field.Output output;
        final String name;
        final AtomicBoolean writing = new AtomicBoolean();
        final @Nullable MqttLink mqtt;
        volatile double kw = Double.NaN;
        volatile String trouble = "";
        int beats;

        Actuator(Field.Output output, Vertx vertx, String run) {
            this.output = output;
            this.name = live.park().devices().get(output.device()).name();
            // A connection has one will, so each device gets a connection of its own.
            this.mqtt = live.field()
                    .mqtt()
                    .filter(broker -> !output.topic().isEmpty())
                    .map(broker -> new MqttLink(
                                    vertx,
                                    broker,
                                    run + "-" + output.device(),
                                    message(output.safeKw()),
                                    Set.of(),
                                    (topic, payload, retained) -> CompletableFuture.completedFuture(true),
                                    () -> {})
                            .start())
                    .orElse(null);
        }

        MqttLink.Message message(double value) {
            return new MqttLink.Message(
                    output.topic(),
                    Decimals.append(new StringBuilder(), value / output.kwPerUnit(), 3)
                            .toString(),
                    false);
        }

        /** Writes whatever is the latest by the time that the line is free. */
        void write() {
            if (mqtt != null && !Double.isNaN(kw)) {
                mqtt.publish(message(kw));
                trouble = mqtt.trouble();
            }
            output.register()
                    .filter(register -> !Double.isNaN(kw) && !writing.getAndSet(true))
                    .ifPresent(register -> {
                        var unused = modbus.run(register.server(), link -> {
                                    writing.set(false);
                                    link.write(register, kw / output.kwPerUnit());
                                    if (output.safe().isPresent()) {
                                        link.write(output.safe().get(), output.safeKw() / output.kwPerUnit());
                                    }
                                    if (output.heartbeat().isPresent()) {
                                        link.write(output.heartbeat().get(), ++beats & 0xffff);
                                    }
                                })
                                .thenAccept(reason -> trouble = reason);
                    });
        }

        void set(double value, long millis, String why) {
            if (!(Math.abs(value - kw) < 1e-3)) {
                kw = value;
                journal.log(
                        millis,
                        "set_point",
                        name,
                        Json.object()
                                .put("kw", Json.finite(value))
                                .put("why", why)
                                .toString());
                write();
            }
        }
    }

    private final LivePark live;
    private final ModbusField modbus;
    private final Journal journal;
    private final TwinClock clock;
    private final List<Actuator> actuators;
    private final ScheduledExecutorService beat = Executors.newSingleThreadScheduledExecutor();
    private volatile long lastLook = System.nanoTime();

    Actuators(LivePark live, ModbusField modbus, Journal journal, TwinClock clock, Vertx vertx, String run) {
        this.live = live;
        this.modbus = modbus;
        this.journal = journal;
        this.clock = clock;
        this.actuators = live.field().outputs().stream()
                .map(output -> new Actuator(output, vertx, run))
                .toList();
        var unused = beat.scheduleWithFixedDelay(
                () -> {
                    if (System.nanoTime() - lastLook < SILENCE.toNanos()) {
                        actuators.forEach(Actuator::write);
                    } else {
                        makeSafe();
                    }
                },
                1,
                1,
                TimeUnit.SECONDS);
    }

    /** Each set-point is the one that the device's model can reach from its state. One that does not answer is sent its safe value. */
    void follow(Status status) {
        lastLook = System.nanoTime();
        for (Actuator one : actuators) {
            int device = one.output.device();
            boolean answers = status.measured().contains(device);
            one.set(
                    answers ? SetPoint.totalKw(status.modelled().get(device).reached()) : one.output.safeKw(),
                    status.millis(),
                    answers ? Words.of(status.now().decision().basis()) : "safe");
        }
    }

    void makeSafe() {
        actuators.forEach(one -> one.set(one.output.safeKw(), clock.millis(), "safe"));
    }

    /** By device, why the last write failed; empty if it did not. */
    Map<String, String> troubles() {
        return actuators.stream().collect(Collectors.toMap(one -> one.name, one -> one.trouble));
    }

    /** Leaves every device at its safe value. */
    @Override
    public void close() {
        beat.shutdown();
        makeSafe();
        CompletableFuture.allOf(actuators.stream()
                        .flatMap(one -> one.output.register().stream())
                        .map(register -> modbus.run(register.server(), link -> {}))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        actuators.forEach(one -> Optional.ofNullable(one.mqtt).ifPresent(MqttLink::close));
    }
}
