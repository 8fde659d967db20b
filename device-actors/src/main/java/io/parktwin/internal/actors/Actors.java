package io.parktwin.internal.actors;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Dispatcher;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Transport;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The verticles of a run that live in this process. */
public final class Actors implements AutoCloseable {
    /** An FMU reports its own timeout, with better advice, so the coordinator waits a little longer. */
    private static final Duration MARGIN = Duration.ofSeconds(5);

    private final Vertx vertx;

    /** Null if the event loop has a thread of its own. */
    private final @Nullable CallersLoop callersLoop;

    private final Study study;
    private final Monitor monitor;
    private final AtomicReference<@Nullable RunFailure> failure = new AtomicReference<>();

    public Actors(Study study, Monitor monitor) {
        this(study, monitor, null);
    }

    /** Actors that run only while the calling thread waits for them. All have to be simulated, in this process, and used from that thread. */
    public static Actors onThisThread(Study study, Monitor monitor) {
        return new Actors(study, monitor, new CallersLoop());
    }

    private Actors(Study study, Monitor monitor, @Nullable CallersLoop callersLoop) {
        this.callersLoop = callersLoop;
        this.vertx = callersLoop == null
                ? newVertx()
                : Vertx.builder().with(options()).withTransport(callersLoop).build();
        this.study = study;
        this.monitor = monitor;
        vertx.exceptionHandler(failure -> monitor.warning("An actor failed, and gave no answer: " + failure));
    }

    /** A device's step is shorter than a hand-over between threads, so one event loop is faster than several. */
    public static Vertx newVertx() {
        return Vertx.vertx(options());
    }

    private static VertxOptions options() {
        return new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false));
    }

    /** A transport within this process. There can be one. */
    public Transport localTransport() {
        return new LocalTransport(
                vertx, study.park().devices().size(), callersLoop == null ? () -> {} : callersLoop::runUntilIdle);
    }

    /** Deploys the device actors that live in the coordinator's process, and returns the exchange with all of them. */
    public Exchange deploy(Deployment deployment) {
        List<DeviceModel> models = deployment.models();
        Transport cluster = deployment.cluster();
        // An FMU keeps its state in this process, so its requests never go to the cluster.
        IntPredicate local = d -> cluster == null || models.get(d).isCoSimulated();
        Transport bus = localTransport();
        host(bus, models, local, deployment.field());
        Exchange nearby = coordinate(bus, deployment.timeout().plus(MARGIN));
        if (cluster == null) {
            return nearby;
        }
        if (deployment.hostsDevices()) {
            host(cluster, models, local.negate(), deployment.field());
        }
        Exchange afar = deployment.silence() == Deployment.Silence.WAIT
                ? coordinate(cluster, deployment.timeout())
                : new StandInCoordinator(models, cluster, monitor);
        return models.stream().noneMatch(DeviceModel::isCoSimulated)
                ? afar
                : step -> {
                    nearby.complete(step.only(request -> request.device() >= 0 && local.test(request.device())));
                    afar.complete(step);
                };
    }

    /** Deploys every device. Where several processes do, the transport decides which of them gets a device's requests. */
    public void hostDevices(Transport transport) {
        hostDevices(transport, null);
    }

    /** The same, with the wired devices that this process can host. */
    public void hostDevices(Transport transport, @Nullable FieldHost field) {
        host(transport, DeviceModel.of(study, Map.of()), d -> true, field);
    }

    private void host(Transport transport, List<DeviceModel> models, IntPredicate which, @Nullable FieldHost field) {
        await(Future.all(IntStream.range(0, models.size())
                .filter(which)
                .mapToObj(d -> new DeviceVerticle(d, models.get(d), transport, field, failure::set))
                .map(actor -> vertx.deployVerticle(
                        actor,
                        new DeploymentOptions()
                                .setThreadingModel(actor.blocks() ? ThreadingModel.WORKER : ThreadingModel.EVENT_LOOP)))
                .toList()));
    }

    /** Deploys the dispatcher, and closes it when its actor stops. */
    public void hostDispatcher(Transport transport, Dispatcher dispatcher) {
        vertx.deployVerticle(
                        new DispatcherVerticle(dispatcher, transport),
                        new DeploymentOptions().setThreadingModel(ThreadingModel.WORKER))
                .await();
    }

    /** The coordinator, which gives up on a step after waiting some time for its replies. */
    public Exchange coordinate(Transport transport, Duration timeout) {
        return new Coordinator(
                study.park(),
                transport,
                timeout,
                monitor,
                () -> Optional.ofNullable(failure.get()).ifPresent(reason -> {
                    throw reason;
                }));
    }

    /** An exchange with the dispatcher alone, beside the one with the devices. */
    public Exchange coordinateDispatcher(Transport transport, Duration timeout) {
        return new Coordinator(
                study.park(),
                transport,
                timeout,
                new Monitor() {
                    @Override
                    public void warning(String message) {
                        monitor.warning(message);
                    }

                    @Override
                    public void check() {
                        monitor.check();
                    }
                },
                () -> {});
    }

    @Override
    public void close() {
        await(vertx.close());
    }

    private void await(Future<?> done) {
        if (callersLoop != null) {
            callersLoop.runUntil(done);
        }
        done.await();
    }
}
