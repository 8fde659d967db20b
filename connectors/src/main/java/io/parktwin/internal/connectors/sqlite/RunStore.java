package io.parktwin.internal.connectors.sqlite;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonSerializable;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.Spread;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a run to its store. Steps are committed whole, a batch at a time. */
public final class RunStore implements StepListener, AutoCloseable {
    private static final long LEAST_HISTORY_SECONDS = 28L * Durations.DAY;
    private static final long MOST_HISTORY_SECONDS = 400L * Durations.DAY;
    private static final int MOST_HISTORY_STEPS = 40_000;

    private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final Path path;
    private final Study study;
    private final Connection connection;
    private final Map<String, PreparedStatement> inserts = new HashMap<>();
    /** Null if the store has the plain tables. */
    private final @Nullable PackedRows packed;

    private boolean broken;
    private long lastCommit = System.nanoTime();

    /**
     * Opens a store to write to. One that holds no run yet is set up for this one.
     *
     * @param about the rows of the table {@code run}
     */
    public RunStore(Path path, Study study, List<State> initial, Map<String, String> about) {
        this.path = path;
        this.study = study;
        try {
            connection = RunReader.connect(path);
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate(
                        "PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
                connection.setAutoCommit(false);
                boolean isNew = RunReader.format(connection) == 0;
                if (isNew) {
                    statement.executeUpdate(script("schema.sql"));
                    for (Map.Entry<String, String> entry : about.entrySet()) {
                        insert("run", entry.getKey(), entry.getValue());
                    }
                    describe(initial, Map.of());
                }
                if (RunReader.format(connection) == 1) {
                    statement.executeUpdate(script("schema-2.sql"));
                }
                if (isNew && PackedRows.suits(study.park(), about)) {
                    pack(statement);
                }
                try (ResultSet found =
                        statement.executeQuery("SELECT 1 FROM sqlite_schema WHERE name = 'packed_events'")) {
                    packed = found.next() ? new PackedRows(study) : null;
                }
            }
            commit();
        } catch (SQLException | IOException e) {
            throw failure(e);
        }
    }

