package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.PlanJson;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Estimated;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Issue;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the committed steps of a run store, which may still be growing. */
public final class RunReader implements StoredSteps, AutoCloseable {
    private static final int FORMAT = 2;
    private static final int ROWS_AT_ONCE = 10_000;
    private static final long EARLIER_SECONDS = 57L * Durations.DAY;
    private static final int MOST_EARLIER_STEPS = 6000;

    private final Queries queries;
    private final int format;
    private final StoredRun run;
    private final Timeline timeline;
    private Optional<Schedule> last = Optional.empty();

    private RunReader(Path path, Connection connection, int format) {
        this.format = format;
        this.queries = new Queries(path, connection);
        Map<String, String> about = new TreeMap<>();
        rows("SELECT key, value FROM run", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(entry -> about.put(entry.getKey(), entry.getValue()));
        run = new StoredRun(
                about,
                names("buses"),
                names("devices"),
                rows(
                        "SELECT ports FROM devices ORDER BY device",
                        row -> JsonValue.of(row.getString(1)).wholes()),
                rows(
                        "SELECT initial_state FROM devices ORDER BY device",
                        row -> StateJson.read(JsonValue.of(row.getString(1)))),
                names("series"));
        timeline = run.timeline();
    }

    /**
     * Opens a store, or nothing if there is none or it was never set up.
     *
     * @throws BadInput if the file is something else
     */
    public static Optional<RunReader> open(Path path) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try {
            Connection connection = connect(path);
            int format = format(connection);
            if (format >= 1 && format <= FORMAT) {
                return Optional.of(new RunReader(path, connection, format));
            }
            connection.close();
            if (format == 0) {
                return Optional.empty();
            }
            throw new BadInput(path + " has format " + format + ", and this version reads formats up to " + FORMAT
                    + ". Use a later Parktwin.");
        } catch (SQLException e) {
            throw new BadInput(path + " cannot be read as a run store: " + e.getMessage());
        }
    }

