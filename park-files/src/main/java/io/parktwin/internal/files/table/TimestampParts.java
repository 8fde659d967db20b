package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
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
 * @param offset see {@link Offsets}
 */
record TimestampParts(int year, int first, int second, boolean open, int ofDay, int offset) {

    private static final String CLOCK = "(?<half1>上午|下午|午前|午後|오전|오후)? ?(?<h>\\d\\d?)(?<pass1>[ab](?=:))?"
            + "(?:[:.h时時시] ?(?<m>\\d\\d)[分분]?(?:[:.]?(?<s>\\d\\d)秒?(?:[.,]\\d+)?)?|(?= ?[ap]\\.?m)|[时時시])"
            + " ?(?:(?<half2>[ap])\\.?m\\.?|uhr|\\(?(?<pass2>[abx*])\\)?)?"
            + " ?\\(?(?<zone>z|(?:utc|gmt)?[-+]\\d\\d?(?::?\\d\\d)?|[a-z]{3,4})?\\)?(?:(?<=\\d) [a-z]{3,4})?(?: ?\\[[\\w/+-]+])?";
    private static final String THEN_CLOCK = "(?:(?:t|_|:|,? (?:at |- )?|(?<=日))" + CLOCK + ")?";
    private static final String WEEKDAY = "(?:(?:mo|tu|we|th|fr|sa|su|di|mi|do|so)[a-z]*\\.?,? )?";
    private static final String ISO = "0000-00-00 00:00:00";
    private static final Pattern TIME = Pattern.compile(CLOCK);
    private static final Pattern NUMERIC = Pattern.compile(
            WEEKDAY + "(?<a>\\d{1,4})(?<mark>[-/.年년]) ?(?<b>\\d\\d?)[-/.月월] ?(?<c>\\d{4}|\\d\\d?)[日일.]?" + THEN_CLOCK);
    private static final Pattern DAY_FIRST = Pattern.compile(WEEKDAY
            + "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[- /]?(?<month>\\p{L}{3,9})\\.?[- /,]{0,2}(?<year>\\d{4}|\\d\\d)"
            + THEN_CLOCK);
    private static final Pattern MONTH_FIRST = Pattern.compile(
            WEEKDAY + "(?<month>\\p{L}{3,9})\\.?[- ](?<day>\\d\\d?)(?:st|nd|rd|th)?[- ,]{1,2}(?<year>\\d{4}|\\d\\d)"
                    + THEN_CLOCK);
    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)(?:[t:_ ]?([0-2]\\d):?(\\d\\d)?:?(\\d\\d)?(z|[-+]\\d\\d:?\\d\\d)?)?");
    private static final Pattern INTERVAL = Pattern.compile(
            "(.*?\\d[ab]?[:.]\\d\\d.*?)(?: (?:-|–|to|bis) | ?[~～] ?|(?<=[z\\d])/(?=\\d{4}-))(.*)|(.*\\d:\\d\\d)[-–](\\d\\d?:\\d\\d(?::\\d\\d)?)");

    private static final Pattern HOURS = Pattern.compile("(\\d\\d?)([ab]?)h? ?[-–] ?(\\d\\d?)[ab]?h?");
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

    /** Null if the text is no date. Of an interval such as {@code 01.03.2024 00:00 - 01.03.2024 01:00}, the start. */
    static @Nullable TimestampParts of(String cell, TableRequest.@Nullable DateOrder order) {
        TimestampParts iso = iso(cell);
        if (iso != null) {
            return iso;
        }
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
        if (date.matches() && whole(date.group(2)) <= 12 && whole(date.group(4)) <= 24 && whole(date.group(5)) < 60) {
            return new TimestampParts(
                    whole(date.group(1)),
                    whole(date.group(2)),
                    whole(date.group(3)),
                    false,
                    date.group(4) == null
                            ? -1
                            : whole(date.group(4)) * 3600 + whole(date.group(5)) * 60 + whole(date.group(6)),
                    Offsets.of(date.group(7)));
        }
        List<String> ends = ends(text);
        return ends.size() > 1 && (ofClock(ends.get(1)) != null || of(ends.get(1), order) != null)
                ? of(ends.get(0), order)
                : null;
    }

    /** A time of day alone, with no date; null if the text is none. Of a range such as {@code 13 - 14}, the start. */
    static @Nullable TimestampParts ofClock(String cell) {
        Matcher clock = TIME.matcher(ends(cell).get(0));
        return clock.matches() ? withClock(0, 0, 0, false, clock) : null;
    }

    /** The two ends of a range of times, or else the text alone. */
    static List<String> ends(String cell) {
        String text = tidy(cell);
        Matcher hours = HOURS.matcher(text);
        if (hours.matches()) {
            return List.of(hours.group(1) + hours.group(2) + ":00", hours.group(3) + ":00");
        }
        Matcher interval = INTERVAL.matcher(text);
        int first = !interval.matches() ? 0 : interval.group(1) != null ? 1 : 3;
        return first == 0 ? List.of(text) : List.of(interval.group(first), interval.group(first + 1));
    }

    /** The commonest spelling, such as 2025-01-31 13:00:00, read without a pattern. Null for any other. */
    private static @Nullable TimestampParts iso(String cell) {
        int length = cell.length() - (cell.endsWith("Z") ? 1 : 0);
        boolean fits = length == 16 || length == 19;
        for (int i = 0; fits && i < length; i++) {
            char expected = ISO.charAt(i);
            char found = cell.charAt(i);
            fits = expected == '0'
                    ? found >= '0' && found <= '9'
                    : found == expected || (expected == ' ' && found == 'T');
        }
        if (!fits || two(cell, 11) > 23 || two(cell, 14) > 59 || (length == 19 && two(cell, 17) > 59)) {
            return null;
        }
        return new TimestampParts(
                100 * two(cell, 0) + two(cell, 2),
                two(cell, 5),
                two(cell, 8),
                false,
                3600 * two(cell, 11) + 60 * two(cell, 14) + (length == 19 ? two(cell, 17) : 0),
                length < cell.length() ? 0 : Offsets.NONE);
    }

    private static int two(String digits, int from) {
        return 10 * (digits.charAt(from) - '0') + digits.charAt(from + 1) - '0';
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
            return new TimestampParts(year, first, second, open, -1, Offsets.NONE);
        }
        String half = clock.group(clock.group("half1") == null ? "half2" : "half1");
        int hour = whole(clock.group("h"));
        int minute = whole(clock.group("m"));
        int seconds = (half == null ? hour : hour % 12 + ("p 下午 午後 오후".contains(half) ? 12 : 0)) * 3600
                + minute * 60
                + whole(clock.group("s"));
        String zone = clock.group("zone");
        boolean sound = minute < 60
                && whole(clock.group("s")) < 60
                && seconds <= Durations.DAY
                && (half == null || hour <= 12)
                && (zone == null || Offsets.of(zone) != Offsets.NONE);
        String pass = clock.group(clock.group("pass1") == null ? "pass2" : "pass1");
        int offset = zone != null || pass == null
                ? Offsets.of(zone)
                : pass.equals("a") ? Offsets.FIRST_PASS : Offsets.SECOND_PASS;
        return sound ? new TimestampParts(year, first, second, open, seconds, offset) : null;
    }

    private static int fullYear(String digits) {
        return digits.length() == 4 ? whole(digits) : whole(digits) + (whole(digits) < 70 ? 2000 : 1900);
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