    static String script(String name) throws IOException {
        try (InputStream schema = requireNonNull(RunStore.class.getResourceAsStream(name))) {
            return new String(schema.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void pack(Statement statement) throws SQLException, IOException {
        statement.executeUpdate(script("schema-packed.sql"));
        List<PackedRows.Place> places = new PackedRows(study).places();
        for (int place = 0; place < places.size(); place++) {
            insert("packed_places", places.get(place).field(), places.get(place).item(), place);
        }
    }

    /** Describes the park anew in a store whose steps some work renumbers, all in one transaction. */
    void redescribe(StoreExtension.Renumbering work, List<State> initial) {
        try (Statement statement = connection.createStatement()) {
            describe(initial, work.apply(statement));
            commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** {@code histories} has, by name, the stored past of the series that have one already. */
    private void describe(List<State> initial, Map<String, String> histories) throws SQLException {
        Park park = study.park();
        for (int bus = 0; bus < park.buses().size(); bus++) {
            insert(
                    "buses",
                    bus,
                    park.buses().get(bus).name(),
                    park.buses().get(bus).carrier());
        }
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            insert(
                    "devices",
                    d,
                    device.name(),
                    device.type(),
                    Json.write(device.ports()),
                    StateJson.of(initial.get(d)));
        }
        for (int s = 0; s < study.series().series().size(); s++) {
            Series series = study.series().series().get(s);
            int history = Math.min(series.historySteps(), historySteps(park.timeline()));
            insert(
                    "series",
                    s,
                    series.name(),
                    isKnown(s) ? "known" : series.isUncertain() ? "forecast" : "surprise",
                    histories.containsKey(series.name())
                            ? histories.get(series.name())
                            : Json.exact(IntStream.range(-history, 0)
                                    .mapToDouble(series::at)
                                    .toArray()));
        }
    }

    private boolean isKnown(int series) {
        return study.series().series().get(series).foresight() instanceof Foresight.Known;
    }

    @Override
    public void settled(SettledStep step) {
        try {
            addFlows(step);
            for (Revision revision : step.published()) {
                insert(
                        "published",
                        revision.identity(),
                        step.step(),
                        revision.series(),
                        revision.firstStep(),
                        Json.exact(revision.values()));
            }
            if (step.decision().issued() != null) {
                add(step.step(), step.decision().issued());
            }
            if (System.nanoTime() - lastCommit > COMMIT_NANOS) {
                commit();
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Puts a step in the place of the stored one. Its schedule and forecasts stay, and nothing is committed before {@link #flush}. */
    public void replace(SettledStep step) {
        try (Statement statement = connection.createStatement()) {
            for (String table : List.of("steps", "events", "shortfalls", "estimates")) {
                statement.executeUpdate("DELETE FROM " + table + " WHERE step = " + step.step());
            }
            addFlows(step);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void addFlows(SettledStep step) throws SQLException {
        Decision decision = step.decision();
        insert(
                "steps",
                step.step(),
                study.park().timeline().stamp(step.step()),
                Words.of(decision.basis()),
                Json.exact(step.moment().values()),
                Json.exact(decision.prices()));
        for (int d = 0; d < step.entries().size(); d++) {
            Flow flow = step.entries().get(d).flow();
            Bill bill = step.entries().get(d).bill();
            List<SetPoint> asked = decision.setPoints().get(d);
            List<@Nullable Object> cells = new ArrayList<>(List.of(step.step(), d));
            cells.addAll(
                    packed != null
                            ? PackedRows.event(asked, flow)
                            : Arrays.asList(
                                    SetPointJson.of(asked),
                                    SetPointJson.of(flow.reached()),
                                    Json.exact(flow.kw()),
                                    StateJson.of(flow.state())));
            Collections.addAll(
                    cells,
                    bill.energy(),
                    bill.operation(),
                    bill.starts(),
                    bill.demandCharge(),
                    bill.co2Kg(),
                    bill.pollutingKwh(),
                    bill.pollutants(),
                    bill.quota(),
                    bill.fixed(),
                    bill.taxes());
            insert(packed != null ? "packed_events" : "events", cells.toArray());
        }
        for (int bus = 0; bus < step.balances().size(); bus++) {
            SettledStep.Balance balance = step.balances().get(bus);
            if (!balance.equals(SettledStep.Balance.SOUND)) {
                insert(
                        "shortfalls",
                        step.step(),
                        bus,
                        balance.unservedKw(),
                        balance.missingKw(),
                        balance.spilledKw(),
                        balance.unexplainedKw(),
                        Json.write(balance.limits()));
            }
        }
        if (!step.estimated().isEmpty()) {
            insert(
                    "estimates",
                    step.step(),
                    Json.write(new TreeSet<>(step.estimated().series())),
                    Json.write(new TreeSet<>(step.estimated().devices())));
        }
    }

    private void add(int step, Schedule schedule) throws SQLException {
        if (packed != null) {
            insert(
                    "packed_schedules",
                    step,
                    Words.of(schedule.reason()),
                    schedule.optimal(),
                    schedule.gap(),
                    packed.arrays(schedule));
            return;
        }
        Outlook outlook = schedule.outlook();
        insert(
                "schedules",
                step,
                Words.of(schedule.reason()),
                schedule.optimal(),
                schedule.gap(),
                Json.write(outlook.edges()),
                Json.rounded(schedule.costs(), 6),
                Json.rounded(schedule.prices(), 6));
        for (int d = 0; d < schedule.plans().size(); d++) {
            Schedule.Plan plan = schedule.plans().get(d);
            boolean hasModes = study.park().devices().get(d).isCommitted();
            insert(
                    "plans",
                    step,
                    d,
                    Json.rounded(PackedRows.keptKw(study.park().devices().get(d), plan), 3),
                    hasModes ? Json.write(plan.modes()) : null,
                    plan.levelKwh().length == 0 ? null : Json.rounded(plan.levelKwh(), 3));
        }
        for (int s = 0; s < study.series().series().size(); s++) {

            if (!isKnown(s)) {
                Optional<Spread> spread = outlook.spreadOf(s);
                insert(
                        "forecasts",
                        step,
                        s,
                        Json.exact(outlook.valuesOf(s)),
                        spread.map(one -> Json.brief(one.low())).orElse(null),
                        spread.map(one -> Json.brief(one.high())).orElse(null));
            }
        }
    }

    /** How much history of each series is stored: all that the dispatcher learns from, so that a replay can repeat it, unless steps are short. */
    static int historySteps(Timeline timeline) {
        return Math.max(
                timeline.stepsIn(LEAST_HISTORY_SECONDS),
                Math.min(MOST_HISTORY_STEPS, timeline.stepsIn(MOST_HISTORY_SECONDS)));
    }

    /** Commits the steps so far. */
    public void flush() {
        try {
            commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Deletes the steps and schedules before {@code step}. */
    public void forgetBefore(int step) {
        try (Statement statement = connection.createStatement()) {
            commit();
            for (String table : List.of("steps", "events", "shortfalls", "estimates", "published")) {
                statement.executeUpdate("DELETE FROM " + table + " WHERE step < " + step);
            }
            for (String table : List.of("schedules", "plans", "forecasts")) {
                statement.executeUpdate("DELETE FROM " + table + " WHERE issued_step < " + step);
            }
            commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Sets a row of the table {@code run}. A {@code summary} marks the run as complete. */
    public void put(String key, String value) {
        try (PreparedStatement mark = connection.prepareStatement("INSERT OR REPLACE INTO run VALUES (?, ?)")) {
            mark.setString(1, key);
            mark.setString(2, value);
            mark.executeUpdate();
            commit();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Leaves WAL mode, so that the store is one file and opens from a read-only folder. No write may follow. */
    public void seal() {
        try {
            connection.setAutoCommit(true);
            try (Statement statement = connection.createStatement()) {

                statement.execute("PRAGMA busy_timeout = 0");
                statement.execute("PRAGMA journal_mode = DELETE");
            } catch (SQLException readerHasItOpen) {
                // It stays in WAL mode, and is complete all the same.
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void insert(String table, @Nullable Object... cells) throws SQLException {
        PreparedStatement insert = inserts.get(table);
        if (insert == null) {
            insert = connection.prepareStatement(
                    "INSERT INTO " + table + " VALUES (?" + ",?".repeat(cells.length - 1) + ")");
            inserts.put(table, insert);
        }
        for (int i = 0; i < cells.length; i++) {
            insert.setObject(i + 1, cells[i] instanceof JsonSerializable json ? Json.write(json) : cells[i]);
        }
        insert.addBatch();
    }

    private void commit() throws SQLException {
        if (broken) {
            throw new SQLException("an earlier write failed, so the batch may hold a part of a step");
        }
        for (PreparedStatement insert : inserts.values()) {
            insert.executeBatch();
        }
        connection.commit();
        lastCommit = System.nanoTime();
    }

    private RunFailure failure(Exception cause) {
        broken = true;
        return new RunFailure("Cannot write " + path + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
