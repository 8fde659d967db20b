package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as people and programs write them, taken apart but not yet put on a calendar.
 *
 * @param first the month, or with {@code open} whichever of day and month came first
 * @param second the other of the two
 * @param open whether the order of day and month is ambiguous, and must be settled from the whole file
 * @param ofDay in seconds, or -1 for a date alone
 * @param offset from UTC in seconds, or {@link #NO_OFFSET}
 */
record TimestampParts(int year, int first, int second, boolean open, int ofDay, int offset) {
    static final int NO_OFFSET = Integer.MIN_VALUE;

    private static final String CLOCK =
            "(?<half1>上午|下午)? ?(?<h>\\d\\d?)(?:[:.h时](?<m>\\d\\d)分?(?:[:.]?(?<s>\\d\\d)秒?(?:[.,]\\d+)?)?|(?= ?[ap]\\.?m))"
                    + " ?(?:(?<half2>[ap])\\.?m\\.?|uhr)? ?(?<zone>z|(?:utc|gmt)?[-+]\\d\\d?(?::?\\d\\d)?|[a-z]{3,4})?(?: ?\\[[\\w/+-]+])?";
    private static final String THEN_CLOCK = "(?:(?:t|_|,? (?:at )?|(?<=日))" + CLOCK + ")?";
    private static final String WEEKDAY = "(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\\.?,? )?";
    private static final Pattern TIME = Pattern.compile(CLOCK);
    private static final Pattern NUMERIC = Pattern.compile(
            WEEKDAY + "(?<a>\\d{1,4})(?<mark>[-/.年]) ?(?<b>\\d\\d?)[-/.月] ?(?<c>\\d{4}|\\d\\d?)[日.]?" + THEN_CLOCK);
    private static final Pattern DAY_FIRST = Pattern.compile(WEEKDAY
            + "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]?(?<month>\\p{L}{3,9})\\.?[- /,]{0,2}(?<year>\\d{4}|\\d\\d)"
            + THEN_CLOCK);
    private static final Pattern MONTH_FIRST = Pattern.compile(
            WEEKDAY + "(?<month>\\p{L}{3,9})\\.?[- ](?<day>\\d\\d?)(?:st|nd|rd|th)?[- ,]{1,2}(?<year>\\d{4}|\\d\\d)"
                    + THEN_CLOCK);
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)(?:[t:_ ]?([0-2]\\d):?(\\d\\d):?(\\d\\d)?(z|[-+]\\d\\d:?\\d\\d)?)?");
    private static final Pattern INTERVAL =
            Pattern.compile("(.*?\\d[:.]\\d\\d.*?) (?:-|–|to|bis) .*|(.*\\d:\\d\\d)[-–~](?:\\d\\d?:\\d\\d)");
    private static final List<String> MONTHS = List.of(
            "jan|ene",
            "feb|fév|fev",
            "mar|mär|mrz|mrt",
            "apr|avr|abr",
            "may|mai|mei",
            "jun|juin",
            "jul|juil",
            "aug|aoû|ago",
            "sep",
            "oct|okt",
            "nov",
            "dec|dez|déc|dic");

    /** Abbreviations that mean one thing the world over, as hours from UTC. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("cet", 1),
            Map.entry("mez", 1),
            Map.entry("cest", 2),
            Map.entry("mesz", 2),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));

    /** Null if the text is no date. Of an interval such as {@code 01.03.2024 00:00 - 01.03.2024 01:00}, the start. */
    static @Nullable TimestampParts of(String cell, TableRequest.@Nullable DateOrder order) {
        String text = tidy(cell);
        Matcher date = NUMERIC.matcher(text);
        if (date.matches()) {
            return numeric(date, order);
        }
        for (Pattern named : List.of(DAY_FIRST, MONTH_FIRST)) {
            date = named.matcher(text);
            if (date.matches()) {
                String name = date.group("month");
                int month = 1
                        + IntStream.range(0, 12)
                                .filter(m -> name.matches("(" + MONTHS.get(m) + ").*"))
                                .findFirst()
                                .orElse(-1);
                return month == 0
                        ? null
                        : withClock(fullYear(date.group("year")), month, whole(date.group("day")), false, date);
            }
        }
        date = COMPACT.matcher(text);
        if (date.matches()) {
            return new TimestampParts(
                    whole(date.group(1)),
                    whole(date.group(2)),
                    whole(date.group(3)),
                    false,
                    date.group(4) == null
                            ? -1
                            : whole(date.group(4)) * 3600 + whole(date.group(5)) * 60 + whole(date.group(6)),
                    offset(date.group(7)));
        }
        Matcher interval = INTERVAL.matcher(text);
        return interval.matches() && interval.group(1) != null ? of(interval.group(1), order) : null;
    }

    /** A time of day alone, with no date; null if the text is none. */
    static @Nullable TimestampParts ofClock(String cell) {
        Matcher interval = INTERVAL.matcher(tidy(cell));
        Matcher clock = TIME.matcher(
                interval.matches() ? Objects.requireNonNullElse(interval.group(1), interval.group(2)) : tidy(cell));
        return clock.matches() ? withClock(0, 0, 0, false, clock) : null;
    }

    static TimestampParts of(LocalDateTime time, int offset) {
        return new TimestampParts(
                time.getYear(),
                time.getMonthValue(),
                time.getDayOfMonth(),
                false,
                time.toLocalTime().toSecondOfDay(),
                offset);
    }

    TimestampParts at(int seconds, int fromUtc) {
        return new TimestampParts(year, first, second, open, seconds, fromUtc);
    }

    private static String tidy(String cell) {
        return cell.length() > 80
                ? ""
                : cell.toLowerCase(Locale.ROOT)
                        .replace('\u00a0', ' ')
                        .replace('\u202f', ' ')
                        .replace("  ", " ");
    }

    private static @Nullable TimestampParts numeric(Matcher date, TableRequest.@Nullable DateOrder order) {
        String a = date.group("a");
        String c = date.group("c");
        int b = whole(date.group("b"));
        if (a.length() == 4 || (order == TableRequest.DateOrder.YMD && a.length() == 2)) {
            return c.length() > 2 ? null : withClock(fullYear(a), b, whole(c), false, date);
        } else if (a.length() > 2
                || c.length() == 1
                || (order == null && c.length() == 2 && date.group("mark").equals("-"))) {
            return null;
        }
        // In a date with dots, such as 01.03.2024, the day comes first.
        boolean dayFirst = order == null ? date.group("mark").equals(".") : order == TableRequest.DateOrder.DMY;
        return withClock(
                fullYear(c), dayFirst ? b : whole(a), dayFirst ? whole(a) : b, order == null && !dayFirst, date);
    }

    private static @Nullable TimestampParts withClock(int year, int first, int second, boolean open, Matcher clock) {
        if (clock.group("h") == null) {
            return new TimestampParts(year, first, second, open, -1, NO_OFFSET);
        }
        String half = clock.group(clock.group("half1") == null ? "half2" : "half1");
        int hour = whole(clock.group("h"));
        int minute = whole(clock.group("m"));
        int seconds = (half == null ? hour : hour % 12 + (half.equals("p") || half.equals("下午") ? 12 : 0)) * 3600
                + minute * 60
                + whole(clock.group("s"));
        String zone = clock.group("zone");
        boolean sound = minute < 60
                && whole(clock.group("s")) < 60
                && seconds <= Durations.DAY
                && (half == null || hour <= 12)
                && (zone == null || offset(zone) != NO_OFFSET);
        return sound ? new TimestampParts(year, first, second, open, seconds, offset(zone)) : null;
    }

    static int offset(@Nullable String zone) {
        if (zone == null || ZONES.containsKey(zone)) {
            return zone == null ? NO_OFFSET : 3600 * ZONES.getOrDefault(zone, 0);
        }
        try {
            return ZoneOffset.of(zone.replaceFirst("^(utc|gmt)", "").replaceFirst("^([-+])(\\d:)", "$10$2"))
                    .getTotalSeconds();
        } catch (DateTimeException e) {
            return NO_OFFSET;
        }
    }

    private static int fullYear(String digits) {
        return digits.length() == 4 ? whole(digits) : whole(digits) + (whole(digits) < 70 ? 2000 : 1900);
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
