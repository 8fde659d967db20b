package io.parktwin.internal.core.time;

import java.math.BigDecimal;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as users write them: {@code 10s}, {@code 15min}, {@code 3h}, {@code 2d}. */
public final class Durations {
    public static final int DAY = 86_400;

    private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(s|min|h|d)");

    private Durations() {}

    /** The duration in seconds, or nothing if the text is not a whole number of seconds in one of the four units. */
    public static OptionalLong parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            return OptionalLong.empty();
        }
        int unit = switch (form.group(2)) {
            case "s" -> 1;
            case "min" -> 60;
            case "h" -> 3600;
            default -> DAY;
        };
        BigDecimal seconds = new BigDecimal(form.group(1)).multiply(BigDecimal.valueOf(unit));
        return seconds.stripTrailingZeros().scale() > 0 ? OptionalLong.empty() : OptionalLong.of(seconds.longValue());
    }

    public static String format(long seconds) {
        if (seconds > 2 * DAY && seconds % DAY == 0) {
            return seconds / DAY + "d";
        }
        if (seconds % 3600 == 0) {
            return seconds / 3600 + "h";
        }
        return seconds % 60 == 0 ? seconds / 60 + "min" : seconds + "s";
    }
}
