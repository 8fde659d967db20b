package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.files.table.Dates;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads {@code holidays} and {@code working_days}. */
final class HolidayReader {
    private static final int LONGEST_DAYS = 366;

    private HolidayReader() {}

    static Holidays read(Section root) {
        Set<LocalDate> free = dates(root, "holidays");
        Set<LocalDate> working = dates(root, "working_days");
        working.stream()
                .filter(free::contains)
                .findFirst()
                .ifPresent(both ->
                        root.error("working_days", both + " is under holidays too. Remove it from one of them."));
        return new Holidays(free, working);
    }

    private static Set<LocalDate> dates(Section root, String key) {
        return root.get(key).map(Item::list).orElse(List.of()).stream()
                .flatMap(item -> item
                        .parsed(
                                HolidayReader::days,
                                "a date such as 2025-12-25, or up to a year of them, as in 2025-10-01 to 2025-10-08")
                        .stream())
                .flatMap(List::stream)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Optional<List<LocalDate>> days(String text) {
        String[] ends = text.split("\\s+to\\s+", 2);
        Function<String, Optional<LocalDate>> date = end -> Dates.parse(end)
                .map(Stamps.Stamp::local)
                .filter(time -> time.toLocalTime().toSecondOfDay() == 0)
                .map(LocalDateTime::toLocalDate);
        return date.apply(ends[0])
                .flatMap(first -> date.apply(ends[ends.length - 1])
                        .filter(last -> !last.isBefore(first) && !last.isAfter(first.plusDays(LONGEST_DAYS)))
                        .map(last -> first.datesUntil(last.plusDays(1)).toList()));
    }
}
