package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.time.Durations;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.influxdb.dto.QueryResult;

/** A series in InfluxDB: a field of a measurement, with tags that pick one series of it. */
public record InfluxSeries(String measurement, String field, Map<String, String> tags) {
    /** Fewer rows than any server's limit on an answer. */
    private static final int PAGE = 10_000;
    /** InfluxDB 3 Core refuses a query over more than about three days. */
    private static final long WINDOW_SECONDS = 2L * Durations.DAY;

    private static final long MOST_WINDOWS = 4000;

    /**
     * The readings by epoch second, from {@code fromSecond} up to and including {@code toSecond}.
     *
     * @throws RunFailure if it cannot be read
     */
    public SortedMap<Long, Double> read(Influx influx, long fromSecond, long toSecond) {
        SortedMap<Long, Double> readings = new TreeMap<>();
        try {
            try {
                add(readings, influx, fromSecond, toSecond);
            } catch (Influx.Refusal tooLong) {
                if (!tooLong.concernsTheQuery() || toSecond - fromSecond <= WINDOW_SECONDS) {
                    throw tooLong;
                }
                if (toSecond - fromSecond > MOST_WINDOWS * WINDOW_SECONDS) {
                    throw new RunFailure(
                            tooLong.getMessage()
                                    + " If it limits how long a query may be, give the park a start and an end.",
                            tooLong);
                }
                for (long from = fromSecond; from <= toSecond; from += WINDOW_SECONDS) {
                    add(readings, influx, from, Math.min(toSecond, from + WINDOW_SECONDS - 1));
                }
            }
        } catch (Influx.Refusal refusal) {
            throw refusal.inWords();
        }
        return readings;
    }

    private void add(SortedMap<Long, Double> readings, Influx influx, long fromSecond, long toSecond) {
        long from = fromSecond;
        for (List<List<Object>> rows = page(influx, from, toSecond);
                !rows.isEmpty();
                rows = page(influx, from, toSecond)) {
            for (List<Object> row : rows) {
                if (!(row.get(1) instanceof Number value)) {
                    throw new RunFailure(
                            "the field " + field + " of " + measurement + " does not hold numbers. Choose another.");
                }
                readings.put(((Number) row.get(0)).longValue(), value.doubleValue());
            }
            from = ((Number) rows.get(rows.size() - 1).get(0)).longValue() + 1;
        }
    }

    private List<List<Object>> page(Influx influx, long fromSecond, long toSecond) {
        String where = tags.entrySet().stream()
                .map(tag -> " AND " + Influx.identifier(tag.getKey()) + " = " + Influx.literal(tag.getValue()))
                .collect(Collectors.joining());
        List<QueryResult.Series> found = influx.query(
                "SELECT " + Influx.identifier(field) + " FROM " + Influx.identifier(measurement) + " WHERE time >= "
                        + fromSecond + "s AND time <= " + toSecond + "s" + where + " GROUP BY * LIMIT " + PAGE,
                false);
        if (found.size() > 1) {
            List<String> open = found.get(0).getTags().keySet().stream()
                    .filter(tag -> found.stream()
                                    .map(series -> series.getTags().get(tag))
                                    .distinct()
                                    .count()
                            > 1)
                    .map(tag -> tag + ": " + found.get(0).getTags().get(tag))
                    .toList();
            throw new RunFailure(found.size() + " series of " + measurement
                    + " fit. Pick one with tags, such as tags: {" + String.join(", ", open) + "}.");
        }
        return found.isEmpty() ? List.of() : found.get(0).getValues();
    }
}
