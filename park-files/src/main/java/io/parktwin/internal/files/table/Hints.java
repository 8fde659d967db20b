package io.parktwin.internal.files.table;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.DayOfWeek;
import java.time.ZonedDateTime;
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

    /** The column whose texts tell two rows with one time apart, or -1. */
    static int label(Layout layout, Row one, Row other, TableRequest.Options options) {
        int[] values = layout.valueColumns(options);
        return IntStream.range(0, layout.header().width())
                .filter(i -> !one.cell(i).equals(other.cell(i))
                        && !layout.header().row().cell(i).isEmpty()
                        && !layout.header().words(i).matches(".*(status|quality|flag|index).*|#|id|nr|no")
                        && Arrays.stream(values).noneMatch(value -> value == i)
                        && layout.columns().values().stream()
                                .flatMapToInt(Arrays::stream)
                                .noneMatch(value -> value == i)
                        && TimestampParts.of(one.cell(i), TableRequest.DateOrder.YMD) == null
                        && TimestampParts.of(one.cell(i), null) == null
                        && TimestampParts.ofClock(one.cell(i)) == null)
                .findFirst()
                .orElse(-1);
    }

    /** What to do about two rows with one time and different values, where no label tells them apart. */
    static String clash(ZonedDateTime time, boolean inOtherBlocks, Row one) {
        if (inOtherBlocks) {
            return "They are under two headers. Give the series block: 1 or block: 2 for the one that is meant.";
        } else if (time.toLocalTime().toSecondOfDay() == 0
                && one.cells().stream().noneMatch(cell -> cell.contains(":"))) {
            return "The rows have a date, and no column was taken for the time of day. Title it hour or period, or write each time in full, like 2024-03-01 13:30.";
        } else if (time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() >= 1
                && time.getHour() <= 4
                && List.of(3, 4, 9, 10, 11).contains(time.getMonthValue())
                && time.getZone().getRules().getTransition(time.toLocalDateTime()) == null) {
            return "If the clocks went back in that night, give the series the timezone in which they did.";
        }
        return "Remove the wrong row, or if these are different times, write each in full, like 2024-03-01 13:30.";
    }
}
