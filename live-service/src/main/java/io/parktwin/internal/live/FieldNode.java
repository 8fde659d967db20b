package io.parktwin.internal.live;

import io.parktwin.internal.actors.FieldHost;
import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.TwinLink;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.step.Monitor;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;

/** Hosts wired devices for a twin that runs elsewhere: it follows the twin's orders and its clock, and sends it the readings. */
public final class FieldNode implements PointSource.Receiver, AutoCloseable {
    private static final long REPORT_MILLIS = 500;

    private final TwinLink twin;
    private final Monitor monitor;
    private final double speed;
    private final FieldHost host;
    private final ScheduledExecutorService reporter = Executors.newSingleThreadScheduledExecutor();

    /** Set by each order, so that the two machines' own clocks need not agree. */
    private volatile TwinClock clock = TwinClock.wall(1);

    public FieldNode(LivePark live, String run, IntPredicate offered, TwinLink twin, Monitor monitor) {
        this.twin = twin;
        this.monitor = monitor;
        this.speed = live.options().speed();
        this.host = new FieldHost(
                live.field(),
                offered,
                new FieldHost.Settings(
                        "node-" + UUID.randomUUID(), run, live.park(), this, FieldHosts.TWIN_TIMEOUT, monitor));
    }

    public FieldHost host() {
        return host;
    }

    /** Offers its devices to the twin. Their actors have to be deployed by now. */
    public void start() {
        twin.listen((orders, millis) -> {
            TwinClock set = TwinClock.from(millis, speed);
            set.start();
            clock = set;
            host.follow(orders);
        });
        var unused = reporter.scheduleWithFixedDelay(
                () -> twin.send(host.report()), 0, REPORT_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public long millis() {
        return clock.millis();
    }

    @Override
    public CompletableFuture<Boolean> accept(List<Reading> readings) {
        return twin.send(readings);
    }

    @Override
    public void reject(String source, String reason) {
        monitor.rejected(source, reason);
    }

    @Override
    public void close() {
        reporter.shutdown();
    }
}
