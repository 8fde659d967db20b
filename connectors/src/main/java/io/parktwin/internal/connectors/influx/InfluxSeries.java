package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.core.problem.RunFailure;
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

    /**
     * The readings by epoch second, from {@code fromSecond} up to and including {@code toSecond}.
     *
     * @throws RunFailure if it cannot be read
     */
    public SortedMap<Long, Double> read(Influx influx, long fromSecond, long toSecond) {
        SortedMap<Long, Double> readings = new TreeMap<>();
        long from = fromSecond;
        try {
            for (List<List<Object>> rows = page(influx, from, toSecond);
                    !rows.isEmpty();
                    rows = page(influx, from, toSecond)) {
                for (List<Object> row : rows) {
                    if (!(row.get(1) instanceof Number value)) {
                        throw new RunFailure("the field " + field + " of " + measurement
                                + " does not hold numbers. Choose another.");
                    }
                    readings.put(((Number) row.get(0)).longValue(), value.doubleValue());
                }
                from = readings.lastKey() + 1;
            }
        } catch (Influx.Refusal refusal) {
            throw refusal.inWords();
        }
        return readings;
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
