package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The times of a file's rows. They become instants only at the end, since any row may settle the date order. */
final class Times {
    private static final int AMBIGUOUS_ORDER = 1 << 20;

    /**
     * By row, packed into one long: year, day and month as written, whether their order is ambiguous, and second of
     * day.
     */
    private final LongStream.Builder packed = LongStream.builder();

    private final IntStream.Builder offsets = IntStream.builder();
    private int dayFirstLine;
    private int monthFirstLine;
    private @Nullable UnreadableTable ambiguityError;
    private int earliestOfDay = Integer.MAX_VALUE;
    private int latestOfDay;

    void add(TimestampParts time, Row row, int column) {
        if (time.open()) {
            dayFirstLine = dayFirstLine == 0 && time.first() > 12 ? row.line() : dayFirstLine;
            monthFirstLine = monthFirstLine == 0 && time.second() > 12 ? row.line() : monthFirstLine;
            if (ambiguityError == null && time.first() != time.second()) {
                ambiguityError = new UnreadableTable(
                        row.line(),
                        row.cell(column) + " may have its day or its month first, and no day in the file is above 12."
                                + " Give the series date_order: dmy or date_order: mdy.");
            }
        }
        int ofDay = Math.max(0, time.ofDay());
        earliestOfDay = Math.min(earliestOfDay, ofDay);
        latestOfDay = Math.max(latestOfDay, ofDay);
        packed.add((long) (time.year() * 10_000 + time.first() * 100 + time.second()) << 32
                | (time.open() ? AMBIGUOUS_ORDER : 0)
                | ofDay);
        offsets.add(time.offset());
    }

    /** Whether the times of day run from 01:00 to 24:00, which is how hours that are named by their end are written. */
    boolean runToMidnight() {
        return earliestOfDay > 0 && latestOfDay == Durations.DAY;
    }

    /** Each row's clock time, in seconds as if it were UTC. */
    long[] clockSeconds(int[] lines) {
        if (dayFirstLine > 0 && monthFirstLine > 0) {
            throw new UnreadableTable(
                    Math.max(dayFirstLine, monthFirstLine),
                    "line " + dayFirstLine + " has the day first, and line " + monthFirstLine
                            + " the month. Write all dates one way.");
        } else if (ambiguityError != null && dayFirstLine + monthFirstLine == 0) {
            throw ambiguityError;
        }
        long[] seconds = packed.build().toArray();
        for (int row = 0; row < seconds.length; row++) {
            int date = (int) (seconds[row] >> 32);
            boolean swap = (seconds[row] & AMBIGUOUS_ORDER) != 0 && dayFirstLine > 0;
            int month = swap ? date % 100 : date / 100 % 100;
            int day = swap ? date / 100 % 100 : date % 100;
            try {
                seconds[row] = LocalDate.of(date / 10_000, month, day).toEpochDay() * Durations.DAY
                        + (seconds[row] & (AMBIGUOUS_ORDER - 1));
            } catch (DateTimeException e) {
                throw new UnreadableTable(
                        lines[row],
                        "there is no day " + day + " of month " + month + " in " + date / 10_000
                                + ". Correct the date, or date_order.");
            }
        }
        return seconds;
    }

    /**
     * Turns clock times into instants, in place. When daylight saving ends and a clock time occurs twice, the earlier
     * row in the file's direction of time gets the first occurrence. A skipped clock time becomes
     * {@link Long#MIN_VALUE} if its row is empty. A {@code repeating} file passes through the doubled hour several
     * times, and each pass is treated separately.
     */
    void toInstants(
            long[] seconds, int[] lines, ZoneId zone, boolean stampedAtEnd, boolean repeating, IntPredicate isEmpty) {
        int[] given = offsets.build().toArray();
        boolean newestFirst = seconds[0] > seconds[seconds.length - 1];
        ZoneRules rules = zone.getRules();
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < seconds.length; i++) {
            int row = newestFirst ? seconds.length - 1 - i : i;
            if (given[row] != TimestampParts.NO_OFFSET) {
                seconds[row] -= given[row];
                continue;
            }
            LocalDateTime clock = LocalDateTime.ofEpochSecond(seconds[row], 0, ZoneOffset.UTC);
            ZoneOffsetTransition change = rules.getTransition(clock);
            if (change == null) {
                if (repeating) {
                    seen.clear();
                }
                seconds[row] -= rules.getOffset(clock).getTotalSeconds();
            } else if (change.isOverlap()) {
                seconds[row] -=
                        (seen.add(seconds[row]) ? change.getOffsetBefore() : change.getOffsetAfter()).getTotalSeconds();
            } else if (isEmpty.test(row)) {
                seconds[row] = Long.MIN_VALUE;
            } else if (stampedAtEnd && clock.equals(change.getDateTimeBefore())) {
                seconds[row] = change.toEpochSecond();
            } else {
                throw new UnreadableTable(
                        lines[row],
                        Timeline.clock(seconds[row], ZoneOffset.UTC) + " does not exist in " + zone
                                + ": the clocks skip it. If the file ignores daylight saving, give the series a fixed timezone such as UTC or \"+01:00\".");
            }
        }
    }
}
