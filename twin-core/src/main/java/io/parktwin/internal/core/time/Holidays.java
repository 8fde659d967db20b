package io.parktwin.internal.core.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;

/**
 * The days that do not count as their own day of the week.
 *
 * @param free count as Sundays
 * @param working fall on a weekend, and count as Mondays
 */
public record Holidays(Set<LocalDate> free, Set<LocalDate> working) {
    public static final Holidays NONE = new Holidays(Set.of(), Set.of());

    public DayOfWeek dayOfWeek(LocalDate date) {
        return free.contains(date) ? DayOfWeek.SUNDAY : working.contains(date) ? DayOfWeek.MONDAY : date.getDayOfWeek();
    }

    public boolean isEmpty() {
        return free.isEmpty() && working.isEmpty();
    }
}