    /** As a URI, a path can hold ? and # without the driver reading them as options. */
    static Connection connect(Path path) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:sqlite:" + path.toAbsolutePath().toUri());
    }

    static int format(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("PRAGMA user_version")) {
            return row.getInt(1);
        }
    }

    /** Keeps this reader to the store as it is now, whatever a live twin adds, corrects or deletes meanwhile. */
    public RunReader frozen() {
        queries.freeze();
        var unused = committedSteps();
        return this;
    }

    public StoredRun run() {
        return run;
    }

    @Override
    public int committedSteps() {
        return rows("SELECT coalesce(max(step) + 1, 0) FROM steps", row -> row.getInt(1))
                .get(0);
    }

    @Override
    public int stepFrom(int step) {
        return rows("SELECT coalesce(min(step), -1) FROM steps WHERE step >= ?", row -> row.getInt(1), step)
                .get(0);
    }

    @Override
    public int stepBefore(int step) {
        return rows("SELECT coalesce(max(step), -1) FROM steps WHERE step < ?", row -> row.getInt(1), step)
                .get(0);
    }

    /** The ranges of consecutive stored steps, each as {first, last + 1}. */
    public List<int[]> stretches() {
        return rows(
                "SELECT min(step), max(step) + 1 FROM (SELECT step, step - row_number() OVER (ORDER BY step) AS stretch FROM steps) GROUP BY stretch ORDER BY 1",
                row -> new int[] {row.getInt(1), row.getInt(2)});
    }

    @Override
    public void readings(int from, int to, ObjIntConsumer<double[]> taker) {
        for (int first = stepFrom(from); first >= 0 && first < to; first = stepFrom(first + ROWS_AT_ONCE)) {
            rows(
                            "SELECT step, readings FROM steps WHERE step >= ? AND step < ?",
                            row -> Map.entry(row.getInt(1), values(row.getString(2))),
                            first,
                            Math.min(to, first + ROWS_AT_ONCE))
                    .forEach(row -> taker.accept(row.getValue(), row.getKey()));
        }
    }

    /** The values of a series before the first step. */
    double[] history(int series) {
        return rows("SELECT history FROM series WHERE series = ?", row -> values(row.getString(1)), series)
                .get(0);
    }

    /** What the run knew of a series in advance, over some steps and the weeks before, whose errors its reserves rested on. */
    Foresight foresight(int series, int from, int to) {
        return switch (rows("SELECT foresight FROM series WHERE series = ?", row -> row.getString(1), series)
                .get(0)) {
            case "known" -> new Foresight.Known();
            case "surprise" -> new Foresight.FromPast(Foresight.Method.SURPRISE);
            default ->
                Foresight.Issued.of(rows(
                        "SELECT issued_step, edges, expected, coalesce(low, '[]'), coalesce(high, '[]') FROM forecasts JOIN schedules USING (issued_step) WHERE series = ? AND issued_step >= ? AND issued_step < ? ORDER BY issued_step",
                        row -> new Issue(
                                row.getInt(1),
                                JsonValue.of(row.getString(2)).wholes(),
                                JsonValue.of(row.getString(3)).numbers(),
                                JsonValue.of(row.getString(4)).numbers(),
                                JsonValue.of(row.getString(5)).numbers()),
                        series,
                        from
                                - Math.max(
                                        timeline.stepsIn(Long.parseLong(run.get("horizon_s"))),
                                        Math.min(MOST_EARLIER_STEPS, timeline.stepsIn(EARLIER_SECONDS))),
                        to));
        };
    }

    /** The schedule that was in force in a step, if any was. */
    public Optional<Schedule> scheduleAt(int step) {
        return rows(
                        "SELECT issued_step FROM schedules WHERE issued_step <= ? ORDER BY issued_step DESC LIMIT 1",
                        row -> row.getInt(1),
                        step)
                .stream()
                .flatMap(issued -> {
                    last = last.filter(kept -> kept.outlook().firstStep() == issued)
                            .or(() -> schedule(issued));
                    return last.stream();
                })
                .filter(schedule -> schedule.outlook().endStep() > step)
                .findFirst();
    }

    /**
     * A committed step. A schedule comes rounded as it is stored, and its outlook has NaN for series known in advance.
     */
    public SettledStep step(int step) {
        return step(step, schedule(step).orElse(null));
    }

    @Override
    public SettledStep bareStep(int step) {
        return step(step, null);
    }

    private SettledStep step(int step, @Nullable Schedule issued) {
        List<List<SetPoint>> asked = new ArrayList<>();
        List<SettledStep.Entry> entries = rows(
                "SELECT set_points, reached, kw, state, energy, operation, starts, demand_charge, co2_kg, polluting_kwh, pollutants, quota, "
                        + (format == 1 ? "0, 0" : "fixed, taxes") + " FROM events WHERE step = ? ORDER BY device",
                row -> {
                    asked.add(SetPointJson.read(JsonValue.of(row.getString(1))));
                    return new SettledStep.Entry(
                            new Flow(
                                    JsonValue.of(row.getString(3)).numbers(),
                                    SetPointJson.read(JsonValue.of(row.getString(2))),
                                    StateJson.read(JsonValue.of(row.getString(4)))),
                            new Bill(
                                    row.getDouble(5),
                                    row.getDouble(6),
                                    row.getDouble(7),
                                    row.getDouble(8),
                                    row.getDouble(9),
                                    row.getDouble(10),
                                    row.getDouble(11),
                                    row.getDouble(12),
                                    row.getDouble(13),
                                    row.getDouble(14)));
                },
                step);
        List<SettledStep.Balance> balances =
                new ArrayList<>(Collections.nCopies(run.buses().size(), SettledStep.Balance.SOUND));
        rows(
                "SELECT bus, unserved_kw, missing_kw, spilled_kw, unexplained_kw, limits FROM shortfalls WHERE step = ?",
                row -> balances.set(
                        row.getInt(1),
                        new SettledStep.Balance(
                                row.getDouble(2),
                                row.getDouble(3),
                                row.getDouble(4),
                                row.getDouble(5),
                                JsonValue.of(row.getString(6)).list().stream()
                                        .map(JsonValue::text)
                                        .toList())),
                step);
        List<Revision> published = rows(
                "SELECT identity, series, first_step, expected FROM published WHERE step = ? ORDER BY rowid",
                row -> new Revision(
                        row.getString(1),
                        step,
                        row.getInt(2),
                        row.getInt(3),
                        JsonValue.of(row.getString(4)).numbers()),
                step);

        return rows(
                        "SELECT basis, readings, prices FROM steps WHERE step = ?",
                        row -> new SettledStep(
                                step,
                                Moment.of(timeline, step, 1, values(row.getString(2))),
                                new Decision(
                                        asked,
                                        Decision.Basis.valueOf(row.getString(1).toUpperCase(Locale.ROOT)),
                                        JsonValue.of(row.getString(3)).numbers(),
                                        issued),
                                entries,
                                balances,
                                published),
                        step)
                .get(0)
                .with(estimates(step, step + 1).getOrDefault(step, Estimated.NOTHING));
    }

    @Override
    public Map<Integer, Estimated> estimates(int from, int to) {
        return format == 1
                ? Map.of()
                : rows(
                                "SELECT step, series, devices FROM estimates WHERE step >= ? AND step < ?",
                                row -> Map.entry(
                                        row.getInt(1),
                                        new Estimated(indexes(row.getString(2)), indexes(row.getString(3)))),
                                from,
                                to)
                        .stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Set<Integer> publishedSince(int step, int leastSteps) {
        return Set.copyOf(rows(
                "SELECT DISTINCT series FROM published WHERE step >= ? AND json_array_length(expected) >= ?",
                row -> row.getInt(1),
                step,
                leastSteps));
    }

    /** A series that was added later has no value in the steps before. */
    private static double[] values(String json) {
        return JsonValue.of(json).list().stream()
                .mapToDouble(value -> value.numberOr(Double.NaN))
                .toArray();
    }

    @Override
    public int presentDevicesSince() {
        return Integer.parseInt(run.about().getOrDefault(StoreExtension.SINCE, "0"));
    }

    private static Set<Integer> indexes(String json) {
        return Arrays.stream(JsonValue.of(json).wholes()).boxed().collect(Collectors.toSet());
    }

    private Optional<Schedule> schedule(int step) {
        return rows(
                        "SELECT reason, optimal, gap, edges, costs, prices FROM schedules WHERE issued_step = ?",
                        row -> new Schedule(
                                Schedule.Reason.valueOf(row.getString(1).toUpperCase(Locale.ROOT)),
                                outlook(step, JsonValue.of(row.getString(4)).wholes()),
                                plans(step),
                                JsonValue.of(row.getString(6)).table(),
                                JsonValue.of(row.getString(5)).numbers(),
                                row.getDouble(3),
                                row.getBoolean(2)),
                        step)
                .stream()
                .findFirst();
    }

    private Outlook outlook(int step, int[] edges) {
        double[][] values = new double[edges.length - 1][run.series().size()];
        Arrays.stream(values).forEach(slot -> Arrays.fill(slot, Double.NaN));
        rows(
                        "SELECT series, expected FROM forecasts WHERE issued_step = ?",
                        row -> Map.entry(
                                row.getInt(1), JsonValue.of(row.getString(2)).numbers()),
                        step)
                .forEach(forecast -> IntStream.range(0, values.length)
                        .forEach(slot -> values[slot][forecast.getKey()] = forecast.getValue()[slot]));
        return Outlook.of(timeline, edges, values, List.of());
    }

    private List<Schedule.Plan> plans(int step) {
        return rows(
                "SELECT kw, modes, level_kwh FROM plans WHERE issued_step = ? ORDER BY device",
                row -> PlanJson.read(
                        JsonValue.of(row.getString(1)), JsonValue.of(row.getString(2)), JsonValue.of(row.getString(3))),
                step);
    }

    private List<String> names(String table) {
        return rows("SELECT name FROM " + table + " ORDER BY rowid", row -> row.getString(1));
    }

    private <T> List<T> rows(String sql, Queries.Row<T> reader, long... arguments) {
        return queries.rows(sql, reader, arguments);
    }

    @Override
    public void close() {
        queries.close();
    }
}
