package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends a run store's committed steps to InfluxDB on its own thread. It reads from the store, not from the running
 * simulation, so a server outage costs the run no time or memory. A point sent twice overwrites itself.
 */
public final class Exporter implements AutoCloseable {
    /** The points that the server would not take, as lines that can be sent again. */
    public static final String REJECTED = "influx-rejected.lp";

    private static final int BATCH_POINTS = 10_000;
    private static final int BATCHES_A_PROGRESS = 10;
    private static final long IDLE_MILLIS = 200;
    private static final long RETRY_MILLIS = 1000;

    private final Influx influx;
    private final Path store;
    private final RunReader reader;
    private final Monitor monitor;
    private final Thread thread = new Thread(this::follow, "influx-exporter");
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Start start;
    private boolean begun;
    private boolean startHasExpired;
    private boolean hasExpired;
    private int batches;
    private volatile int sent;
    private volatile @Nullable RuntimeException lastFailure;

    /** Where the sending begins. */
    public enum Start {
        AT_STEP_0,
        /** After the steps that the server has. */
        WHERE_IT_ENDS,
        /** The same, and a server that is down is waited for in the background. */
        WHEN_IT_ANSWERS
    }

    /** Starts sending.
     *
     * @throws RunFailure if the server does not take a first point, and is not waited for
     */
    public Exporter(Influx influx, Path store, Start start, Monitor monitor) {
        this.influx = influx;
        this.store = store;
        this.monitor = monitor;
        this.start = start;
        this.reader = RunReader.open(store).orElseThrow();
        try {
            if (start != Start.WHEN_IT_ANSWERS) {
                begin();
            }
        } catch (Influx.Refusal refusal) {
            reader.close();
            throw refusal.inWords();
        }
        thread.setDaemon(true);
        thread.start();
    }

    private void begin() {
        if (start == Start.WHEN_IT_ANSWERS) {
            influx.prepare();
        }
        sent = start == Start.AT_STEP_0 ? 0 : stepsOnServer();
        writeProgress(sent);
        begun = true;
    }

    /** The progress is at the run's start, or once the server no longer keeps that, at the start of a recent day. */
    private int stepsOnServer() {
        Timeline timeline = reader.run().timeline();
        long end = timeline.epochSecond(reader.committedSteps());
        return Stream.of(
                        "time = " + timeline.epochSecond(0) + "s",
                        "time > " + Math.max(timeline.epochSecond(0), end - 2L * Durations.DAY) + "s AND time <= " + end
                                + "s")
                .mapToInt(time -> {
                    try {
                        return influx
                                .query(
                                        "SELECT \"steps\" FROM \"run\" WHERE \"id\" = "
                                                + Influx.literal(reader.run().get("id")) + " AND " + time,
                                        false)
                                .stream()
                                .flatMap(series -> series.getValues().stream())
                                .mapToInt(row -> ((Number) row.get(1)).intValue())
                                .max()
                                .orElse(0);
                    } catch (Influx.Refusal mayOnlyWrite) {
                        return 0;
                    }
                })
                .max()
                .orElse(0);
    }

    private void writeProgress(int steps) {
        int day = reader.run().timeline().stepsIn(Durations.DAY);
        try {
            influx.write(List.of(new Points(reader.run()).progress(steps, startHasExpired ? steps / day * day : 0)));
        } catch (Influx.Refusal refusal) {
            if (refusal.expired().isEmpty()) {
                throw refusal;
            } else if (!startHasExpired) {
                startHasExpired = true;
                writeProgress(steps);
            }
        }
    }

    private void follow() {
        try {
            long pause;
            do {
                int committed = reader.committedSteps();
                monitor.backlog(Math.max(0, committed - sent));
                pause = begun && sent >= committed ? IDLE_MILLIS : sendBatch(committed) ? 0 : RETRY_MILLIS;
            } while (!closed.await(pause, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            lastFailure = e;
        }
    }

    private boolean sendBatch(int committed) {
        try {
            if (!begun) {
                begin();
            }
            Points points = new Points(reader.run());
            int until = sent;
            while (until < committed && points.size() < BATCH_POINTS) {
                until = reader.stepFrom(until);
                points.add(reader.step(until++));
            }
            write(points);
            if (until >= committed || ++batches % BATCHES_A_PROGRESS == 0) {
                writeProgress(until);
            }
            lastFailure = null;
            monitor.backlog(Math.max(0, committed - until));
            sent = until;
            return true;
        } catch (Influx.Refusal | RunFailure refusal) {
            if (lastFailure == null) {
                monitor.warning(refusal.getMessage() + " The points are kept, and will be sent when it is back.");
            }
            lastFailure = refusal;
            return false;
        }
    }

    /** All measurements go in one request, since a server may take a second for each. Only if that is refused do they go one by one, so that a conflict in one does not block the others. */
    private void write(Points points) {
        if (points.size() <= 2 * BATCH_POINTS && points.size() > 0) {
            try {
                writeUnlessExpired(
                        points.lines().values().stream().flatMap(List::stream).toList());
                return;
            } catch (Influx.Refusal refusal) {
                if (!refusal.concernsThePoints()) {
                    throw refusal;
                }
            }
        }
        points.lines().forEach(this::write);
    }

    private void writeUnlessExpired(List<String> lines) {
        try {
            influx.write(lines);
        } catch (Influx.Refusal refusal) {
            int count = refusal.expired().orElseThrow(() -> refusal);
            if (!hasExpired) {
                monitor.warning(
                        "InfluxDB at " + influx
                                + " keeps no points as old as some of this run's. They are passed over, and counted in the metrics.");
            }
            hasExpired = true;
            monitor.expired(count);
        }
    }

    private void write(String measurement, List<String> lines) {
        for (int from = 0; from < lines.size(); from += BATCH_POINTS) {
            List<String> part = lines.subList(from, Math.min(lines.size(), from + BATCH_POINTS));
            try {
                writeUnlessExpired(part);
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
