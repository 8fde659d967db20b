package io.parktwin.internal.files.table;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Cells;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.Sheet;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the encoding, separator and header row under which a sheet has the wanted columns. */
record HeaderSearch(Collection<String> wanted, TableRequest.Options options) {

    private static final String HOURS =
            IntStream.rangeClosed(1, 23).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    private static final int MOST_ROWS_SEARCHED = 3_000_000;
    private static final int MOST_ROWS_BELOW = 300;

    /** The best way, even if it has none of the columns; empty if the sheet has no rows. */
    Optional<Layout> best(Sheet sheet) {
        Layout best = null;
        int bestScore = -1;
        for (Cells cells : sheet.ways()) {
            if (best != null && !cells.guessedEncoding().equals(best.cells().guessedEncoding()) && isComplete(best)) {
                break;
            }
            Layout layout = layout(cells).orElse(null);
            int score = layout == null ? -1 : score(layout);
            if (score > bestScore) {
                best = layout;
                bestScore = score;
            }
        }
        return Optional.ofNullable(best).map(this::resolve);
    }

    private int score(Layout layout) {
        return ((layout.columns().size() * 100 + whereMatches(layout)) * 2
                                + (layout.top().stream().limit(20).anyMatch(RowKinds::isData) ? 1 : 0))
                        * 1000
                + Math.min(999, layout.header().titles().size());
    }

    /** How many of the titles and texts of {@code where} it has. */
    private int whereMatches(Layout layout) {
        return options.part().where().entrySet().stream()
                .mapToInt(one -> Arrays.stream(layout.header().find(one.getKey()))
                        .limit(1)
                        .map(column -> layout.top().stream()
                                        .anyMatch(row -> one.getValue().contains(row.cell(column)))
                                ? 2
                                : 1)
                        .sum())
                .sum();
    }

    private boolean isComplete(Layout layout) {
        return layout.columns().size() == named().count()
                && whereMatches(layout) == 2 * options.part().where().size()
                && layout.top().stream().anyMatch(RowKinds::isData);
    }

    private Stream<String> named() {
        return wanted.stream().distinct().filter(name -> !name.equals(TableRequest.ONLY_COLUMN));
    }

    private Map<String, int[]> columns(Header header) {
        Map<String, int[]> found = new LinkedHashMap<>();
        named().forEach(name -> found.put(name, header.find(name)));
        found.values().removeIf(columns -> columns.length == 0);
        return found;
    }

    /** The header is the widest row that names the most wanted columns, or failing that, the one above the data. */
    private Optional<Layout> layout(Cells cells) {
        List<Row> top = cells.sample();
        if (cells.headerIndex() >= 0) {
            return Optional.of(at(cells, top, new Header(top.get(cells.headerIndex())), cells.headerIndex() + 1, null));
        }
        WeatherFile weather = WeatherFile.of(top).orElse(null);
        if (weather != null && weather.header() != null) {
            return Optional.of(at(cells, top, weather.header(), 8, weather));
        }
        int data = IntStream.range(0, top.size())
                .filter(r -> RowKinds.beginsData(top, r))
                .findFirst()
                .orElse(-1);
        int above = RowKinds.titlesAbove(top, data);
        Optional<Integer> naming = IntStream.range(weather == null ? 0 : 1, top.size())
                .filter(r -> !RowKinds.isData(top.get(r))
                        && !columns(new Header(top.get(r))).isEmpty())
                .boxed()
                .max(Comparator.<Integer>comparingInt(
                                r -> columns(new Header(top.get(r))).size())
                        .thenComparingInt(r -> new Header(top.get(r)).titles().size())
                        .thenComparing(r -> r == above));
        if (naming.isEmpty() && data >= 0 && above < 0) {
            return Optional.of(at(cells, top, RowKinds.numbered(top.get(data)), data, null));
        }
        return naming.or(() -> above >= 0
                        ? Optional.of(above)
                        : IntStream.range(0, top.size())
                                .filter(r -> !top.get(r).isBlank() && (r == 0 || RowKinds.isWords(top.get(r))))
                                .boxed()
                                .max(Comparator.comparingInt(
                                        r -> new Header(top.get(r)).titles().size())))
                .map(r -> at(cells, top, new Header(top.get(r)), r + 1, weather));
    }

    private Layout at(Cells cells, List<Row> top, Header header, int body, @Nullable WeatherFile weather) {
        return new Layout(
                cells,
                header,
                body,
                top.subList(
                        0,
                        header.row().line() == 0
                                        && body < top.size()
                                        && !top.get(Math.max(0, body - 1)).equals(header.row())
                                ? body
                                : Math.max(0, body - 1)),
                top.subList(body, top.size()),
                columns(header),
                weather,
                List.of());
    }

