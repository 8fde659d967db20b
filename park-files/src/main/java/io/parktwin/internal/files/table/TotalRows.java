package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the totals of a day or a month that stand between a table's rows and look like them. */
final class TotalRows {
    /** Among fewer rows, one may be the sum of the others by chance. */
    private static final int FEWEST_ROWS_A_TOTAL = 4;

    private TotalRows() {}

    /** {@code lengths} are those of {@link Times#lengths}. */
    static void drop(ClockTimes times, int[] lengths, List<double[]> columns) {
        BitSet totals = spanning(times, lengths);
        if (!times.dateAlone().isEmpty()) {
            // A date alone is midnight, unless its block writes midnight out, or has nothing but dates.
            times.byBlock()
                    .filter(rows -> Arrays.stream(rows).allMatch(times.dateAlone()::get)
                            || Arrays.stream(rows)
                                    .anyMatch(row -> times.numbered().get(row)
                                            || (times.ofDay(row) == 0
                                                    && !times.dateAlone().get(row))))
                    .flatMapToInt(Arrays::stream)
                    .filter(times.dateAlone()::get)
                    .forEach(totals::set);
        }
        if (totals.isEmpty() && !columns.isEmpty()) {
            times.byBlock().forEach(rows -> addSums(times, rows, columns.get(0), totals));
        }
        if (2 * totals.cardinality() < times.seconds().length) {
            totals.stream().forEach(row -> times.seconds()[row] = ClockTimes.DROPPED);
        }
    }

    /** Adds each row that shares its midnight with another, and has the sum of all the day's other rows. */
    private static void addSums(ClockTimes times, int[] rows, double[] values, BitSet totals) {
        Map<Long, List<Integer>> midnights = Arrays.stream(rows)
                .filter(row -> times.ofDay(row) == 0 && !Double.isNaN(values[row]))
                .boxed()
                .collect(Collectors.groupingBy(times::midnight));
        midnights.values().removeIf(twins -> twins.size() != 2);
        if (midnights.isEmpty()) {
            return;
        }
        Map<Long, Long> counts =
                Arrays.stream(rows).boxed().collect(Collectors.groupingBy(times::midnight, Collectors.counting()));
        midnights.keySet().removeIf(day -> counts.getOrDefault(day, 0L) <= FEWEST_ROWS_A_TOTAL);
        Map<Long, Double> sums = Arrays.stream(rows)
                .filter(row -> !Double.isNaN(values[row]))
                .boxed()
                .collect(Collectors.groupingBy(times::midnight, Collectors.summingDouble(row -> values[row])));
        midnights.forEach((day, twins) -> twins.stream()
                .filter(row -> values[row] != values[twins.get(0) + twins.get(1) - row]
                        && Math.abs(sums.getOrDefault(day, 0.0) - 2 * values[row]) < 0.005 * Math.abs(values[row]))
                .forEach(totals::set));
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
