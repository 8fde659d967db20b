package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells whether a table's times are the ends of their rows, and mends the ways in which a day's last one is written. */
final class EndStamps {
    private static final int SAMPLES = 2000;

    private EndStamps() {}

    /**
     * Why the times are ends, or nothing if they are starts.
     *
     * @param zone in which a day begins, for times that have their own offset
     * @param title of the time column
     * @param givenWithEnds whether the rows have both a start and an end
     */
    static Optional<String> find(ClockTimes times, ZoneId zone, String title, boolean givenWithEnds) {
        if (givenWithEnds
                || (Header.words(title).matches(TimeSearch.START_TITLE)
                        && !Header.words(title).matches(TimeSearch.END_TITLE))) {
            return Optional.empty();
        }
        List<int[]> blocks = times.byBlock().toList();
        if (blocks.stream().allMatch(rows -> closesUnderItsOwnDate(times, rows))) {
            times.rows().filter(row -> times.ofDay(row) == 0).forEach(row -> times.seconds()[row] += Durations.DAY);
            return Optional.of("00:00 closes each day under that day's date");
        }
        long step = step(times, blocks.get(0));
        if (step >= 60 && step < Durations.DAY && times.rows().allMatch(row -> times.ofDay(row) % 60 == 59)) {
            times.rows().forEach(row -> times.seconds()[row]++);
            return Optional.of("each is a second before a full minute");
        } else if (step >= 300
                && step < Durations.DAY
                && times.rows()
                        .allMatch(row -> times.ofDay(row) > 0
                                && (times.ofDay(row) % step == 0 || times.ofDay(row) >= Durations.DAY - 60))
                && times.rows().anyMatch(row -> times.ofDay(row) % step != 0)) {
            times.rows()
                    .filter(row -> times.ofDay(row) % step != 0)
                    .forEach(row -> times.seconds()[row] = times.midnight(row) + Durations.DAY);
            return Optional.of("23:59 closes each day");
        } else if (!times.atTwentyFour().isEmpty()
                && times.rows()
                        .allMatch(row ->
                                times.ofDay(row) > 0 || times.atTwentyFour().get(row))) {
            return Optional.of("each day runs to 24:00");
        } else if (Header.words(title).matches(TimeSearch.END_TITLE)
                && times.dateAlone().cardinality() < times.seconds().length) {
            return Optional.of("their column is titled " + title);
        }
        int first = times.rows()
                .reduce((a, b) -> times.seconds()[b] < times.seconds()[a] ? b : a)
                .orElseThrow();
        int last = times.rows()
                .reduce((a, b) -> times.seconds()[b] > times.seconds()[a] ? b : a)
                .orElseThrow();
        IntUnaryOperator local = row -> Offsets.isPlain(times.offsets()[row])
                ? Instant.ofEpochSecond(times.seconds()[row] - times.offsets()[row])
                        .atZone(zone)
                        .toLocalTime()
                        .toSecondOfDay()
                : times.ofDay(row);
        boolean wholeDays = step > 0
                && step < Durations.DAY
                && times.ofDay(first) > 0
                && Stream.<IntUnaryOperator>of(times::ofDay, local)
                        .anyMatch(ofDay -> ofDay.applyAsInt(first) == step && ofDay.applyAsInt(last) == 0);
        return wholeDays
                ? Optional.of("they run from " + LocalTime.ofSecondOfDay(step) + " to 00:00 over whole days")
                : Optional.empty();
    }

    /** Whether each midnight follows the evening of its own date. */
    private static boolean closesUnderItsOwnDate(ClockTimes times, int[] rows) {
        boolean any = false;
        for (int i = 0; i < rows.length; i++) {
            if (times.ofDay(rows[i]) == 0) {
                if (i == 0
                        || times.midnight(rows[i - 1]) != times.seconds()[rows[i]]
                        || (times.ofDay(rows[i - 1]) > 0 && times.ofDay(rows[i - 1]) < Durations.DAY / 2)
                        || times.dateAlone().get(rows[i])) {
                    return false;
                }
                any = true;
            }
        }
        return any && Arrays.stream(rows).anyMatch(row -> times.ofDay(row) >= Durations.DAY / 2);
    }

    /** The median distance between a block's first times. */
    private static long step(ClockTimes times, int[] rows) {
        long[] sorted = Arrays.stream(rows)
                .limit(SAMPLES)
                .mapToLong(row -> times.seconds()[row])
                .distinct()
                .sorted()
                .toArray();
        long[] distances = IntStream.range(1, sorted.length)
                .mapToLong(i -> sorted[i] - sorted[i - 1])
                .sorted()
                .toArray();
        return distances.length == 0 ? 0 : distances[(distances.length - 1) / 2];
    }
}
