package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.live.Meters;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Revision;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a live run's {@link Journal}, which may still be growing. */
public final class JournalReader implements AutoCloseable {
    private static final int ROWS_AT_ONCE = 10_000;

    private final Queries queries;

    /**
     * Opens it.
     *
     * @throws BadInput if it is none
     */
    public JournalReader(Path path) {
        try {
            Connection connection = RunReader.connect(path);
            queries = new Queries(path, connection);
            if (RunReader.format(connection) != Journal.FORMAT) {
                connection.close();
                throw new BadInput(
                        path + " is not a journal of format " + Journal.FORMAT + ", the one that this version reads.");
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

    public long lastNumber() {
        return queries.rows(
                        "SELECT max(coalesce((SELECT max(number) FROM readings), 0), coalesce((SELECT max(number) FROM forecasts), 0))",
                        row -> row.getLong(1))
                .get(0);
    }

    /** The number of the last input that had been seen when the step before some step began. */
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

    /** The step that came after one that was settled. It is a later one than the next if the twin had been down. */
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

    /** The days' plans that were logged from some time on, the oldest first. */
    public List<JsonValue> plansSince(long millis) {
        return queries.rows(
                "SELECT detail FROM log WHERE kind = 'plan' AND time_ms >= ? ORDER BY rowid",
                row -> JsonValue.of(row.getString(1)),
                millis);
    }

    /** Each start by its place among the looks. */
    public SortedMap<Long, JournalEntry> starts() {
        return looks("kind = 'start' AND look > ?", 0);
    }

    /** The next looks after some place. */
    public SortedMap<Long, JournalEntry> looksAfter(long place) {
        return looks("look > ? ORDER BY look LIMIT " + ROWS_AT_ONCE, place);
    }

    private SortedMap<Long, JournalEntry> looks(String condition, long place) {
        SortedMap<Long, JournalEntry> looks = new TreeMap<>();
        queries.rows(
                        "SELECT look, kind, step, time_ms, seen, detail FROM looks WHERE " + condition,
                        row -> Map.entry(
                                row.getLong(1),
                                new JournalEntry(
                                        JournalEntry.Kind.valueOf(
                                                row.getString(2).toUpperCase(Locale.ROOT)),
                                        row.getInt(3),
                                        row.getLong(4),
                                        row.getLong(5),
                                        row.getString(6))),
                        place)
                .forEach(entry -> looks.put(entry.getKey(), entry.getValue()));
        return looks;
    }

    /** Gives meters the forecasts up to a number that reach past a step, and the readings from one number up to it. */
    public void feed(Meters meters, List<Point> points, long forecastsAfter, long readingsAfter, long upTo, int step) {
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
                .forEach(forecast -> meters.add(forecast, 0));
        for (long from = readingsAfter; from < upTo; from += ROWS_AT_ONCE) {
            meters.add(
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
        meters.add(List.of(), upTo);
    }

    static Revision forecast(long number, int series, int firstStep, double[] values) {
        return new Revision(String.valueOf(number), 0, series, firstStep, values);
    }

    @Override
    public void close() {
        queries.close();
    }
}
