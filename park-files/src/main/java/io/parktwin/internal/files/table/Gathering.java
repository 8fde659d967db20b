package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the data of one or more sheets, and makes a table of them. */
final class Gathering {
    private static final int MOST_ROWS = 20_000_000;
    private static final int MOST_LABELS = 30;

    private final TableRequest request;
    private final Places places;
    private final Consumer<UnreadableTable> report;
    private final Consumer<UnreadableTable> warn;
    private final Map<String, NumberColumn> columns = new LinkedHashMap<>();
    private final Times times;
    private final IntStream.Builder lines = IntStream.builder();
    private final BitSet blocks = new BitSet();
    private final List<Row> unitRows = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();

    /** The texts in the columns of {@code where}, of rows that count and of those that do not. */
    private final Set<String> labelsTaken = new HashSet<>();

    private final Set<String> labelsLeft = new LinkedHashSet<>();
    private @Nullable Layout layout;
    private @Nullable Block first;
    private int rows;

    Gathering(TableRequest request, Places places, Consumer<UnreadableTable> report, Consumer<UnreadableTable> warn) {
        this.request = request;
        this.places = places;
        this.report = report;
        this.warn = warn;
        this.times = new Times(places);
    }

    /** Begins a sheet. The first settles which columns are read, and what is known of them. */
    void begin(Layout next, Block block, int base) {
        if (first == null) {
            layout = next;
            first = block;
            block.columns.forEach((name, index) -> columns.put(name, new NumberColumn(title(block, index))));
        } else {
            compareTitles(first, block.header, next.columns());
        }
        next.remarks().forEach(remark -> warnOnce(base + next.header().row().line(), remark));
        nextBlock();
    }

    private static String title(Block block, int index) {
        return block.header.row().cell(index);
    }

    /** A later header may name the same column in another unit, which would go unnoticed. */
    void compareTitles(Block earlier, Header later, Map<String, int[]> found) {
        earlier.columns.forEach((name, index) -> Optional.ofNullable(found.get(name))
                .map(twins -> later.row().cell(twins[0]))
                .ifPresent(title -> {
                    Function<String, String> unit = text ->
                            StatedUnit.inTitle(text).map(StatedUnit::text).orElse("");
                    if (!unit.apply(title).equalsIgnoreCase(unit.apply(title(earlier, index)))) {
                        throw new UnreadableTable(
                                later.row().line(),
                                "the column is titled " + title + " here, and " + title(earlier, index)
                                        + " before. Give the whole title, or export all in one unit.");
                    }
                }));
    }

    void nextBlock() {
        blocks.set(rows);
    }

    void warnOnce(int line, String message) {
        if (warned.add(message)) {
            warn.accept(new UnreadableTable(line, message));
        }
    }

    /** A row of units belongs to the titles. */
    void addUnitRow(Block block, Row row) {
        if (block == first && rows == 0 && unitRows.size() < MOST_LABELS) {
            unitRows.add(row);
        }
    }

    void passOver(Block block, Row row) {
        if (labelsLeft.size() < MOST_LABELS) {
            block.labels(row).forEach(labelsLeft::add);
        }
    }

    void add(Block block, Row row, @Nullable RowTime time, int line) {
        if (++rows > MOST_ROWS) {
            throw new UnreadableTable(
                    row.line(), "the file has more than 20 million rows. Keep only the years that the park needs.");
        }
        lines.add(line);
        if (time != null) {
            times.add(time, line, row.cell(requireNonNull(block.times()).column));
        }
        if (!request.options().part().where().isEmpty()) {
            block.labels(row).forEach(labelsTaken::add);
        }
        for (Iterator<Map.Entry<String, NumberColumn>> each = columns.entrySet().iterator(); each.hasNext(); ) {
            Map.Entry<String, NumberColumn> column = each.next();
            int index = block.columns.getOrDefault(column.getKey(), -1);
            try {
                column.getValue().add(row.cell(index), block.unit(row, index), line);
            } catch (UnreadableTable mistake) {
                // A mistake in one column leaves the others to be read.
                report.accept(mistake);
                each.remove();
            }
        }
    }

