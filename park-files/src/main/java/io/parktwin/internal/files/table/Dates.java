package io.parktwin.internal.files.table;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.time.Stamps;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a date or time that stands alone, as in a park file. It takes every spelling of the tables that can mean only one thing. */
public final class Dates {
    private Dates() {}

    public static Optional<Stamps.Stamp> parse(String text) {
        return Stamps.parse(text)
                .or(() -> Optional.ofNullable(TimestampParts.of(text.strip(), null))
                        .filter(parts -> TimestampParts.ends(text).size() == 1)
                        .flatMap(Dates::stamp));
    }

    /** Reports a value that is none, or that could be two. {@code what} is an example to write. */
    public static Optional<Stamps.Stamp> read(Item item, String what) {
        return item.parsed(Optional::of, what)
                .flatMap(text -> item.parsed(
                        Dates::parse,
                        what
                                + (isAmbiguous(TimestampParts.of(text, null))
                                        ? ", since this could have its day or its month first"
                                        : "")));
    }

    private static boolean isAmbiguous(@Nullable TimestampParts parts) {
        return parts != null
                && parts.open()
                && parts.first() != parts.second()
                && Math.max(parts.first(), parts.second()) <= 12;
    }

    private static Optional<Stamps.Stamp> stamp(TimestampParts parts) {
        if (isAmbiguous(parts) || (parts.offset() != Offsets.NONE && !Offsets.isPlain(parts.offset()))) {
            return Optional.empty();
        }
        boolean dayFirst = parts.open() && parts.first() > 12;
        try {
            LocalDate date = LocalDate.of(
                    parts.year(), dayFirst ? parts.second() : parts.first(), dayFirst ? parts.first() : parts.second());
            return Optional.of(new Stamps.Stamp(
                    date.atStartOfDay().plusSeconds(Math.max(0, parts.ofDay())),
                    parts.offset() == Offsets.NONE ? null : ZoneOffset.ofTotalSeconds(parts.offset())));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }
}
