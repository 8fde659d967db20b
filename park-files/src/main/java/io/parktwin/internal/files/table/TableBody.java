package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows below a header, one at a time. It skips units above the data, and totals and notes below it. */
final class TableBody {
    private static final int MOST_ROWS = 20_000_000;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(grand |sub-?|day |daily )?(totals?|sum|summe|gesamt|mean|average|合计|总计)\\b.*");

    private final TableRequest.Options options;
    private final ZoneId parkZone;
    private final Header header;
    private final @Nullable WeatherFile weather;
    private final Consumer<UnreadableTable> report;
    private final Consumer<String> warn;
    private final Map<String, String> titles = new LinkedHashMap<>();
    private final Map<String, Integer> indexes = new LinkedHashMap<>();
    private final Map<String, NumberColumn> columns = new LinkedHashMap<>();
    private final Map<Integer, String> where = new HashMap<>();
    private final Times times = new Times();
    private final IntStream.Builder lines = IntStream.builder();
    private final List<Row> blanks = new ArrayList<>();
    private @Nullable TimeColumns timeColumns;
    private int rows;

    /** The first row since the last one with data that had none. It is a footer, unless more data follow. */
    private @Nullable Row firstRowWithoutData;

    TableBody(
            TableRequest request,
            Header header,
            @Nullable WeatherFile weather,
            Collection<String> wanted,
            Consumer<UnreadableTable> report,
            Consumer<String> warn) {
        this.warn = warn;
        TableRequest.Options given = request.options();
        this.options = weather == null
                ? given
                : new TableRequest.Options(
                        given.timeColumn(),
                        given.zone(),
                        TableRequest.Stamping.START,
                        weather.dateOrder(),
                        TableRequest.Decimal.POINT,
                        "",
                        given.where());
        this.parkZone = request.parkZone();
        this.header = header;
        this.weather = weather;
        this.report = report;
        for (String name : wanted) {
            int index = header.index(name);
            if (index >= 0) {
                titles.put(name, header.row().cell(index));
                indexes.put(name, index);
                columns.put(name, new NumberColumn(header.row().cell(index)));
            }
        }
        given.where().forEach((column, text) -> where.put(header.required(column), text));
    }

    void add(Row row) {
        if (row.isBlank()) {
            // Without times, a row of empty cells may be a step without a value.
            if (!options.isTimed()
                    && rows > 0
                    && row.cells().size() == header.row().cells().size()
                    && blanks.size() < MOST_ROWS) {
                blanks.add(row);
            }
        } else if (!row.cells().equals(header.row().cells()) && isWanted(row)) {
            TimestampParts time = options.isTimed() ? time(row) : null;
            if (options.isTimed() ? time == null : !hasValues(row) || isTotal(row)) {
                passOver(row);
                return;
            } else if (firstRowWithoutData != null) {
                throw mistake(firstRowWithoutData);
            }
            blanks.forEach(this::keep);
            blanks.clear();
            keep(row);
            if (time != null) {
                times.add(time, row, requireNonNull(timeColumns).column());
            }
        }
    }

    /** Parktwin's own files put an apostrophe before a name that a spreadsheet would take for a formula. */
    private boolean isWanted(Row row) {
        return where.isEmpty()
                || where.entrySet().stream()
                        .allMatch(one -> row.cell(one.getKey()).equals(one.getValue())
                                || row.cell(one.getKey()).equals("'" + one.getValue()));
    }

    private static boolean isTotal(Row row) {
        return row.cells().stream().anyMatch(cell -> TOTAL.matcher(cell.strip()).matches());
    }

    private boolean hasValues(Row row) {
        return indexes.values().stream()
                .anyMatch(index -> NumberColumn.isNumber(row.cell(index))
                        || (index < row.cells().size()
                                && NumberColumn.isMissing(row.cell(index))
                                && (!row.cell(index).isEmpty()
                                        || row.cells().stream().anyMatch(NumberColumn::isNumber))));
    }

    private @Nullable TimestampParts time(Row row) {
        if (timeColumns == null) {
            timeColumns = TimeColumns.find(header, row, options).orElse(null);
        }
        return timeColumns == null ? null : timeColumns.reader().apply(row);
    }

