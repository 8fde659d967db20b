package io.parktwin.internal.core.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The equal steps of a period. Steps ignore daylight saving; the zone is for clock times, days and months. */
public final class Timeline {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final DateTimeFormatter SECOND = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final ZoneId zone;
    private final long start;
    private final int stepSeconds;
    private final int steps;
    private final long[] monthStarts;
    private final Holidays holidays;

    public Timeline(ZoneId zone, long startEpochSecond, int stepSeconds, int steps) {
        this(zone, startEpochSecond, stepSeconds, steps, Holidays.NONE);
    }

    private Timeline(ZoneId zone, long startEpochSecond, int stepSeconds, int steps, Holidays holidays) {
        this.holidays = holidays;
        this.zone = zone;
        this.start = startEpochSecond;
        this.stepSeconds = stepSeconds;
        this.steps = steps;
        YearMonth last = YearMonth.from(local(steps));
        this.monthStarts = Stream.iterate(YearMonth.from(local(0)), m -> !m.isAfter(last), m -> m.plusMonths(1))
                .mapToLong(m -> m.atDay(1).atStartOfDay(zone).toEpochSecond())
                .toArray();
    }

    /** The same steps with some holidays. Those play no part in whether two timelines are equal. */
    public Timeline with(Holidays other) {
        return new Timeline(zone, start, stepSeconds, steps, other);
    }

    public Holidays holidays() {
        return holidays;
    }

    public ZoneId zone() {
        return zone;
    }

    public int stepSeconds() {
        return stepSeconds;
    }

    public double stepHours() {
        return stepSeconds / 3600.0;
    }

    public int steps() {
        return steps;
    }

    /** The start of a step. Steps before 0 are history; step {@link #steps()} starts at the period's end. */
    public long epochSecond(int step) {
        return start + (long) step * stepSeconds;
    }

    public ZonedDateTime local(int step) {
        return Instant.ofEpochSecond(epochSecond(step)).atZone(zone);
    }

    /** The epoch second at which the local calendar month of a step of the period began. */
    public long monthStart(int step) {
        int found = Arrays.binarySearch(monthStarts, epochSecond(step));
        return monthStarts[found >= 0 ? found : -found - 2];
    }

    /** The epoch second at which the month of a step ends, or the period if that is sooner. */
    public long monthEnd(int step) {
        int next = Arrays.binarySearch(monthStarts, monthStart(step)) + 1;
        return next < monthStarts.length ? monthStarts[next] : epochSecond(steps);
    }

    /** The step that holds a second. */
    public int stepAt(long epochSecond) {
        return (int) Math.max(
                -Integer.MAX_VALUE / 2,
                Math.min(Integer.MAX_VALUE / 2, Math.floorDiv(epochSecond - start, stepSeconds)));
    }

    /** The first step that starts at a second or after it. */
    public int stepFrom(long epochSecond) {
        return stepAt(epochSecond + stepSeconds - 1);
    }

    /** The first step of a local day. */
    public int stepFrom(LocalDate date) {
        return stepFrom(date.atStartOfDay(zone).toEpochSecond());
    }

    /** The first step of the local day after that of a step. */
    public int nextDay(int step) {
        return stepFrom(local(step).toLocalDate().plusDays(1));
    }

    /** Some of the steps as a period of their own. */
    public Timeline part(int from, int to) {
        return new Timeline(zone, epochSecond(from), stepSeconds, to - from, holidays);
    }

    /** How many whole steps cover a duration. */
    public int stepsIn(long seconds) {
        return (int) Math.min(Integer.MAX_VALUE, (seconds + stepSeconds - 1) / stepSeconds);
    }

    /** ISO 8601 with offset, as output files have it. */
    public String stamp(int step) {
        return STAMP.format(local(step));
    }

    public String stampOfSecond(long epochSecond) {
        return STAMP.format(Instant.ofEpochSecond(epochSecond).atZone(zone));
    }

    /** The local clock time of a step, as messages have it. */
    public String clock(int step) {
        return clock(epochSecond(step), zone);
    }

    public static String clock(long epochSecond, ZoneId zone) {
        ZonedDateTime time = Instant.ofEpochSecond(epochSecond).atZone(zone);
        return (time.getSecond() == 0 ? MINUTE : SECOND).format(time);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timeline that
                && zone.equals(that.zone)
                && start == that.start
                && stepSeconds == that.stepSeconds
                && steps == that.steps;
    }

    @Override
    public int hashCode() {
        return Objects.hash(zone, start, stepSeconds, steps);
    }
}