    /** The table, with its rows in the file's order. */
    Table finish(TableRequest.Options options, boolean repeating) {
        Layout own = requireNonNull(layout);
        Block block = requireNonNull(first);
        checkRows(own.header());
        Map<String, Table.Column> about = new LinkedHashMap<>();
        Optional<OpenMeteo> openMeteo = OpenMeteo.of(own.preamble());
        block.columns.forEach((name, index) -> about.put(
                name,
                new Table.Column(
                        title(block, index),
                        unit(own, block, name, index).orElse(null),
                        openMeteo.map(file -> file.site(title(block, index))).orElse(null))));
        Map<String, double[]> values = new LinkedHashMap<>();
        Optional<TableRequest.Decimal> mark = NumberColumn.markIn(own.top());
        for (String name : List.copyOf(columns.keySet())) {
            try {
                values.put(
                        name,
                        requireNonNull(columns.remove(name))
                                .finish(options.decimal(), mark, own.cells().pointByHabit()));
            } catch (UnreadableTable mistake) {
                report.accept(mistake);
            }
        }
        int[] lineOfRow = lines.build().toArray();
        if (!options.isTimed()) {
            return new Table(new long[0], lineOfRow, values, about, Table.Clock.PLAIN, places);
        }
        blocks.clear(rows);
        List<double[]> all = List.copyOf(values.values());
        ClockTimes clock = times.finish(lineOfRow, blocks, row -> isEmpty(all, row));
        WeatherFile weather = own.weather();
        if (weather != null) {
            Site site = weather.place(clock);
            values.forEach((name, column) ->
                    weather.blankMissing(requireNonNull(about.get(name)).title(), column));
            about.replaceAll((name, column) -> new Table.Column(column.title(), column.unit(), site));
            ClockChanges.toInstants(clock, site.offset(), false, repeating);
            return new Table(clock.seconds(), lineOfRow, values, about, Table.Clock.PLAIN, places);
        }
        TotalRows.drop(clock, times.lengths(clock), all);
        Table.Clock read = toInstants(clock, own, block, options, repeating);
        if (openMeteo.isPresent() && options.stamps() == null) {
            values.forEach((name, column) ->
                    OpenMeteo.align(requireNonNull(about.get(name)).title(), column));
        }
        return new Table(clock.seconds(), lineOfRow, values, about, read, places);
    }

    private static boolean isEmpty(List<double[]> columns, int row) {
        for (double[] column : columns) {
            if (!Double.isNaN(column[row])) {
                return false;
            }
        }
        return true;
    }

    private void checkRows(Header header) {
        Map<String, List<String>> where = request.options().part().where();
        if (rows == 0) {
            throw new UnreadableTable(
                    header.row().line(),
                    where.isEmpty() || labelsLeft.isEmpty()
                            ? "the file has no rows of data. It needs a header row, and a row for each time below it."
                            : "no row fits where. The file has: " + Suggestions.list(labelsLeft) + ".");
        }
        where.values().stream()
                .flatMap(List::stream)
                .filter(text -> !labelsTaken.contains(text) && !labelsTaken.contains("'" + text))
                .forEach(text -> warn.accept(new UnreadableTable(
                        header.row().line(),
                        "no row has " + UnreadableTable.quote(text) + ", which where asks for. "
                                + Suggestions.likely(text, labelsLeft)
                                        .map(near -> "Did you mean " + near + "?")
                                        .orElse("Correct it, or leave it out."))));
    }

    private Optional<StatedUnit> unit(Layout own, Block block, String name, int index) {
        return Optional.ofNullable(columns.get(name))
                .flatMap(NumberColumn::unit)
                .map(unit -> new StatedUnit(unit, "the file gives its values in " + unit, true))
                .or(() -> StatedUnit.inTitle(title(block, index)))
                .or(() -> unitRows.stream()
                        .flatMap(row -> StatedUnit.inTitle(
                                (title(block, index) + " [" + row.cell(index).replaceAll("^[(\\[]|[)\\]]$", "") + "]"))
                                .stream())
                        .findFirst())
                .or(block::looseUnit)
                .or(() -> own.weather() != null
                        ? Optional.empty()
                        : StatedUnit.above(own.preamble(), index, title(block, index)));
    }

    private Table.Clock toInstants(
            ClockTimes clock, Layout own, Block block, TableRequest.Options options, boolean repeating) {
        TimeColumns found = block.times();
        String title = found == null ? "" : title(block, found.finest());
        LongSummaryStatistics span =
                clock.rows().mapToLong(row -> clock.seconds()[row]).summaryStatistics();
        boolean needsZone = clock.rows().anyMatch(row -> !Offsets.isPlain(clock.offsets()[row]));
        ZoneId named = block.zone(unitRows)
                .or(() -> StatedZone.above(own.preamble()))
                .filter(stated -> needsZone)
                .map(stated -> stated.settle(
                        options.zone(),
                        request.parkZone(),
                        Instant.ofEpochSecond(span.getMin()),
                        Instant.ofEpochSecond(span.getMax()),
                        warning -> warn.accept(
                                new UnreadableTable(own.header().row().line(), warning))))
                .orElse(options.zone());
        ZoneId zone = named != null ? named : request.parkZone();
        boolean areStarts = !clock.numbered().isEmpty() && PeriodNumbers.resolve(clock, zone, Header.words(title));
        Optional<String> why = areStarts
                        || options.stamps() == TableRequest.Stamping.START
                        || clock.rows().findAny().isEmpty()
                ? Optional.empty()
                : EndStamps.find(clock, zone, title, found != null && found.hasEnds());
        boolean atEnd = !areStarts && (why.isPresent() || options.stamps() == TableRequest.Stamping.END);
        return new Table.Clock(
                named,
                atEnd,
                options.stamps() == null ? why.orElse("") : "",
                ClockChanges.toInstants(clock, zone, atEnd, repeating));
    }
}