    private void passOver(Row row) {
        if (rows == 0 && indexes.values().stream().noneMatch(index -> NumberColumn.isNumber(row.cell(index)))) {
            // A row of units belongs to the titles.
            indexes.forEach((name, index) -> titles.computeIfPresent(
                    name, (key, title) -> row.cell(index).isEmpty() ? title : title + " [" + row.cell(index) + "]"));
        }
        if (isTotal(row)) {
            return;
        }
        boolean numbers = indexes.values().stream().anyMatch(index -> NumberColumn.isNumber(row.cell(index)));
        // A row that has numbers, and starts like a date or comes before all others, was meant as data.
        if (numbers
                && options.isTimed()
                && (timeColumns == null || row.cell(timeColumns.column()).matches("\\d.*"))) {
            throw mistake(row);
        }
        firstRowWithoutData = firstRowWithoutData == null
                        && (rows > 0 || row.line() > header.row().line() + 1 || !options.isTimed())
                        && (rows > 0 || numbers || !options.isTimed())
                ? row
                : firstRowWithoutData;
    }

    private UnreadableTable mistake(Row row) {
        if (!options.isTimed()) {
            return new UnreadableTable(
                    row.line(),
                    "this row has no number where one is expected. Write one such as 1234.5, or remove the row.");
        } else if (timeColumns == null) {
            return new UnreadableTable(
                    row.line(),
                    "no column holds a time like 2024-03-01 13:00. Write the times that way, give the series date_order if its years"
                            + " have two digits, or time_column: none if each row is one step.");
        }
        return new UnreadableTable(
                row.line(),
                UnreadableTable.quote(row.cell(timeColumns.column()))
                        + " with the rest of its row gives no time. Write it like 2024-03-01 13:00, with the hour that comes twice as two rows of one clock time.");
    }

    private void keep(Row row) {
        int width = header.row().cells().size();
        if (weather == null
                && IntStream.range(width, row.cells().size())
                        .anyMatch(extra -> !row.cell(extra).isEmpty())) {
            throw new UnreadableTable(
                    row.line(),
                    "this row has " + row.cells().size() + " cells, but the header has " + width
                            + ". Put quotes around a number that has the separator in it.");
        } else if (++rows > MOST_ROWS) {
            throw new UnreadableTable(
                    row.line(), "the file has more than 20 million rows. Keep only the years that the park needs.");
        }
        lines.add(row.line());
        columns.entrySet()
                .removeIf(column -> fails(() ->
                        column.getValue().add(row.cell(indexes.getOrDefault(column.getKey(), -1)), row.line())));
    }

    /** A mistake in one column leaves the others to be read. */
    private boolean fails(Runnable work) {
        try {
            work.run();
            return false;
        } catch (UnreadableTable mistake) {
            report.accept(mistake);
            return true;
        }
    }

    Table finish(Optional<TableRequest.Decimal> markElsewhere, boolean pointByHabit, boolean sorted) {
        if (rows == 0) {
            throw new UnreadableTable(
                    header.row().line(),
                    where.isEmpty()
                            ? "the file has no rows of data. It needs a header row, and a row for each time below it."
                            : "no row fits where. Check its texts against the file.");
        }
        int[] lineOfRow = lines.build().toArray();
        Map<String, double[]> values = new LinkedHashMap<>();
        for (String name : List.copyOf(columns.keySet())) {
            fails(() -> values.put(
                    name, requireNonNull(columns.remove(name)).finish(options.decimal(), markElsewhere, pointByHabit)));
        }
        if (timeColumns == null) {
            return new Table(new long[0], lineOfRow, values, titles, header.titles(), null);
        }
        long[] seconds = times.clockSeconds(lineOfRow);
        Site site = weather == null ? null : weather.place(seconds);
        if (weather != null) {
            values.forEach((name, column) -> weather.blankMissing(titles.getOrDefault(name, ""), column));
        } else if (timeColumns.countsHours() && times.runToMidnight() && !options.stampedAtEnd()) {
            Arrays.setAll(seconds, row -> seconds[row] - 3600);
        } else if (options.stamps() == null
                && (times.runToMidnight()
                        || Header.plain(header.row().cell(timeColumns.column())).matches(TimeColumns.END_TITLE))) {
            warn.accept(
                    "the times look like the ends of their rows, but are read as starts. Give the series stamps: end, or stamps: start if that is right.");
        }
        ZoneId zone = Stream.of(site == null ? options.zone() : site.offset(), timeColumns.zone(), parkZone)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        times.toInstants(
                seconds,
                lineOfRow,
                zone,
                options.stampedAtEnd(),
                !sorted,
                row -> values.values().stream().allMatch(column -> Double.isNaN(column[row])));
        Table table = new Table(seconds, lineOfRow, values, titles, header.titles(), site);
        return sorted ? RowOrder.byTime(table, zone) : table;
    }
}
