package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a table keeps its times, and how to read them. {@link TimeSearch} finds the columns; those that it has not found are -1. */
final class TimeColumns {
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:h|he|hour|sp|p)? ?(\\d{1,4})(?:\\.0+)?([abx*])?");

    /** The date, or the whole time. */
    final int column;

    final Function<String, @Nullable TimestampParts> parser;

    /** Where the date is in three columns, of which {@link #column} is the year. */
    int month = -1;

    int day = -1;
    int clock = -1;

    /** The number of an hour or a period. */
    int number = -1;

    int minute = -1;

    /** The number of a part of the hour, from 1, and how many parts an hour has. */
    int part = -1;

    int partsAnHour = 1;

    /** What {@link #number} calls the first hour, where there are such parts. */
    int firstHour = 1;

    /** AM or PM. */
    int half = -1;

    int zone = -1;
    int endDate = -1;
    int endClock = -1;

    /** Whether a cell holds both ends of its row. */
    boolean ranges;

    private String lastDate = "";

    TimeColumns(int column, Function<String, @Nullable TimestampParts> parser) {
        this.column = column;
        this.parser = parser;
    }

    /** The column whose title says most about the times. */
    int finest() {
        return clock >= 0 ? clock : number >= 0 ? number : column;
    }

    boolean uses(int index) {
        return IntStream.of(column, month, day, clock, number, minute, part, half, zone, endDate, endClock)
                .anyMatch(own -> own == index);
    }

    boolean hasEnds() {
        return ranges || endDate >= 0 || endClock >= 0;
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Takes note of a row that is not read, since it may have the date of those after it. */
    void pass(Row row) {
        if (finest() != column && !row.cell(column).isEmpty()) {
            lastDate = dateText(row);
        }
    }

    private String dateText(Row row) {
        return month < 0 ? row.cell(column) : row.cell(column) + "-" + row.cell(month) + "-" + row.cell(day);
    }

    /** Null for a row that has no time. Rows have to come in their order. */
    @Nullable
    RowTime read(Row row) {
        boolean apart = finest() != column;
        String text = apart && row.cell(column).isEmpty() && !row.cell(finest()).isEmpty() ? lastDate : dateText(row);
        TimestampParts date = parser.apply(apart ? text : start(text, row));
        if (date == null) {
            // A date may stand on a line of its own, above that day's times.
            TimestampParts above = apart ? null : parser.apply(lastDate);
            return above == null || above.ofDay() >= 0
                    ? null
                    : at(above, TimestampParts.ofClock(start(text, row)), row, false);
        }
        lastDate = text;
        if (!apart || date.ofDay() > 0 || row.cell(finest()).isEmpty()) {
            return at(date, date, row, false);
        } else if (clock >= 0) {
            return at(date, TimestampParts.ofClock(start(row.cell(clock), row)), row, false);
        }
        Matcher counted = NUMBER.matcher(row.cell(number));
        if (!counted.matches()) {
            return null;
        }
        if (minute >= 0 || half >= 0) {
            return at(
                    date,
                    TimestampParts.ofClock(start(
                            counted.group(1)
                                    + (row.cell(minute).length() == 1 ? ":0" : ":")
                                    + (minute < 0 ? "00" : row.cell(minute)),
                            row)),
                    row,
                    false);
        }
        int pass = counted.group(2) == null
                ? Offsets.NONE
                : counted.group(2).equalsIgnoreCase("a") ? Offsets.FIRST_PASS : Offsets.SECOND_PASS;
        int count = Integer.parseInt(counted.group(1));
        if (part >= 0 && !row.cell(part).matches("\\d\\d?")) {
            return null;
        }
        return at(
                date,
                date.at(
                        part < 0
                                ? count
                                : Math.max(0, count - firstHour) * partsAnHour + Integer.parseInt(row.cell(part)),
                        pass),
                row,
                true);
    }

    private String start(String text, Row row) {
        return (ranges ? TimestampParts.ends(text).get(0) : text) + (half < 0 ? "" : " " + row.cell(half));
    }

    private @Nullable RowTime at(TimestampParts date, @Nullable TimestampParts time, Row row, boolean numbered) {
        if (time == null) {
            return null;
        }
        int own = time.offset() != Offsets.NONE ? time.offset() : date.offset();
        return new RowTime(
                date.at(
                        time.ofDay(),
                        Offsets.isPlain(own) || offset(row.cell(zone)) == Offsets.NONE ? own : offset(row.cell(zone))),
                hasEnds() ? end(row) : null,
                numbered);
    }

    /** What a cell of the zone's column says. */
    static int offset(String cell) {
        return cell.isEmpty()
                ? Offsets.NONE
                : Offsets.of(cell.matches("\\d\\d?(:\\d\\d)?") ? "+" + cell : cell.toLowerCase(Locale.ROOT));
    }

    private @Nullable TimestampParts end(Row row) {
        if (ranges) {
            List<String> ends = TimestampParts.ends(row.cell(finest()));
            TimestampParts date = parser.apply(ends.get(ends.size() - 1));
            return ends.size() == 1 ? null : date != null ? date : TimestampParts.ofClock(ends.get(1));
        }
        TimestampParts date = endDate < 0 ? null : parser.apply(row.cell(endDate));
        TimestampParts time = endClock < 0 ? null : TimestampParts.ofClock(row.cell(endClock));
        return date == null ? time : time == null ? date : date.at(time.ofDay(), Offsets.NONE);
    }
}
