package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table in which a row holds a whole day, with a column for each of its parts. It is read as one with a row for each part.
 *
 * @param columns those of the parts, in the order of time
 * @param numbers by part, from 1. The hour that comes twice may have the same numbers twice
 * @param stem what their titles have in common
 */
record DayRows(Header header, int[] columns, int[] numbers, String stem) {
    private static final Set<Integer> COUNTS = Set.of(24, 25, 48, 50, 96, 100, 144, 150, 288, 300);
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern NUMBERING = Pattern.compile(
            "\\d+(?:[abx*](?!\\p{L}))?(?:[:.]\\d\\d)*(?: ?[ap]\\.?m\\b\\.?| ?\\(?(?:[abx*]|dst|bis)(?!\\p{L})\\)?)?|midnight|noon");
    private static final String SUMMARY = ".*(total|sum|gesamt|mean|average|avg|min|max|peak|合计|合計).*";

    /** Each quantity that the rows hold in this way. {@code rows} are the first below the header. */
    static List<DayRows> in(Header header, List<Row> rows, TableRequest.Options options) {
        if (header.width() < 25
                || rows.isEmpty()
                || !options.isTimed()
                || !options.part().dayRows()) {
            return List.of();
        }
        Optional<TimeColumns> times = new TimeSearch(header, rows, options, 0, header.width()).find();
        if (times.isEmpty()
                || rows.stream()
                        .map(times.get()::read)
                        .anyMatch(time ->
                                time != null && (time.numbered() || time.start().ofDay() > 0))) {
            return List.of();
        }
        int[] values = IntStream.range(0, header.width())
                .filter(i -> !times.get().uses(i)
                        && rows.stream()
                                .filter(row -> times.get().read(row) != null)
                                .allMatch(row ->
                                        NumberColumn.isMissing(row.cell(i)) || NumberColumn.isValue(row.cell(i))))
                .toArray();
        Map<String, List<Integer>> byShape = new LinkedHashMap<>();
        Arrays.stream(values)
                .forEach(i -> byShape.computeIfAbsent(
                                NUMBERING
                                        .matcher(Header.plain(header.row().cell(i)))
                                        .replaceAll("#"),
                                shape -> new ArrayList<>())
                        .add(i));
        List<DayRows> found = new ArrayList<>();
        byShape.forEach((shape, columns) -> {
            List<Integer> used = shape.isEmpty()
                    ? columns.stream()
                            .filter(i ->
                                    rows.stream().anyMatch(row -> !row.cell(i).isEmpty()))
                            .toList()
                    : columns;
            if (COUNTS.contains(used.size())
                    && used.stream().anyMatch(i -> rows.stream().anyMatch(row -> NumberColumn.isValue(row.cell(i))))) {
                found.add(ordered(header, used, shape));
            }
        });
        List<Integer> rest = Arrays.stream(values)
                .filter(i -> i > times.get().column
                        && !header.words(i).matches(SUMMARY)
                        && rows.stream().anyMatch(row -> !row.cell(i).isEmpty()))
                .boxed()
                .toList();
        // Titles that follow no pattern may also be those of 24 meters, so such columns are a day only if no title is a
        // name that is asked for.
        return found.isEmpty() && List.of(24, 48, 96).contains(rest.size())
                ? List.of(new DayRows(
                        header,
                        rest.stream().mapToInt(i -> i).toArray(),
                        IntStream.rangeClosed(1, rest.size()).toArray(),
                        "?"))
                : found;
    }

    private static DayRows ordered(Header header, List<Integer> given, String shape) {
        List<Integer> columns = new ArrayList<>(given);
        ToLongFunction<Integer> rank = column -> DIGITS.matcher(header.row().cell(column))
                .results()
                .limit(1)
                .mapToLong(digits -> digits.group().length() > 9 ? 0 : Long.parseLong(digits.group()))
                .sum();
        TimestampParts first = TimestampParts.ofClock(header.row().cell(columns.get(0)));
        if (first != null
                && first.ofDay() > Durations.DAY / (columns.size() / 24 * 24)
                && first.ofDay() < Durations.DAY) {
            throw new UnreadableTable(
                    header.row().line(),
                    "each row holds a day that begins at " + header.row().cell(columns.get(0))
                            + ", and only days from midnight can be read. Export a row for each time.");
        } else if (columns.stream().mapToLong(rank).distinct().count() == columns.size()
                && columns.stream().mapToLong(rank).min().orElse(0) + columns.size() - 1
                        == columns.stream().mapToLong(rank).max().orElse(0)
                && first == null
                && rank.applyAsLong(columns.get(columns.size() - 1)) > 0) {
            columns.sort(Comparator.comparingLong(rank));
        }
        // With 25 hours, a title that repeats another is the hour that comes twice.
        Map<String, Integer> seen = new HashMap<>();
        int[] numbers = columns.stream()
                .map(column -> Header.plain(header.row().cell(column)).replaceAll("[^\\d]|(?<=\\d)\\.1$", "")
                        + (header.words(column).contains("pm") ? "p" : ""))
                .map(key -> key.length() > 6 ? key.substring(0, key.length() / 2) : key)
                .mapToInt(key -> seen.computeIfAbsent(key, same -> seen.size() + 1))
                .toArray();
        boolean repeats = columns.size() % 24 != 0 && seen.size() == columns.size() / 25 * 24;
        String title = header.row().cell(columns.get(0));
        return new DayRows(
                header,
                columns.stream().mapToInt(i -> i).toArray(),
                repeats ? numbers : IntStream.rangeClosed(1, columns.size()).toArray(),
                shape.matches("[\\W#]*([ap]m|to)?[\\W#]*")
                        ? ""
                        : title.replaceAll("[\\s_.:-]*\\d[\\d:.\\s_-]*", " ").strip());
    }

    boolean isPatterned() {
        return !stem.equals("?");
    }

    boolean has(int column) {
        return Arrays.stream(columns).anyMatch(own -> own == column);
    }

    /** The titles of the long table: the other columns, the part's number and its value. */
    Header longHeader(String name) {
        return new Header(row(header.row(), "period", name));
    }

    /** Rows that are no day, such as notes, pass as they are. */
    Stream<Row> unfold(Row day) {
        if (day.cells().equals(header.row().cells())) {
            return Stream.empty();
        } else if (Arrays.stream(columns).noneMatch(column -> NumberColumn.isValue(day.cell(column)))) {
            return Stream.of(row(day, "", ""));
        }
        return IntStream.range(0, columns.length)
                .filter(i -> !day.cell(columns[i]).isEmpty()
                        || Arrays.stream(numbers, 0, i).noneMatch(number -> number == numbers[i]))
                .mapToObj(i -> row(day, String.valueOf(numbers[i]), day.cell(columns[i])));
    }

    private Row row(Row day, String number, String value) {
        List<String> cells = new ArrayList<>();
        IntStream.range(0, columns[0]).forEach(i -> cells.add(day.cell(i)));
        cells.addAll(List.of(number, value));
        IntStream.range(Arrays.stream(columns).max().orElseThrow() + 1, header.width())
                .forEach(i -> cells.add(day.cell(i)));
        return new Row(day.line(), cells);
    }
}
