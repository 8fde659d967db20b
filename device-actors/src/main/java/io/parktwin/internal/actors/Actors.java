package io.parktwin.internal.actors;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.SimulatedDevice;
import io.parktwin.internal.core.step.Step;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** All devices of a park as verticles in this process, behind their coordinator. */
public final class Actors implements Exchange {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Vertx vertx;
    private final Coordinator coordinator;

    public Actors(Study study) {
        // A device's step is shorter than a hand-over between threads, so one event loop is faster than several.
        vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        List<SimulatedDevice> devices = SimulatedDevice.of(study);
        Transport transport = new LocalTransport(vertx, devices.size());
        Future.all(IntStream.range(0, devices.size())
                        .mapToObj(
                                index -> vertx.deployVerticle(new DeviceVerticle(index, devices.get(index), transport)))
                        .toList())
                .await();
        coordinator = new Coordinator(study.park(), transport, PATIENCE);
    }

    @Override
    public void complete(Step step) {
        coordinator.complete(step);
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
