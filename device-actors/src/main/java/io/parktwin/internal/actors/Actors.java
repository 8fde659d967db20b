package io.parktwin.internal.actors;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.SimulatedDevice;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** The verticles of a run that live in this process. */
public final class Actors implements AutoCloseable {
    private final Vertx vertx = newVertx();
    private final Study study;
    private final Monitor monitor;

    public Actors(Study study, Monitor monitor) {
        this.study = study;
        this.monitor = monitor;
        vertx.exceptionHandler(failure -> monitor.warning("An actor failed, and gave no answer: " + failure));
    }

    /** A device's step is shorter than a hand-over between threads, so one event loop is faster than several. */
    public static Vertx newVertx() {
        return Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
    }

    /** A transport within this process. There can be one. */
    public Transport localTransport() {
        return new LocalTransport(vertx, study.park().devices().size());
    }

    /** Deploys every device. Where several processes do, the transport decides which of them gets a device's requests. */
    public void hostDevices(Transport transport) {
        hostDevices(transport, SimulatedDevice.of(study));
    }

    public void hostDevices(Transport transport, List<SimulatedDevice> devices) {
        Future.all(IntStream.range(0, devices.size())
                        .mapToObj(
                                index -> vertx.deployVerticle(new DeviceVerticle(index, devices.get(index), transport)))
                        .toList())
                .await();
    }

    /** Deploys the dispatcher, which closes the controller when it stops. */
    public void hostDispatcher(Transport transport, Controller controller) {
        vertx.deployVerticle(
                        new DispatcherVerticle(study, controller, transport),
                        new DeploymentOptions().setThreadingModel(ThreadingModel.WORKER))
                .await();
    }

    /** The coordinator, which gives up on a step after waiting some time for its replies. */
    public Exchange coordinate(Transport transport, Duration timeout) {
        return new Coordinator(study.park(), transport, timeout, monitor);
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
