package io.parktwin.internal.core.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601 dates and times: with a T or a space, with or without seconds and offset. */
public final class Stamps {
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)? ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");

    /** A clock time as written, with its offset if it had one. */
    public record Stamp(LocalDateTime local, @Nullable ZoneOffset offset) {
        /** Its instant. A clock time that comes twice is the first; one that is skipped moves forward. */
        public long epochSecond(ZoneId zone) {
            return offset != null
                    ? local.toEpochSecond(offset)
                    : local.atZone(zone).toEpochSecond();
        }
    }

    private Stamps() {}

    public static Optional<Stamp> parse(String text) {
        Matcher iso = ISO.matcher(text.strip());
        if (!iso.matches()) {
            return Optional.empty();
        }
        try {
            LocalDate date = LocalDate.of(field(iso, 1), field(iso, 2), field(iso, 3));
            boolean endOfDay = field(iso, 4) == 24 && field(iso, 5) == 0 && field(iso, 6) == 0;
            LocalDateTime local = endOfDay
                    ? date.plusDays(1).atStartOfDay()
                    : date.atTime(field(iso, 4), field(iso, 5), field(iso, 6));
            return Optional.of(new Stamp(local, iso.group(7) == null ? null : ZoneOffset.of(iso.group(7))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int field(Matcher iso, int group) {
        return iso.group(group) == null ? 0 : Integer.parseInt(iso.group(group));
    }
}
