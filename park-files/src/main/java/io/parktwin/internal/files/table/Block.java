package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows under one header: where it has the wanted values, their times and their units. */
final class Block {
    private static final String UNIT_TITLE =
            "(.*\\.)?(units?|einheit|maßeinheit|uom|unit of measure(ment)?|unité|eenheid|unidad|单位|単位)";

    final Header header;

    /** By wanted name. */
    final Map<String, Integer> columns = new LinkedHashMap<>();

    private final Map<Integer, List<String>> where = new HashMap<>();
    private final TableRequest.Options options;
    private final List<Row> sample;

    /** The columns of the table that is read, where several stand side by side. */
    private int from;

    private int to;
    private final int unitColumn;

    /** The column that {@link #unitColumn} is about. */
    private final int described;

    private @Nullable TimeColumns times;

    /** {@code sample} has the first rows below the header, if they are known. */
    Block(Header header, Map<String, int[]> found, List<Row> sample, TableRequest.Options options) {
        this.header = header;
        this.options = options;
        this.to = Integer.MAX_VALUE;
        found.forEach((name, twins) -> {
            if (twins.length > 1) {
                header.twins(name);
            }
            int column = twins.length == 1 ? twins[0] : pick(name, twins, sample);
            if (columns.isEmpty()) {
                narrowTo(column, sample);
            }
            // A column of another table is left for another pass.
            if (column >= from && column < to) {
                columns.put(name, column);
            }
        });
        int first = columns.values().iterator().next();
        options.part().where().forEach((title, texts) -> where.put(header.required(title, first), texts));
        this.sample = sample.stream().filter(this::isWanted).toList();
        this.unitColumn = IntStream.range(from, Math.min(to, header.width()))
                .filter(i -> header.words(i).matches(UNIT_TITLE) || holdsUnits(i))
                .boxed()
                .min(Comparator.comparingInt(i -> Math.abs(i - first - 1)))
                .orElse(-1);
        IntPredicate holdsValues = i -> columns.containsValue(i)
                || this.sample.stream()
                        .anyMatch(row -> NumberColumn.isNumber(row.cell(i))
                                && !row.cell(i).matches("\\d{8,}"));
        this.described = unitColumn < 0
                ? -1
                : columns.containsValue(unitColumn + 1) && !holdsValues.test(unitColumn - 1)
                        ? unitColumn + 1
                        : IntStream.concat(
                                        IntStream.iterate(unitColumn - 1, i -> i >= from, i -> i - 1),
                                        IntStream.range(unitColumn + 1, header.width()))
                                .filter(holdsValues)
                                .findFirst()
                                .orElse(-1);
    }

    private boolean holdsUnits(int column) {
        return !sample.isEmpty()
                && sample.stream()
                        .skip(sample.size() / 2)
                        .limit(3)
                        .allMatch(row -> row.cell(column).length() > 1
                                && StatedUnit.known(row.cell(column)).isPresent());
    }

    /** Whether some of the first rows pass a test. */
    boolean anyRow(Predicate<Row> test) {
        return sample.stream().anyMatch(test);
    }

    /** Of equal titles, the one that {@code block} names, or else the one that has far the most values. */
    private int pick(String name, int[] twins, List<Row> rows) {
        int block = options.part().block();
        if (block > 0 && block <= twins.length) {
            return twins[block - 1];
        }
        ToLongFunction<Integer> filled = column -> rows.stream()
                .filter(row -> NumberColumn.isValue(row.cell(column)))
                .count();
        List<Integer> ranked = Arrays.stream(twins)
                .boxed()
                .sorted(Comparator.comparingLong(filled).reversed())
                .toList();
        boolean finest = filled.applyAsLong(ranked.get(0)) >= 2 * filled.applyAsLong(ranked.get(1))
                || (isWithinDays(ranked.get(0), rows) != isWithinDays(ranked.get(1), rows) && twins.length == 2);
        if (block > 0 || !finest) {
            throw new UnreadableTable(
                    header.row().line(),
                    twins.length + " columns are titled " + name + ". Give the series block, with a number from 1 to "
                            + twins.length + ", counted from the left.");
        }
        return filled.applyAsLong(ranked.get(0)) >= 2 * filled.applyAsLong(ranked.get(1))
                        || isWithinDays(ranked.get(0), rows)
                ? ranked.get(0)
                : ranked.get(1);
    }

