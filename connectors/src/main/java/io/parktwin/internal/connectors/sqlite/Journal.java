package io.parktwin.internal.connectors.sqlite;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.live.Meters;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes down all that reaches a live twin, on a thread of its own. Whatever waits is synced to disk in one commit; only
 * then does it get to the meters, and is it acknowledged.
 */
public final class Journal implements AutoCloseable {
    static final int FORMAT = 1;

    /** Readings that may wait for the disk. Beyond this, senders are refused. */
    private static final int MOST_WAITING = 500_000;

    private interface Write {
        Runnable to() throws SQLException;
    }

    private record Job(Write write, CompletableFuture<Boolean> done) {}

    private final Path path;
    private final Connection connection;
    private final Meters meters;
    private final int[] ids;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Thread thread = new Thread(this::work, "journal");
    private volatile boolean closed;
    private volatile @Nullable RunFailure failure;
    private long number;

    /** Opens a journal, or begins it. */
    public Journal(Path path, List<Point> points, Meters meters) {
        this.path = path;
        this.meters = meters;
        try {
            connection = RunReader.connect(path);
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
                connection.setAutoCommit(false);
                if (RunReader.format(connection) == 0) {
                    statement.executeUpdate(RunStore.script("journal.sql"));
                }
            }
            for (Point point : points) {
                execute("INSERT OR IGNORE INTO points (name) VALUES (?)", point.name());
            }
            connection.commit();
        } catch (SQLException | IOException e) {
            throw new RunFailure("Cannot write " + path + ": " + e.getMessage(), e);
        }
        try (JournalReader reader = new JournalReader(path)) {
            Map<String, Integer> known = reader.points();
            ids = points.stream()
                    .mapToInt(point -> requireNonNull(known.get(point.name())))
                    .toArray();
            number = reader.lastNumber();
        }
        thread.start();
    }

    /** Completes once they are on disk and in the meters; with false if too many are waiting, and these were dropped. */
    public CompletableFuture<Boolean> add(List<Reading> readings) {
        if (waiting.addAndGet(readings.size()) > MOST_WAITING) {
            waiting.addAndGet(-readings.size());
            return CompletableFuture.completedFuture(false);
        }
        return submit(() -> {
            PreparedStatement insert = statement("INSERT INTO readings VALUES (?, ?, ?, ?)");
            for (Reading reading : readings) {
                insert.setLong(1, ++number);
                insert.setInt(2, ids[reading.point()]);
                insert.setLong(3, reading.millis());
                insert.setObject(4, Double.isNaN(reading.value()) ? null : reading.value());
                insert.addBatch();
            }
            insert.executeBatch();
            waiting.addAndGet(-readings.size());
            long last = number;
            return () -> meters.add(readings, last);
        });
    }

    public CompletableFuture<Boolean> add(Revision forecast) {
        return submit(() -> {
            long own = ++number;
            execute(
                    "INSERT INTO forecasts VALUES (?, ?, ?, ?, ?)",
                    own,
                    forecast.series(),
                    forecast.firstStep(),
                    forecast.endStep(),
                    Json.write(Json.exact(forecast.values())));
            return () -> meters.add(
                    JournalReader.forecast(own, forecast.series(), forecast.firstStep(), forecast.values()), own);
        });
    }

    public CompletableFuture<Boolean> add(JournalEntry look) {
        return write(
                "INSERT INTO looks VALUES (NULL, ?, ?, ?, ?, ?)",
                Words.of(look.kind()),
                look.step(),
                look.millis(),
                look.seen(),
                look.detail());
    }

    /** Notes a set-point that went out, or a change of an alarm. */
    public void log(long millis, String kind, String subject, String json) {
        var unused = write("INSERT INTO log VALUES (?, ?, ?, ?)", millis, kind, subject, json);
    }

    /** Removes what was seen before a step, which begins at some time. The newest input stays, so that its number is not used again. */
    public void forgetBefore(int step, long millis) {
        var unused = submit(() -> {
            execute(
                    "DELETE FROM readings WHERE number < (SELECT seen FROM looks WHERE step < ? AND kind = 'settle' ORDER BY look DESC LIMIT 1)",
                    step);
            execute("DELETE FROM forecasts WHERE end_step < ? AND number < (SELECT max(number) FROM forecasts)", step);
            execute("DELETE FROM looks WHERE step < ?", step);
            execute("DELETE FROM log WHERE time_ms < ?", millis);
            return () -> {};
        });
    }

    private CompletableFuture<Boolean> write(String sql, Object... cells) {
        return submit(() -> {
            execute(sql, cells);
            return () -> {};
        });
    }

    private CompletableFuture<Boolean> submit(Write write) {
        Job job = new Job(write, new CompletableFuture<>());
        jobs.add(job);
        if (closed && jobs.remove(job)) {
            job.done().complete(false);
        }
        return job.done();
    }

    private void work() {
        List<Job> batch = new ArrayList<>();
        while (!closed || !jobs.isEmpty()) {
            try {
                Optional.ofNullable(jobs.poll(100, TimeUnit.MILLISECONDS)).ifPresent(batch::add);
                jobs.drainTo(batch);
                if (failure == null && !batch.isEmpty()) {
                    List<Runnable> afterwards = new ArrayList<>();
                    for (Job job : batch) {
                        afterwards.add(job.write().to());
                    }
                    connection.commit();
                    afterwards.forEach(Runnable::run);
                }
            } catch (SQLException | InterruptedException e) {
                failure = new RunFailure("Cannot write " + path + ": " + e.getMessage(), e);
            }
            batch.forEach(job -> job.done().complete(failure == null));
            batch.clear();
        }
    }

    /**
     * Reports a failure of its thread.
     *
     * @throws RunFailure if it cannot write
     */
    public void check() {
        RunFailure reason = failure;
        if (reason != null) {
            throw reason;
        }
    }

    private PreparedStatement statement(String sql) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        return statement;
    }

    private void execute(String sql, Object... cells) throws SQLException {
        PreparedStatement statement = statement(sql);
        for (int i = 0; i < cells.length; i++) {
            statement.setObject(i + 1, cells[i]);
        }
        statement.executeUpdate();
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join();
            connection.close();
        } catch (SQLException | InterruptedException e) {
            throw new RunFailure("Cannot close " + path + ": " + e.getMessage(), e);
        }
    }
}
