package io.parktwin.internal.files.table;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Says why a table cannot be read. A key is suggested only where the file shows that it would be right. */
final class Hints {
    private Hints() {}

    static String noTime(Header header, Row row) {
        List<String> cells = row.cells().stream().map(String::strip).toList();
        if (header.titles().stream()
                        .filter(title -> TimestampParts.of(title, TableRequest.DateOrder.DMY) != null)
                        .count()
                > 1) {
            return "this looks like a table with a column for each day, and a row for each time of day. Swap its rows and columns, and it can be read.";
        }
        return cells.stream()
                .filter(cell ->
                        !NumberColumn.isNumber(cell) && TimestampParts.of(cell, TableRequest.DateOrder.YMD) != null)
                .findFirst()
                .map(cell -> UnreadableTable.quote(cell)
                        + " may have its year first or last. Give the series date_order: ymd, dmy or mdy.")
                .or(() -> cells.stream()
                        .filter(cell ->
                                cell.matches("\\d{4}[-/]\\d\\d|\\d\\d[-/.]\\d{4}|\\p{L}{3,9}[- ]\\d\\d(\\d\\d)?"))
                        .findFirst()
                        .map(cell -> "the rows look like months, such as " + UnreadableTable.quote(cell)
                                + ". A park needs values for each hour or less; ask for interval data."))
                .or(() -> cells.stream()
                        .filter(cell -> !NumberColumn.isNumber(cell) && TimestampParts.ofClock(cell) != null)
                        .findFirst()
                        .map(cell -> "the rows have a time of day, such as " + UnreadableTable.quote(cell)
                                + ", but no date. Add a column with the date."))
                .or(() -> cells.stream()
                        .filter(cell -> !NumberColumn.isNumber(cell) && cell.matches(".*\\d.*\\d[-/.:]\\d.*"))
                        .findFirst()
                        .map(cell -> UnreadableTable.quote(cell)
                                + " is not a time in a known spelling. Write the times like 2024-03-01 13:00."))
                .orElse(
                        "no column holds a time like 2024-03-01 13:00. Add one, or name it with time_column. If the file has one row for each of the park's steps from its start, write time_column: none.");
    }

    static String noColumn(String name, Layout layout, TableRequest.Options options) {
        Header header = layout.header();
        String encoding = layout.cells().guessedEncoding().isEmpty()
                ? ""
                : " The file is not in UTF-8, and was read as " + layout.cells().guessedEncoding()
                        + "; if its titles look wrong, give the series encoding.";
        if (layout.data().isEmpty()
                && !layout.top().isEmpty()
                && noTime(header, layout.top().get(0)).startsWith("this looks")) {
            return "cannot be read: " + noTime(header, layout.top().get(0));
        }
        if (name.equals(TableRequest.ONLY_COLUMN)) {
            List<String> titles = Arrays.stream(layout.valueColumns(options))
                    .mapToObj(header.row()::cell)
                    .toList();
            return (titles.isEmpty()
                            ? "has no column of numbers. Its titles are: " + Suggestions.list(header.titles())
                            : "has several columns of numbers. Add column, with one of: " + Suggestions.list(titles))
                    + "." + encoding;
        }
        return "has no column " + name + ". "
                + IntStream.range(0, header.width())
                        .filter(i -> layout.top().stream()
                                .anyMatch(row -> row.cell(i).equals(name)))
                        .mapToObj(i -> "It is a text in the column "
                                + header.row().cell(i) + ": name the column with the numbers, and add where: {"
                                + header.row().cell(i) + ": " + name + "}.")
                        .findFirst()
                        .orElse(
                                header.row().line() == 0 && header.row().cell(0).equals("1")
                                        ? "It has no header, so give the column's number, or leave column out."
                                        : Suggestions.fix(name, header.titles()))
                + encoding;
    }
}
