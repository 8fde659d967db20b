package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells by their looks whether rows are comments, titles, units or data. */
final class RowKinds {
    private static final int TITLE_ROWS = 4;

    private RowKinds() {}

    static boolean isComment(Row row) {
        return row.cell(0).startsWith("//")
                || (row.cell(0).startsWith("#") && (row.cell(0).equals("#") || !NumberColumn.isMissing(row.cell(0))));
    }

    static boolean hasDate(Row row) {
        return beginsWithDateInParts(row)
                || (!isComment(row)
                        && IntStream.range(0, row.cells().size())
                                .anyMatch(
                                        i -> TimeSearch.parser(row.cell(i), false, i == 0, TableRequest.Options.DEFAULT)
                                                                .apply(row.cell(i))
                                                        != null
                                                || (TimestampParts.of(row.cell(i), TableRequest.DateOrder.YMD) != null
                                                        && row.cell(i).contains("-"))));
    }

    private static boolean beginsWithDateInParts(Row row) {
        return row.cell(0).matches("(19|20)\\d\\d")
                && row.cell(1).matches("0?[1-9]|1[012]")
                && row.cell(2).matches("[0-3]?\\d");
    }

    static boolean isData(Row row) {
        return row.cells().size() > 1
                && hasDate(row)
                && row.cells().stream().anyMatch(cell -> NumberColumn.isValue(cell.strip()));
    }

    /** A title row may have a date and a number too, but then the header follows. */
    static boolean beginsData(List<Row> top, int index) {
        return isData(top.get(index))
                && top.stream()
                        .skip(index + 1L)
                        .limit(3)
                        .allMatch(next -> next.isBlank()
                                || isComment(next)
                                || hasDate(next)
                                || new Header(next).titles().size() == 1
                                || next.cell(0).isEmpty()
                                || next.cells().stream().anyMatch(NumberColumn::isValue)
                                || (index > 0
                                        && next.cells()
                                                .equals(top.get(index - 1).cells())));
    }

    /** A file without a header has the columns 1, 2 and so on. */
    static Header numbered(Row data) {
        int width = data.cells().size();
        List<String> parts = !beginsWithDateInParts(data)
                ? List.of()
                : width > 24 || !data.cell(3).matches("\\d{1,3}")
                        ? List.of("year", "month", "day")
                        : List.of("year", "month", "day", "hour");
        return new Header(new Row(
                0,
                IntStream.range(0, width)
                        .mapToObj(i -> i < parts.size() ? parts.get(i) : width > 24 ? "" : String.valueOf(i + 1))
                        .toList()));
    }

    static boolean isWords(Row row) {
        return row.cells().stream().noneMatch(title -> title.matches("[-+]?\\d.*"));
    }

    /** The index of the header among the last rows before the data, or -1. */
    static int titlesAbove(List<Row> top, int data) {
        return IntStream.iterate(data - 1, r -> r >= 0, r -> r - 1)
                .filter(r -> !top.get(r).isBlank()
                        && !hasDate(top.get(r))
                        && 2 * new Header(top.get(r)).titles().size()
                                >= new Header(top.get(data)).titles().size()
                        && top.get(r).cells().size() > 1)
                .limit(TITLE_ROWS)
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(r -> top.get(r)
                                                .cells()
                                                .size()
                                        >= new Header(top.get(data)).titles().size()
                                && !isComment(top.get(r)))
                        .thenComparing(
                                r -> new Header(top.get(r)).first(TimeSearch.TIME_TITLE) >= 0 && !isUnits(top.get(r)))
                        .thenComparing(r -> !isUnits(top.get(r)))
                        .thenComparing(r ->
                                2 * Set.copyOf(new Header(top.get(r)).titles()).size()
                                        > new Header(top.get(r)).titles().size()))
                .orElse(-1);
    }

    private static boolean isUnits(Row row) {
        return row.cell(0).matches("(?i)(dd|mm|yyyy)\\W(dd|mm).*")
                || (row.cell(0).isEmpty()
                        && row.cells().stream()
                                .anyMatch(cell -> StatedUnit.known(cell).isPresent()))
                || row.cells().stream()
                        .allMatch(cell -> cell.isBlank() || cell.strip().matches("[(\\[].*"));
    }
}
