package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.feed.Interval;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The rows of a feed's columns. A row that is added takes the place of those that it overlaps. */
final class FeedRows {
    private final Map<String, NavigableMap<Long, Interval>> columns = new TreeMap<>();

    synchronized void add(String column, Interval row) {
        NavigableMap<Long, Interval> rows = columns.computeIfAbsent(column, key -> new TreeMap<>());
        Map.Entry<Long, Interval> last = rows.lowerEntry(row.toSecond());
        if (last != null && last.getValue().toSecond() > row.toSecond()) {
            rows.put(
                    row.toSecond(),
                    new Interval(
                            row.toSecond(),
                            last.getValue().toSecond(),
                            last.getValue().value()));
        }
        Map.Entry<Long, Interval> first = rows.lowerEntry(row.fromSecond());
        if (first != null && first.getValue().toSecond() > row.fromSecond()) {
            rows.put(
                    first.getKey(),
                    new Interval(
                            first.getKey(), row.fromSecond(), first.getValue().value()));
        }
        rows.subMap(row.fromSecond(), row.toSecond()).clear();
        rows.put(row.fromSecond(), row);
    }

    synchronized void addAll(Map<String, List<Interval>> more) {
        more.forEach((column, rows) -> rows.forEach(row -> add(column, row)));
    }

    synchronized List<Interval> of(String column) {
        return List.copyOf(columns.getOrDefault(column, new TreeMap<>()).values());
    }

    /** The second up to which every column has rows; {@link Long#MIN_VALUE} if there are none. */
    synchronized long endSecond() {
        return columns.values().stream()
                .filter(rows -> !rows.isEmpty())
                .mapToLong(rows -> rows.lastEntry().getValue().toSecond())
                .min()
                .orElse(Long.MIN_VALUE);
    }

    synchronized void forgetBefore(long second) {
        columns.values().forEach(rows -> rows.values().removeIf(row -> row.toSecond() <= second));
    }

    /** The rows of a reply that have a value and touch a stretch of time. */
    static Map<String, List<Interval>> within(Map<String, List<Interval>> reply, long fromSecond, long toSecond) {
        Map<String, List<Interval>> kept = new TreeMap<>();
        reply.forEach((column, rows) -> kept.put(
                column,
                rows.stream()
                        .filter(row -> Double.isFinite(row.value())
                                && row.fromSecond() < row.toSecond()
                                && row.toSecond() > fromSecond
                                && row.fromSecond() < toSecond)
                        .toList()));
        kept.values().removeIf(List::isEmpty);
        return kept;
    }
}
