package io.parktwin.internal.app.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.sqlite.Journal;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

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
        final SetPointSink sink;
        volatile double kw = Double.NaN;

        Actuator(Field.Output output, String run) {
            this.output = output;
            this.name = live.park().devices().get(output.device()).name();
            this.sink = output.protocol().openOutput(run + "-" + output.device(), output.device());
        }

        void write() {
            if (!Double.isNaN(kw)) {
                sink.write(kw);
            }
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

    private final Journal journal;
    private final TwinClock clock;
    private final List<Actuator> actuators;
    private final ScheduledExecutorService beat = Executors.newSingleThreadScheduledExecutor();
    private volatile long lastLook = System.nanoTime();

    Actuators(LivePark live, Journal journal, TwinClock clock, String run) {
        this.live = live;

        this.journal = journal;
        this.clock = clock;
        this.actuators = live.field().outputs().stream()
                .map(output -> new Actuator(output, run))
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
        return actuators.stream().collect(Collectors.toMap(one -> one.name, one -> one.sink.trouble()));
    }

    /** Leaves every device at its safe value. */
    @Override
    public void close() {
        beat.shutdown();
        makeSafe();
        actuators.forEach(one -> one.sink.close());
    }
}
