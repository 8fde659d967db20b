package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the totals of a day or a month that stand between a table's rows and look like them. */
final class TotalRows {
    private TotalRows() {}

    /** {@code lengths} are those of {@link Times#lengths}. */
    static void drop(ClockTimes times, int[] lengths) {
        BitSet totals = spanning(times, lengths);
        if (!times.dateAlone().isEmpty()) {
            // A date alone is midnight, unless the table writes midnight out.
            times.byBlock()
                    .filter(rows -> Arrays.stream(rows)
                            .anyMatch(row -> times.numbered().get(row)
                                    || (times.ofDay(row) == 0
                                            && !times.dateAlone().get(row))))
                    .flatMapToInt(Arrays::stream)
                    .filter(times.dateAlone()::get)
                    .forEach(totals::set);
        }
        if (2 * totals.cardinality() < times.seconds().length) {
            totals.stream().forEach(row -> times.seconds()[row] = ClockTimes.DROPPED);
        }
    }

    /** The rows of about a day or more, in which others begin. */
    private static BitSet spanning(ClockTimes times, int[] lengths) {
        BitSet totals = new BitSet();
        IntPredicate isLong = row -> lengths[row] >= Durations.DAY - 3601;
        if (IntStream.range(0, lengths.length).noneMatch(isLong)) {
            return totals;
        }
        long[] starts = Arrays.stream(times.seconds()).sorted().toArray();
        IntStream.range(0, lengths.length).filter(isLong).forEach(row -> {
            int found = Arrays.binarySearch(starts, times.seconds()[row] + 1);
            int next = found >= 0 ? found : -found - 1;
            totals.set(row, next < starts.length && starts[next] < times.seconds()[row] + lengths[row] - 3600);
        });
        return totals;
    }
}
