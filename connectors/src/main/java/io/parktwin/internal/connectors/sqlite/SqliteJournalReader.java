package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.connectors.events.ScheduleJson;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.DayPlan;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.OperatorAction;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Revision;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a {@link SqliteJournal} of any format so far, and leaves it as it is. */
public final class SqliteJournalReader implements JournalReader {
    /** The rows of the table {@code log} with the last change of each alarm. Naming set_point lets SQLite use the index that leaves those rows out. */
    static final String LATEST_ALARMS =
            "SELECT max(rowid) FROM log WHERE kind <> 'set_point' AND kind = 'alarm' GROUP BY subject, detail ->> 'kind'";

    private static final int ROWS_AT_ONCE = 10_000;

    private static final int ENTRIES_AT_ONCE = 200;

    private final Queries queries;
    private final int format;

    /**
     * Opens it.
     *
     * @throws BadInput if it is none
     */
    public SqliteJournalReader(Path path) {
        try {
            Connection connection = RunReader.connect(path);
            queries = new Queries(path, connection);
            format = RunReader.format(connection);
            if (format < 1 || format > Journal.FORMAT) {
                connection.close();
                throw new BadInput(path + " is not a journal of a format from 1 to " + Journal.FORMAT
                        + ", the ones that this version reads.");
            }
        } catch (SQLException e) {
            throw new BadInput(path + " cannot be read as a journal: " + e.getMessage());
        }
    }

    Map<String, Integer> points() {
        return queries
                .rows("SELECT name, point FROM points", row -> Map.entry(row.getString(1), row.getInt(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public long lastNumber() {
        return queries.rows(
                        "SELECT max(coalesce((SELECT max(number) FROM readings), 0), coalesce((SELECT max(number) FROM forecasts), 0))",
                        row -> row.getLong(1))
                .get(0);
    }

    @Override
    public long seenBefore(int step) {
        return queries
                .rows(
                        "SELECT seen FROM looks WHERE kind = 'settle' AND step < ? ORDER BY look DESC LIMIT 1",
                        row -> row.getLong(1),
                        step - 1)
                .stream()
                .findFirst()
                .orElse(0L);
    }

    @Override
    public int after(int step) {
        return queries
                .rows(
                        "SELECT detail FROM looks WHERE kind = 'settle' AND step = ? ORDER BY look DESC LIMIT 1",
                        row -> row.getInt(1),
                        step)
                .stream()
                .findFirst()
                .orElse(step + 1);
    }

    @Override
    public List<DayPlan> plansSince(long millis) {
        return queries
                .rows(
                        "SELECT detail FROM log WHERE kind <> 'set_point' AND kind = 'plan' AND time_ms >= ? ORDER BY rowid",
                        row -> JsonValue.of(row.getString(1)),
                        millis)
                .stream()
                .map(json -> new DayPlan(
                        json.get("step").index(Integer.MAX_VALUE),
                        Stream.of(json.get("slots").table())
                                .map(slot -> new DayPlan.Slot((int) slot[0], (int) slot[1], slot[2], slot[3]))
                                .toList()))
                .toList();
    }

    @Override
    public List<Alarm> alarms() {
        return queries.rows(
                "SELECT detail FROM log WHERE rowid IN (" + LATEST_ALARMS + ") ORDER BY rowid",
                row -> AlarmJson.read(JsonValue.of(row.getString(1))));
    }

    @Override
    public List<ManualOverride> overrides() {
        return queries
                .rows(
                        "SELECT detail FROM looks WHERE kind = 'manual' ORDER BY look DESC LIMIT 1",
                        row -> EntryRows.overrides(row.getString(1)))
                .stream()
                .findFirst()
                .orElse(List.of());
    }

    @Override
    public List<ManualOverride> overridesEver() {
        return queries
                .rows(
                        "SELECT detail, time_ms, lead(time_ms, 1, ?) OVER (ORDER BY look) FROM looks WHERE kind = 'manual'",
                        row -> {
                            long from = row.getLong(2);
                            long to = row.getLong(3);
                            return EntryRows.overrides(row.getString(1)).stream()
                                    .map(one -> one.between(from, to))
                                    .toList();
                        },
                        Long.MAX_VALUE)
                .stream()
                .flatMap(List::stream)
                .filter(one -> one.fromMillis() < one.toMillis())
                .toList();
    }

    @Override
    public List<OperatorAction> actions(int most) {
        return queries.rows(
                "SELECT time_ms, subject, detail ->> 'what' FROM log WHERE kind <> 'set_point' AND kind = 'action' ORDER BY rowid DESC LIMIT ?",
                row -> new OperatorAction(row.getLong(1), row.getString(2), row.getString(3)),
                most);
    }

    @Override
    public SortedMap<Long, JournalEntry.Start> starts() {
        return byPlace(
                "SELECT look, step, time_ms, seen, detail FROM looks WHERE kind = 'start' AND look > ?",
                EntryRows::start,
                0);
    }

    @Override
    public List<JournalEntry.Restate> restatements() {
        return queries.rows(
                "SELECT look, step, time_ms, seen, detail FROM looks WHERE kind = 'restate' ORDER BY look",
                EntryRows::restate);
    }

    @Override
    public SortedMap<Long, JournalEntry> entriesAfter(long place, Study study) {
        ScheduleJson schedules = new ScheduleJson(study);

        return byPlace(
                "SELECT look, step, time_ms, seen, detail, kind, " + (format == 1 ? "NULL" : "answers")
                        + " FROM looks WHERE look > ? ORDER BY look LIMIT " + ENTRIES_AT_ONCE,
                row -> EntryRows.entry(row, schedules),
                place);
    }

    private <T> SortedMap<Long, T> byPlace(String sql, Queries.Row<T> reader, long place) {
        SortedMap<Long, T> entries = new TreeMap<>();
        queries.rows(sql, row -> Map.entry(row.getLong(1), reader.read(row)), place)
                .forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return entries;
    }

    @Override
    public void feed(
            Journal.Inputs inputs, List<Point> points, long forecastsAfter, long readingsAfter, long upTo, int step) {
        Map<String, Integer> ids = points();
        Map<Integer, Integer> byId = new HashMap<>();
        IntStream.range(0, points.size())
                .forEach(p -> byId.put(ids.getOrDefault(points.get(p).name(), -1), p));
        queries.rows(
                        "SELECT number, series, first_step, expected FROM forecasts WHERE number > ? AND number <= ? AND end_step > ? ORDER BY number",
                        row -> forecast(
                                row.getLong(1),
                                row.getInt(2),
                                row.getInt(3),
                                JsonValue.of(row.getString(4)).numbers()),
                        forecastsAfter,
                        upTo,
                        step)
                .forEach(forecast -> inputs.add(forecast, 0));
        for (long from = readingsAfter; from < upTo; from += ROWS_AT_ONCE) {
            inputs.add(
                    queries
                            .rows(
                                    "SELECT point, time_ms, value FROM readings WHERE number > ? AND number <= ? ORDER BY number",
                                    row -> new Reading(
                                            byId.getOrDefault(row.getInt(1), -1),
                                            row.getLong(2),
                                            row.getObject(3) == null ? Double.NaN : row.getDouble(3)),
                                    from,
                                    Math.min(upTo, from + ROWS_AT_ONCE))
                            .stream()
                            .filter(reading -> reading.point() >= 0)
                            .toList(),
                    0);
        }
        inputs.add(List.of(), upTo);
    }

    static Revision forecast(long number, int series, int firstStep, double[] values) {
        return new Revision(String.valueOf(number), 0, series, firstStep, values);
    }

    @Override
    public void close() {
        queries.close();
    }
}