    /** Whether the nearest dates to the left of a column have times of day, so that its rows are shorter than a day. */
    private static boolean isWithinDays(int column, List<Row> rows) {
        return IntStream.iterate(column - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> rows.stream().anyMatch(row -> TimestampParts.of(row.cell(i), null) != null))
                .limit(1)
                .anyMatch(i -> rows.stream()
                                .map(row -> TimestampParts.of(row.cell(i), null))
                                .filter(Objects::nonNull)
                                .map(TimestampParts::ofDay)
                                .distinct()
                                .count()
                        > 2);
    }

    /** Where the title of the first dates comes again, another table begins. */
    private void narrowTo(int column, List<Row> rows) {
        int[] dated = IntStream.range(0, header.width())
                .filter(i -> rows.stream()
                        .limit(5)
                        .anyMatch(row -> !NumberColumn.isNumber(row.cell(i))
                                && TimestampParts.of(row.cell(i), options.dateOrder()) != null))
                .toArray();
        int[] starts = Arrays.stream(dated)
                .filter(i -> header.words(i)
                        .replaceFirst("\\W?\\d+$", "")
                        .equals(header.words(dated[0]).replaceFirst("\\W?\\d+$", "")))
                .toArray();
        if (starts.length > 1 && starts[1] > starts[0] + 1 && column > starts[0]) {
            from = Arrays.stream(starts).filter(start -> start < column).max().orElse(0);
            to = Arrays.stream(starts).filter(start -> start > column).min().orElse(Integer.MAX_VALUE);
        }
    }

    /** Whether this table has nothing in a row. */
    boolean isBlank(Row row) {
        return (from == 0 && to == Integer.MAX_VALUE)
                ? row.isBlank()
                : IntStream.range(from, Math.min(to, row.cells().size()))
                        .allMatch(i -> row.cell(i).isEmpty());
    }

    /** Parktwin's own files put an apostrophe before a name that a spreadsheet would take for a formula. */
    boolean isWanted(Row row) {
        for (Map.Entry<Integer, List<String>> one : where.entrySet()) {
            String cell = row.cell(one.getKey());
            if (!one.getValue().contains(cell)
                    && !(cell.startsWith("'") && one.getValue().contains(cell.substring(1)))) {
                return false;
            }
        }
        return true;
    }

    /** A row's cells in the columns of {@code where}. */
    Stream<String> labels(Row row) {
        return where.keySet().stream().map(row::cell);
    }

    boolean hasNumber(Row row) {
        return columns.values().stream().anyMatch(index -> NumberColumn.isValue(row.cell(index)));
    }

    @Nullable
    TimeColumns times() {
        return times;
    }

    @Nullable
    RowTime time(Row row) {
        if (times == null) {
            List<Row> rows = Stream.concat(
                            Stream.of(row),
                            sample.stream()
                                    .dropWhile(other -> other.line() < row.line()
                                            || other.cells().equals(row.cells()))
                                    .takeWhile(other ->
                                            !other.cells().equals(header.row().cells()))
                                    .filter(other -> !isBlank(other) && !RowKinds.isComment(other)))
                    .toList();
            times = new TimeSearch(header, rows, options, from, to).find().orElse(null);
        }
        return times == null ? null : times.read(row);
    }

    /** What the column of units says of a value, or empty. */
    String unit(Row row, int column) {
        return column == described ? StatedUnit.known(row.cell(unitColumn)).orElse("") : "";
    }

    /** The same for a column that it may or may not be about. */
    Optional<StatedUnit> looseUnit() {
        return sample.stream()
                .flatMap(row -> StatedUnit.known(row.cell(unitColumn)).stream())
                .findFirst()
                .map(unit ->
                        new StatedUnit(unit, "the column " + header.row().cell(unitColumn) + " says " + unit, false));
    }

    /** The zone that the time columns' titles name, or a column of zones. */
    Optional<StatedZone> zone(List<Row> unitRows) {
        TimeColumns found = times;
        if (found == null) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.concat(Stream.of(header.row()), unitRows.stream())
                                .flatMap(row -> Stream.of(row.cell(found.column), row.cell(found.finest()))),
                        sample.stream()
                                .limit(5)
                                .map(row -> row.cell(found.zone))
                                .filter(cell -> cell.contains("/")))
                .flatMap(text -> StatedZone.in(text).stream())
                .findFirst();
    }

    /** Takes over an earlier block's way of reading times, if the titles of those columns are the same. */
    Block timedLike(Block earlier) {
        TimeColumns known = earlier.times;
        times = known != null
                        && IntStream.range(0, header.width())
                                .filter(known::uses)
                                .allMatch(i -> header.row()
                                        .cell(i)
                                        .equals(earlier.header.row().cell(i)))
                ? known
                : null;
        return this;
    }
}
