package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.cells.Row;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's time columns from its titles and its first rows.
 *
 * @param rows the first is the one in which a date is looked for
 * @param from the first column to look in, and {@code to} the one after the last
 */
record TimeSearch(Header header, List<Row> rows, TableRequest.Options options, int from, int to) {
    static final String TIME_TITLE = ".*(time|date|datum|zeit|epoch|unix|fecha|时间|日期|日時|時刻|일시|날짜|дата|время).*|ts?|dt";
    static final String END_TITLE =
            ".*(\\b(end|ending|ended|ende|to|bis|until|fin|tot|hasta|he)\\b|\\bend(datum|zeit|uhrzeit|time|date)|结束|終了).*";
    static final String START_TITLE = ".*(\\b(start|begin|from\\b|von\\b|ab\\b|début|desde|van\\b)|开始|開始).*";
    static final String PERIOD_TITLE =
            ".*(period|interval|half.?hour|quarter|viertelstunde|slot|时段|コマ|時刻コード).*|sp|tp|hh";
    private static final String HOUR_TITLE =
            "(.* )?(hour|hr|stunde|heure|hora|ora|uur|godzina|time)( .*)?|h|he|hhmm|uhrzeit|zeit|小时|時|시간|час";
    private static final String ZONE_TITLE = "(time ?)?zone|tz|zeitzone|(utc |gmt |time )?offset|time ?zone .*";

    /** Empty if the first row has no date. */
    Optional<TimeColumns> find() {
        boolean named = !options.timeColumn().equals(TableRequest.Options.FIND);
        List<Integer> candidates = named
                ? List.of(header.required(options.timeColumn(), from))
                : columns()
                        .boxed()
                        .sorted(Comparator.comparing(i -> header.words(i).matches(END_TITLE)))
                        .toList();
        List<TimeColumns> found = candidates.stream()
                .flatMap(column -> dates(column, named).stream())
                .map(this::complete)
                .toList();
        if (found.isEmpty()) {
            // The column that is named may be the time of day, with the date beside it.
            return named && TimestampParts.ofClock(rows.get(0).cell(candidates.get(0))) == null
                    ? Optional.empty()
                    : named ? besideClock(candidates.get(0)) : inParts();
        }
        // An export may repeat its whole range in each row, or have the day before the full time.
        TimeColumns first = found.get(0);
        return found.stream()
                .filter(other -> other == first
                        ? !isCoarse(first, found)
                        : hasClock(other.column) && distinct(other.column) > distinct(first.column))
                .findFirst()
                .or(() -> Optional.of(first));
    }

    private boolean isCoarse(TimeColumns first, List<TimeColumns> all) {
        return all.size() > 1
                && first.finest() == first.column
                && rows.size() > 2
                && (distinct(first.column) == 1
                        || (!hasClock(first.column) && 2 * distinct(first.column) <= rows.size()));
    }

    private Optional<TimeColumns> besideClock(int clock) {
        return columns()
                .mapToObj(column -> dates(column, false))
                .flatMap(Optional::stream)
                .findFirst()
                .map(this::complete)
                .filter(times -> times.clock >= 0)
                .map(times -> {
                    times.clock = clock;
                    return times;
                });
    }