    /** Settles the names that no title fits, and the layouts in which a title is not what it seems. */
    private Layout resolve(Layout layout) {
        if (options.isTimed()
                && layout.top().stream().noneMatch(RowKinds::isData)
                && Stream.of(layout.preamble(), List.of(layout.header().row()), layout.top())
                        .flatMap(List::stream)
                        .anyMatch(row -> String.join(" ", row.cells())
                                .replaceAll("[,;|\\s]+", " ")
                                .contains(HOURS))) {
            throw UnreadableTable.looksLike(
                    "a report with a column for each hour, whose rows have no date. Put the day's date in each row, or download the data with a row for each time");
        }
        List<DayRows> days = layout.weather() != null ? List.of() : DayRows.in(layout.header(), layout.data(), options);
        Layout found = days.isEmpty() ? layout : byDay(layout, days);
        if (days.isEmpty() && wanted.contains(TableRequest.ONLY_COLUMN) && layout.valueColumns(options).length == 1) {
            Map<String, int[]> columns = new LinkedHashMap<>(layout.columns());
            columns.put(TableRequest.ONLY_COLUMN, layout.valueColumns(options));
            return layout.with(columns);
        }
        return found.columns().isEmpty()
                        && found.cells().headerIndex() < 0
                        && named().findAny().isPresent()
                ? laterBlock(found)
                : found;
    }

    private Layout byDay(Layout layout, List<DayRows> all) {
        Header header = layout.header();
        layout.columns()
                .forEach((name, columns) -> all.stream()
                        .filter(days -> columns.length == 1 && days.isPatterned() && days.has(columns[0]))
                        .findFirst()
                        .ifPresent(days -> {
                            throw new UnreadableTable(
                                    header.row().line(),
                                    "each row holds a whole day, and "
                                            + header.row().cell(columns[0]) + " is only one of its "
                                            + days.columns().length + " parts. "
                                            + (all.size() == 1 ? "Leave column out" : "Write column: " + days.stem())
                                            + ", and all are read. If these columns are different things, give the series day_rows: false.");
                        }));
        List<String> open = wanted.stream()
                .filter(name -> layout.columns().getOrDefault(name, new int[2]).length > 1)
                .toList();
        if (open.size() < wanted.size()) {
            return layout.with(layout.columns().entrySet().stream()
                    .filter(one -> !open.contains(one.getKey()))
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        }
        String name = open.isEmpty() ? TableRequest.ONLY_COLUMN : open.get(0);
        if (open.isEmpty() && all.size() > 1) {
            return layout;
        }
        List<DayRows> named = all.stream()
                .filter(days -> Header.plain(days.stem()).equals(Header.plain(name))
                        || Header.withoutUnit(days.stem()).equals(Header.plain(name)))
                .toList();
        if (named.isEmpty() && all.size() > 1) {
            throw new UnreadableTable(
                    header.row().line(),
                    "each row holds a whole day of several things. Give the series column, with one of: "
                            + Suggestions.list(all.stream().map(DayRows::stem).toList()) + ".");
        }
        boolean needless =
                named.isEmpty() && !name.isEmpty() && StatedUnit.known(name).isEmpty();
        return layout.unfolded(
                (named.isEmpty() ? all : named).get(0),
                List.of(name),
                needless
                        ? List.of("each row holds a whole day, and all of it is read. No column is titled " + name
                                + ", so leave column out.")
                        : List.of());
    }

    /** A block further down may have a column that the first lacks. */
    private Layout laterBlock(Layout layout) {
        Deque<Row> above = new ArrayDeque<>();
        try (Stream<Row> all = layout.body()) {
            Iterator<Row> rows = all.limit(MOST_ROWS_SEARCHED).iterator();
            for (long index = layout.headerIndex() + 1; rows.hasNext(); index++) {
                Row row = rows.next();
                if (row.cells().stream().anyMatch(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0)))) {
                    above.clear();
                    continue;
                }
                Header header = new Header(row);
                if (!row.isBlank() && !columns(header).isEmpty()) {
                    List<Row> below = new ArrayList<>();
                    while (rows.hasNext() && below.size() < MOST_ROWS_BELOW) {
                        below.add(rows.next());
                    }
                    return new Layout(
                            layout.cells(), header, index, List.copyOf(above), below, columns(header), null, List.of());
                }
                above.add(row);
                if (above.size() > MOST_ROWS_BELOW) {
                    above.remove();
                }
            }
        } catch (de.siegmar.fastcsv.reader.CsvParseException notThisWay) {
            // Then it has no such block.
        }
        return layout;
    }
}
