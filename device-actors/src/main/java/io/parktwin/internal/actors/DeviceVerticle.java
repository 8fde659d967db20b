package io.parktwin.internal.actors;

import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The actor of one device, whether it is simulated, an FMU or real. It answers each request that the transport brings it. A
 * real device's actor also reads its meters and writes its set-points.
 */
final class DeviceVerticle extends VerticleBase {
    private static final long WATCHDOG_MILLIS = 250;

    private final int index;
    private final DeviceModel model;
    private final Transport transport;
    private final @Nullable FieldHost host;
    private final @Nullable Hardware hardware;
    private final Consumer<RunFailure> failures;

    /** Only the latest order counts, so orders cannot pile up behind a slow connection. */
    private final AtomicReference<@Nullable Order> order = new AtomicReference<>();

    private boolean failed;
    private boolean stopped;

    DeviceVerticle(
            int index,
            DeviceModel model,
            Transport transport,
            @Nullable FieldHost host,
            Consumer<RunFailure> failures) {
        this.index = index;
        this.model = model;
        this.transport = transport;
        this.host = host;
        this.hardware = host == null ? null : host.hardware(index);
        this.failures = failures;
    }

    /** Whether it has to run on a worker thread, and not on the event loop that the other devices share. */
    boolean blocks() {
        return hardware != null || model.isCoSimulated();
    }

    @Override
    public Future<?> start() {
        if (host != null && hardware != null) {
            host.register(index, latest -> {
                if (order.getAndSet(latest) == null) {
                    context.runOnContext(nothing -> follow(hardware));
                }
            });
            watch(hardware);
        }
        return Future.fromCompletionStage(transport.onRequest(index, this::receive), context);
    }

    private void follow(Hardware real) {
        Order latest = order.getAndSet(null);
        if (latest != null && !stopped) {
            real.follow(latest);
        }
    }

    private void watch(Hardware real) {
        vertx.setTimer(WATCHDOG_MILLIS, timer -> {
            if (!stopped) {
                watch(real);
                follow(real);
                real.checkTwin();
            }
        });
    }

    private void receive(Event.Request request) {
        if (!context.equals(Vertx.currentContext())) {
            context.runOnContext(nothing -> receive(request));
        } else if (!failed) {
            try {
                transport.send(model.answer(request));
            } catch (RunFailure failure) {
                failed = true;
                failures.accept(failure);
            }
        }
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        Optional.ofNullable(hardware).ifPresent(Hardware::close);
        return Future.succeededFuture();
    }
}
