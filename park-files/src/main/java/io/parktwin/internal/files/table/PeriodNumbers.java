package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** Turns the numbers of hours or periods within a day into times. The highest number shows how long each is. */
final class PeriodNumbers {
    private static final int[] PERIODS_A_DAY = {24, 48, 96, 144, 288};

    private final ClockTimes times;
    private final ZoneId zone;
    private final int first;
    private final int periodSeconds;

    private PeriodNumbers(ClockTimes times, ZoneId zone, int first, int periodSeconds) {
        this.times = times;
        this.zone = zone;
        this.first = first;
        this.periodSeconds = periodSeconds;
    }

    /**
     * Returns whether the times are now the rows' starts, whatever the series says.
     *
     * @param title the words of the column's title
     */
    static boolean resolve(ClockTimes times, ZoneId zone, String title) {
        IntSummaryStatistics all = times.numbered().stream().map(times::ofDay).summaryStatistics();
        boolean ofPeriods = title.matches(TimeSearch.PERIOD_TITLE);
        int[] distinct = times.numbered().stream().map(times::ofDay).distinct().toArray();
        if (all.getMax() >= 100
                && all.getMax() <= 2400
                && Arrays.stream(distinct).allMatch(number -> number % 100 < 60)
                && (!ofPeriods || all.getMax() > 300)) {
            // Such as 0, 30, 100 for 00:00, 00:30, 01:00.
            times.numbered().stream()
                    .forEach(row -> times.seconds()[row] =
                            times.midnight(row) + times.ofDay(row) / 100 * 3600L + times.ofDay(row) % 100 * 60L);
            return false;
        }
        int first = all.getMin() > 0
                        && (all.getMax() >= 24
                                || ofPeriods
                                || title.matches(TimeSearch.END_TITLE)
                                || startsAtOneDaily(times))
                ? 1
                : 0;
        int count = all.getMax() + 1 - first;
        int perDay = Arrays.stream(PERIODS_A_DAY)
                .filter(usual -> Math.abs(count - usual) <= usual / 24 || (count < 24 && !ofPeriods))
                .findFirst()
                .orElseThrow(
                        () -> new UnreadableTable(
                                times.lines()[times.numbered().nextSetBit(0)],
                                "the column " + title + " numbers the parts of a day up to " + all.getMax()
                                        + ", which does not show how long each is. Export whole days, of 24, 48, 96, 144 or 288 parts."));
        PeriodNumbers numbers = new PeriodNumbers(times, zone, first, Durations.DAY / perDay);
        times.byBlock()
                .forEach(rows -> Arrays.stream(rows)
                        .filter(times.numbered()::get)
                        .boxed()
                        .collect(Collectors.groupingBy(times::midnight))
                        .forEach(numbers::place));
        return first == 1;
    }

    /** A lone short day, numbered from 1 to 23. */
    private static boolean startsAtOneDaily(ClockTimes times) {
        return times.numbered().stream().mapToLong(times::midnight).distinct().count() > 1;
    }

    /** Where the clocks change, the numbers either count the time that has passed, or follow the clock. */
    private void place(long midnight, List<Integer> rows) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(midnight, Durations.DAY));
        ZonedDateTime start = date.atStartOfDay(zone);
        long daySeconds =
                Duration.between(start, date.plusDays(1).atStartOfDay(zone)).toSeconds();
        long reach = rows.stream()
                .filter(row -> !times.isEmpty().test(row))
                .mapToLong(row -> elapsed(row) + periodSeconds)
                .max()
                .orElse(0);
        boolean counts = daySeconds > Durations.DAY
                ? reach > Durations.DAY
                : daySeconds < Durations.DAY && reach <= daySeconds && hasSkippedTime(start, midnight, rows);
        for (int row : rows) {
            long elapsed = elapsed(row);
            if (elapsed >= (counts ? daySeconds : Durations.DAY) && !Offsets.isPlain(times.offsets()[row])) {
                if (!times.isEmpty().test(row)) {
                    throw new UnreadableTable(
                            times.lines()[row],
                            date + " has a part numbered " + (elapsed / periodSeconds + first) + ", but in " + zone
                                    + " that day has only " + daySeconds / periodSeconds
                                    + ". Give the series the timezone whose clocks go back on that day.");
                }
                times.seconds()[row] = ClockTimes.DROPPED;
            } else {
                times.seconds()[row] = midnight + elapsed;
                times.offsets()[row] = counts && !Offsets.isPlain(times.offsets()[row])
                        ? start.getOffset().getTotalSeconds()
                        : times.offsets()[row];
            }
        }
    }

    private boolean hasSkippedTime(ZonedDateTime start, long midnight, List<Integer> rows) {
        ZoneOffsetTransition change =
                zone.getRules().nextTransition(start.toInstant().minusSeconds(1));
        return change != null
                && rows.stream()
                        .anyMatch(row -> !times.isEmpty().test(row)
                                && midnight + elapsed(row)
                                        == change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC));
    }

    private long elapsed(int row) {
        return (long) (times.ofDay(row) - first) * periodSeconds;
    }
}