    private IntStream columns() {
        return IntStream.range(
                from,
                Math.min(
                        to,
                        rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0)));
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty());
    }

    private long distinct(int column) {
        return cells(column).distinct().count();
    }

    private boolean mostly(int column, Predicate<String> test) {
        return 2 * cells(column).limit(20).filter(test).count()
                > cells(column).limit(20).count();
    }

    private boolean hasClock(int column) {
        return dates(column, false)
                .filter(times -> cells(column).map(times.parser).anyMatch(time -> time != null && time.ofDay() > 0))
                .isPresent();
    }

    private Optional<TimeColumns> dates(int column, boolean named) {
        String sample = rows.get(0).cell(column);
        Function<String, @Nullable TimestampParts> parser =
                parser(sample, named || header.words(column).matches(TIME_TITLE), column == from, options);
        return parser.apply(sample) == null ? Optional.empty() : Optional.of(new TimeColumns(column, parser));
    }

    /** A bare number is a time only in a column that is likely to hold one. */
    static Function<String, @Nullable TimestampParts> parser(
            String sample, boolean titledSo, boolean leftmost, TableRequest.Options options) {
        if ((titledSo || leftmost)
                && sample.matches("1\\d{9}(\\d{3}){0,3}|[3-9]\\d{8}|1\\d{9}[.,]\\d+(E0)?")
                && !(sample.startsWith("19") && TimestampParts.of(sample, null) != null)) {
            return cell -> cell.matches("\\d{9,10}(\\d{3}){0,3}([.,]\\d+(E0)?)?")
                    ? epoch(cell.replaceFirst("[.,].*", ""))
                    : null;
        } else if (titledSo && sample.matches("[2-7]\\d{4}([.,]\\d+(E0)?)?")) {
            return cell -> cell.matches("\\d{5}([.,]\\d+(E0)?)?")
                    ? TimestampParts.of(
                            LocalDateTime.of(1899, 12, 30, 0, 0)
                                    .plusSeconds(
                                            Math.round(Double.parseDouble(cell.replace(',', '.')) * Durations.DAY)),
                            Offsets.NONE)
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

    private Optional<TimeColumns> inParts() {
        TimeColumns times = new TimeColumns(
                header.first("year|yr|yyyy|jahr|año|anno|année|年"),
                cell -> TimestampParts.of(cell, TableRequest.DateOrder.YMD));
        times.month = header.first("month|mo|monat|mes|mese|mois|月");
        times.day = header.first("day|dy|tag|d[ií]a|giorno|jour|日");
        if (Math.min(times.column, Math.min(times.month, times.day)) < 0) {
            return Optional.empty();
        }
        addTimeOfDay(times, true);
        return Optional.of(times).filter(found -> found.read(rows.get(0)) != null);
    }

    private TimeColumns complete(TimeColumns times) {
        if (cells(times.column).map(times.parser).noneMatch(time -> time != null && time.ofDay() > 0)) {
            // A spreadsheet's date comes with midnight attached, so a column beside it may still hold the time of day.
            addTimeOfDay(
                    times,
                    requireNonNull(times.parser.apply(rows.get(0).cell(times.column)))
                                    .ofDay()
                            < 0);
        }
        times.half = columns()
                .filter(i -> mostly(i, cell -> cell.matches("(?i)[ap]\\.?m\\.?")))
                .findFirst()
                .orElse(-1);
        times.zone = columns()
                .filter(i -> !times.uses(i)
                        && mostly(i, cell -> isZone(cell, header.words(i).matches(ZONE_TITLE))))
                .findFirst()
                .orElse(-1);
        // 00:00-01:00 reads like a time and its offset, but no zone changes its offset from row to row.
        List<String> seconds = cells(times.finest())
                .map(TimestampParts::ends)
                .filter(ends -> ends.size() > 1)
                .map(ends -> ends.get(1))
                .toList();
        times.ranges = !seconds.isEmpty()
                && (seconds.stream().distinct().count() > 2
                        || !mostly(times.finest(), cell -> cell.matches(".{8,}\\d-\\d\\d:\\d\\d")));
        if (!header.words(times.finest()).matches(END_TITLE)) {
            times.endDate = columns()
                    .filter(i -> i != times.column
                            && header.words(i).matches(END_TITLE)
                            && distinct(i) > 1
                            && mostly(i, cell -> times.parser.apply(cell) != null))
                    .findFirst()
                    .orElse(-1);
            times.endClock = columns()
                    .filter(i -> header.words(i).matches(END_TITLE) && isClock(i))
                    .findFirst()
                    .orElse(-1);
        }
        return times;
    }

    private static boolean isZone(String cell, boolean titledSo) {
        return titledSo
                ? (TimeColumns.offset(cell) != Offsets.NONE && !cell.matches("\\d+"))
                        || ZoneId.getAvailableZoneIds().contains(cell)
                : (cell.matches("[A-Z]{3,4}")
                                && !cell.matches("WEST|WET|EST")
                                && TimeColumns.offset(cell) != Offsets.NONE)
                        || cell.equals("EDT");
    }

    private boolean isClock(int column) {
        boolean titled = header.words(column).matches(HOUR_TITLE + "|" + TIME_TITLE);
        return mostly(
                        column,
                        cell -> (!NumberColumn.isNumber(cell) || (titled && cell.matches("\\d\\d\\.\\d\\d")))
                                && TimestampParts.ofClock(cell) != null)
                && (titled || cells(column).noneMatch(NumberColumn::isNumber));
    }

    private void addTimeOfDay(TimeColumns times, boolean dateAlone) {
        boolean repeats = rows.size() < 2 || times.month >= 0 || distinct(times.column) < rows.size();
        times.clock = columns()
                .filter(i -> i != times.column
                        && (dateAlone || repeats || Math.abs(i - times.column) == 1)
                        && isClock(i)
                        && (repeats || distinct(i) == 1 || mostly(i, cell -> cell.contains(":"))))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(i -> distinct(i) == 1)
                        .thenComparing(i -> header.words(i).matches(END_TITLE)))
                .orElse(-1);
        if (repeats && (times.clock < 0 || (distinct(times.clock) == 1 && rows.size() > 2))) {
            times.number = columns()
                    .filter(i -> !times.uses(i)
                            && !header.words(i).matches(".*\\d\\w?")
                            && header.words(i).matches(HOUR_TITLE + "|" + PERIOD_TITLE)
                            && mostly(i, TimeColumns::isNumber))
                    .boxed()
                    .max(Comparator.<Integer>comparingLong(this::distinct)
                            .thenComparing(i -> !header.words(i).matches(END_TITLE)))
                    .orElse(-1);
            times.clock = times.number < 0 ? times.clock : -1;
            if (times.number >= 0) {
                addPartOfHour(times);
            }
            times.minute = times.number < 0 ? -1 : header.first("minute|min|分");
            times.half = times.number < 0
                    ? -1
                    : columns()
                            .filter(i -> mostly(i, cell -> cell.matches("(?i)[ap]m")))
                            .findFirst()
                            .orElse(-1);
        }
    }

    /** Some markets number the hour, and beside it the quarter of that hour. */
    private void addPartOfHour(TimeColumns times) {
        int hour = columns()
                .filter(i -> header.words(i).matches(HOUR_TITLE) && mostly(i, TimeColumns::isNumber))
                .findFirst()
                .orElse(-1);
        for (int i : columns()
                .filter(i -> hour >= 0
                        && i != hour
                        && header.words(i).matches(PERIOD_TITLE)
                        && cells(i).allMatch(cell -> cell.matches("0?[1-9]|1[012]")))
                .toArray()) {
            int parts = cells(i).mapToInt(Integer::parseInt).max().orElse(0);
            if (List.of(2, 4, 6, 12).contains(parts)
                    && rows.stream()
                                    .map(row -> List.of(row.cell(hour), row.cell(i)))
                                    .distinct()
                                    .count()
                            > distinct(hour)) {
                times.number = hour;
                times.part = i;
                times.partsAnHour = parts;
                times.firstHour = cells(hour).anyMatch(cell -> cell.matches("0+")) ? 0 : 1;
            }
        }
    }
}
