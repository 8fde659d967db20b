package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sends a run store's committed steps to InfluxDB on its own thread. It reads from the store, not from the running
 * simulation, so a server outage costs the run no time or memory. A point sent twice overwrites itself.
 */
public final class Exporter implements AutoCloseable {
    /** The points that the server would not take, as lines that can be sent again. */
    public static final String REJECTED = "influx-rejected.lp";

    private static final int BATCH_POINTS = 10_000;
    private static final long IDLE_MILLIS = 200;
    private static final long RETRY_MILLIS = 1000;

    private final Influx influx;
    private final Path store;
    private final RunReader reader;
    private final Monitor monitor;
    private final Thread thread = new Thread(this::follow, "influx-exporter");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile int sent;
    private volatile @Nullable RuntimeException lastFailure;

    /**
     * Starts sending: from step 0 if {@code fromTheFirst}, and otherwise after the steps that the server has.
     *
     * @throws RunFailure if the server does not take a first point
     */
    public Exporter(Influx influx, Path store, boolean fromTheFirst, Monitor monitor) {
        this.influx = influx;
        this.store = store;
        this.monitor = monitor;
        this.reader = RunReader.open(store).orElseThrow();
        this.sent = fromTheFirst ? 0 : stepsOnServer();
        try {
            influx.write(List.of(new Points(reader.run()).progress(sent)));
        } catch (Influx.Refusal refusal) {
            reader.close();
            throw refusal.inWords();
        }
        thread.setDaemon(true);
        thread.start();
    }

    private int stepsOnServer() {
        long start = reader.run().timeline().epochSecond(0);
        try {
            return influx
                    .query(
                            "SELECT \"steps\" FROM \"run\" WHERE \"id\" = "
                                    + Influx.literal(reader.run().get("id")) + " AND time = " + start + "s",
                            false)
                    .stream()
                    .mapToInt(series -> ((Number) series.getValues().get(0).get(1)).intValue())
                    .min()
                    .orElse(0);
        } catch (Influx.Refusal mayOnlyWrite) {
            return 0;
        }
    }

    private void follow() {
        try {
            long pause;
            do {
                int committed = reader.committedSteps();
                monitor.backlog(Math.max(0, committed - sent));
                pause = sent >= committed ? IDLE_MILLIS : sendBatch(committed) ? 0 : RETRY_MILLIS;
            } while (!closed.await(pause, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            lastFailure = e;
        }
    }

    private boolean sendBatch(int committed) {
        Points points = new Points(reader.run());
        int until = sent;
        while (until < committed && points.size() < BATCH_POINTS) {
            until = reader.stepFrom(until);
            points.add(reader.step(until++));
        }
        try {
            points.lines().forEach(this::write);
            influx.write(List.of(points.progress(until)));
        } catch (Influx.Refusal refusal) {
            if (lastFailure == null) {
                monitor.warning(refusal.getMessage() + " The points are kept, and will be sent when it is back.");
            }
            lastFailure = refusal;
            return false;
        }
        lastFailure = null;
        monitor.backlog(committed - until);
        sent = until;
        return true;
    }

    /**
     * Writes one measurement per request, so that a field type conflict in one measurement does not block the others.
     */
    private void write(String measurement, List<String> lines) {
        for (int from = 0; from < lines.size(); from += BATCH_POINTS) {
            List<String> part = lines.subList(from, Math.min(lines.size(), from + BATCH_POINTS));
            try {
                influx.write(part);
            } catch (Influx.Refusal refusal) {
                if (!refusal.concernsThePoints()) {
                    throw refusal;
                }
                setAside(part);
                monitor.rejected(
                        "influx",
                        "Points of " + measurement + " are set aside in " + store.resolveSibling(REJECTED) + ". "
                                + refusal.getMessage());
            }
        }
    }

    private void setAside(List<String> lines) {
        try {
            Files.write(store.resolveSibling(REJECTED), lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw RunFailure.writing(store.resolveSibling(REJECTED), e);
        }
    }

    /**
     * Waits until the server has the first {@code steps} steps.
     *
     * @throws RunFailure if no step is sent for longer than {@code timeout}
     */
    public void await(int steps, Duration timeout) {
        long lastProgress = System.nanoTime();
        for (int seen = sent; seen < steps; seen = sent) {
            monitor.check();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            lastProgress = sent > seen ? System.nanoTime() : lastProgress;
            RuntimeException reason = lastFailure;
            if (!thread.isAlive() || System.nanoTime() - lastProgress > timeout.toNanos()) {
                throw new RunFailure(
                        (reason == null ? "InfluxDB at " + influx + " takes too long." : reason.getMessage()) + " "
                                + (steps - sent) + " steps have not been sent. Nothing is lost: `parktwin export "
                                + store.getParent() + " --influx " + influx + "` sends them.");
            }
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(2 * RETRY_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        reader.close();
    }
}
