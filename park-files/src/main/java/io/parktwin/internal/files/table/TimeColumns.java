package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.cells.Row;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a file keeps its times.
 *
 * @param column the first of the columns that are read
 * @param reader gives null for a row that has no time
 * @param zone that the header names, if it does
 * @param countsHours whether the time of day is a whole number of hours, which some count from 0 and some from 1
 */
record TimeColumns(
        int column,
        Function<Row, @Nullable TimestampParts> reader,
        @Nullable ZoneId zone,
        boolean countsHours) {
    private static final String TIME_TITLE = ".*(time|date|datum|zeit|epoch|unix|时间|日期).*|ts?";
    static final String END_TITLE = ".*\\b(end|ending|ende|to|bis|until|fin)\\b.*";
    private static final Pattern ZONE_IN_TITLE =
            Pattern.compile(".*\\b(?:utc|gmt) ?([-+]\\d\\d?(?::?\\d\\d)?)?(?![-+\\w:]).*");
    private static final String HOUR_TITLE = "hour|hr|h|he|hour (ending|beginning)|stunde|heure|hora|小时";

    /** Finds the time columns from a row of data; empty if the row has no time. */
    static Optional<TimeColumns> find(Header header, Row row, TableRequest.Options options) {
        boolean named = !options.timeColumn().equals(TableRequest.Options.FIND);
        List<Integer> candidates = named
                ? List.of(header.required(options.timeColumn()))
                : IntStream.range(0, row.cells().size())
                        .boxed()
                        .sorted(Comparator.comparing(
                                i -> Header.plain(header.row().cell(i)).matches(END_TITLE)))
                        .toList();
        for (int column : candidates) {
            String title = Header.plain(header.row().cell(column));
            Function<String, @Nullable TimestampParts> parser =
                    parser(row.cell(column), named || title.matches(TIME_TITLE), column == 0, options);
            TimestampParts first = parser.apply(row.cell(column));
            if (first != null) {
                ZoneId zone = zoneIn(title);
                TimeColumns dates = new TimeColumns(column, each -> parser.apply(each.cell(column)), zone, false);
                return Optional.of(first.ofDay() > 0 ? dates : dates.withTimeOfDay(header, row, first.ofDay() < 0));
            }
        }
        return named ? Optional.empty() : inParts(header).filter(parts -> parts.reader.apply(row) != null);
    }

    private static @Nullable ZoneId zoneIn(String title) {
        Matcher named = ZONE_IN_TITLE.matcher(title.replace('−', '-'));
        if (!named.matches()) {
            return title.contains("cet/cest") ? ZoneId.of("Europe/Brussels") : null;
        }
        int seconds = named.group(1) == null ? 0 : TimestampParts.offset(named.group(1));
        return seconds == TimestampParts.NO_OFFSET ? null : ZoneOffset.ofTotalSeconds(seconds);
    }

    /** A bare number is a time only in a column that is likely to hold one. */
    private static Function<String, @Nullable TimestampParts> parser(
            String sample, boolean titledSo, boolean leftmost, TableRequest.Options options) {
        if ((titledSo || leftmost) && sample.matches("1\\d{9}(\\d{3}){0,3}|[3-9]\\d{8}|1\\d{9}[.,]\\d+(E0)?")) {
            return cell -> cell.matches("\\d{9,10}(\\d{3}){0,3}([.,]\\d+(E0)?)?")
                    ? epoch(cell.replaceFirst("[.,].*", ""))
                    : null;
        } else if (titledSo && sample.matches("[2-7]\\d{4}([.,]\\d+(E0)?)?")) {
            return cell -> cell.matches("\\d{5}([.,]\\d+(E0)?)?")
                    ? TimestampParts.of(
                            LocalDateTime.of(1899, 12, 30, 0, 0)
                                    .plusSeconds(
                                            Math.round(Double.parseDouble(cell.replace(',', '.')) * Durations.DAY)),
                            TimestampParts.NO_OFFSET)
                    : null;
        }
        return cell -> titledSo || leftmost || !NumberColumn.isNumber(cell)
                ? TimestampParts.of(cell, options.dateOrder())
                : null;
    }

    /** Parses an epoch time in seconds, milliseconds, microseconds or nanoseconds. */
    private static TimestampParts epoch(String digits) {
        return TimestampParts.of(
                LocalDateTime.ofEpochSecond(
                        Long.parseLong(digits.substring(0, digits.length() - (digits.length() - 9) / 3 * 3)),
                        0,
                        ZoneOffset.UTC),
                0);
    }

    /** A spreadsheet's date comes with midnight attached, so a column beside it may still hold the time of day. */
    private TimeColumns withTimeOfDay(Header header, Row row, boolean dateAlone) {
        int clock = IntStream.range(0, row.cells().size())
                .filter(i -> row.cell(i).contains(":")
                        && TimestampParts.ofClock(row.cell(i)) != null
                        && (dateAlone || Math.abs(i - column) == 1))
                .findFirst()
                .orElse(-1);
        int hour = clock >= 0 ? -1 : header.first(HOUR_TITLE);
        int minute = header.first("minute|min");
        return clock < 0 && hour < 0
                ? this
                : new TimeColumns(
                        column,
                        each -> {
                            TimestampParts date = reader.apply(each);
                            TimestampParts time =
                                    TimestampParts.ofClock(clock >= 0 ? each.cell(clock) : clock(each, hour, minute));
                            return date == null || date.ofDay() > 0
                                    ? date
                                    : time == null
                                            ? null
                                            : date.at(
                                                    time.ofDay(),
                                                    time.offset() == TimestampParts.NO_OFFSET
                                                            ? date.offset()
                                                            : time.offset());
                        },
                        zone != null ? zone : zoneIn(Header.plain(header.row().cell(Math.max(clock, hour)))),
                        clock < 0 && minute < 0);
    }

    private static String clock(Row row, int hour, int minute) {
        String minutes = minute < 0 ? "00" : row.cell(minute);
        return (hour < 0 ? "0" : row.cell(hour)) + (minutes.length() == 1 ? ":0" : ":") + minutes;
    }

    private static Optional<TimeColumns> inParts(Header header) {
        int year = header.first("year|yr|jahr|年");
        int month = header.first("month|mo|monat|月");
        int day = header.first("day|dy|tag|日");
        int hour = header.first(HOUR_TITLE);
        int minute = header.first("minute|min");
        return year < 0 || month < 0 || day < 0
                ? Optional.empty()
                : Optional.of(new TimeColumns(
                        year,
                        row -> TimestampParts.of(
                                row.cell(year) + "-" + row.cell(month) + "-" + row.cell(day) + " "
                                        + clock(row, hour, minute),
                                TableRequest.DateOrder.YMD),
                        null,
                        hour >= 0 && minute < 0));
    }
}
