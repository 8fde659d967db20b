package io.parktwin.internal.connectors.sqlite;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.DayPlan;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.OperatorAction;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Revision;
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
import java.util.Objects;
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
public final class SqliteJournal implements Journal {

    /** Readings that may wait for the disk. Beyond this, senders are refused. */
    private static final int MOST_WAITING = 500_000;

    private interface Write {
        Runnable to() throws SQLException;
    }

    private record Job(Write write, CompletableFuture<Boolean> done) {}

    private final Path path;
    private final Connection connection;
    private final Inputs inputs;
    private final Park park;
    private final int[] ids;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final BlockingQueue<Job> jobs = new LinkedBlockingQueue<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Thread thread = new Thread(this::work, "journal");
    private volatile boolean closed;
    private volatile @Nullable RunFailure failure;
    private long number;

    /** Opens a journal, and brings it to the current format; or begins it. */
    public SqliteJournal(Path path, Park park, List<Point> points, Inputs inputs) {
        this.path = path;
        this.park = park;
        this.inputs = inputs;
        try {
            connection = RunReader.connect(path);
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
                connection.setAutoCommit(false);
                if (RunReader.format(connection) == 0) {
                    statement.executeUpdate(RunStore.script("journal.sql"));
                }
                if (RunReader.format(connection) == 1) {
                    statement.executeUpdate(RunStore.script("journal-2.sql"));
                }
            }
            execute("CREATE INDEX IF NOT EXISTS log_by_kind ON log (kind, time_ms) WHERE kind <> 'set_point'");
            execute("CREATE INDEX IF NOT EXISTS manual_looks ON looks (look) WHERE kind = 'manual'");
            for (Point point : points) {
                execute("INSERT OR IGNORE INTO points (name) VALUES (?)", point.name());
            }
            connection.commit();
        } catch (SQLException | IOException e) {
            throw new RunFailure("Cannot write " + path + ": " + e.getMessage(), e);
        }
        try (SqliteJournalReader reader = new SqliteJournalReader(path)) {
            Map<String, Integer> known = reader.points();
            ids = points.stream()
                    .mapToInt(point -> requireNonNull(known.get(point.name())))
                    .toArray();
            number = reader.lastNumber();
        }
        thread.start();
    }

    @Override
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
            return () -> inputs.add(readings, last);
        });
    }

    @Override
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
            return () -> inputs.add(
                    SqliteJournalReader.forecast(own, forecast.series(), forecast.firstStep(), forecast.values()), own);
        });
    }

    @Override
    public CompletableFuture<Boolean> add(JournalEntry entry) {
        return submit(() -> {
            execute(
                    "INSERT INTO looks VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                    EntryRows.kind(entry),
                    entry.step(),
                    entry.millis(),
                    entry.seen(),
                    EntryRows.detail(entry),
                    EntryRows.answers(entry));
            return () -> {};
        });
    }

    @Override
    public void logSetPoint(long millis, String device, double kw, String why) {
        log(
                millis,
                "set_point",
                device,
                Json.write(Json.object().put("kw", Json.finite(kw)).put("why", why)));
    }

    @Override
    public void log(long millis, Alarm alarm) {
        log(millis, "alarm", alarm.subject(), AlarmJson.announcement(alarm, park));
    }

    @Override
    public void log(long millis, DayPlan plan) {
        log(
                millis,
                "plan",
                "",
                Json.write(Json.object()
                        .put("step", plan.step())
                        .putPOJO(
                                "slots",
                                Json.list(
                                        plan.slots(),
                                        slot -> Json.exact(slot.first(), slot.end(), slot.cost(), slot.co2Kg())))));
    }

    @Override
    public void log(OperatorAction action) {
        log(action.millis(), "action", action.by(), Json.write(Json.object().put("what", action.what())));
    }

    private void log(long millis, String kind, String subject, String json) {
        var unused = submit(() -> {
            execute("INSERT INTO log VALUES (?, ?, ?, ?)", millis, kind, subject, json);
            return () -> {};
        });
    }

    /** The newest input stays, so that its number is not used again. So do the overrides in force, and the last word on each alarm. */
    @Override
    public void forgetBefore(int step, long millis) {
        var unused = submit(() -> {
            execute(
                    "DELETE FROM readings WHERE number < (SELECT seen FROM looks WHERE step < ? AND kind = 'settle' ORDER BY look DESC LIMIT 1)",
                    step);
            execute("DELETE FROM forecasts WHERE end_step < ? AND number < (SELECT max(number) FROM forecasts)", step);
            execute(
                    "DELETE FROM looks WHERE look < coalesce((SELECT look FROM looks WHERE step >= ? ORDER BY look LIMIT 1), 1e18) AND look <> coalesce((SELECT max(look) FROM looks WHERE kind = 'manual'), 0)",
                    step);
            execute(
                    "DELETE FROM log WHERE rowid < coalesce((SELECT rowid FROM log WHERE time_ms >= ? ORDER BY rowid LIMIT 1), 1e18) AND rowid NOT IN ("
                            + SqliteJournalReader.LATEST_ALARMS + ")",
                    millis);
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
            } catch (SQLException | InterruptedException | RuntimeException e) {
                failure = new RunFailure(
                        "Cannot write " + path + ": " + Objects.toString(e.getMessage(), e.toString()), e);
            }
            batch.forEach(job -> job.done().complete(failure == null));
            batch.clear();
        }
    }

    @Override
    public void check() {
        RunFailure reason = failure;
        if (reason != null) {
            throw reason;
        } else if (!closed && !thread.isAlive()) {
            throw new RunFailure("Cannot write " + path + ": its thread has ended.");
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

    private void execute(String sql, @Nullable Object... cells) throws SQLException {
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
