package io.parktwin.internal.core.tariff;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The times of the year at which a charge applies.
 *
 * @param edges for each month and each of its days from Monday on, the seconds of the day at which the window opens and closes in turn
 */
public record TimeWindow(List<List<Integer>> edges) {
    public static final TimeWindow ALWAYS = new TimeWindow(Collections.nCopies(12 * 7, List.of(0)));

    /** Takes the seconds of the day for a month and a day of the week, each counted from 0. */
    public static TimeWindow of(BiFunction<Integer, Integer, BitSet> seconds) {
        return new TimeWindow(IntStream.range(0, 12 * 7)
                .mapToObj(cell -> edges(seconds.apply(cell / 7, cell % 7)))
                .toList());
    }

    private static List<Integer> edges(BitSet seconds) {
        List<Integer> edges = new ArrayList<>();
        for (int from = seconds.nextSetBit(0); from >= 0; from = seconds.nextSetBit(seconds.nextClearBit(from))) {
            edges.add(from);
            edges.add(seconds.nextClearBit(from));
        }
        return List.copyOf(edges);
    }

    /** The month counts from 0. */
    public boolean holds(int month, DayOfWeek day, int secondOfDay) {
        int found = Collections.binarySearch(edges.get(7 * month + day.getValue() - 1), secondOfDay);
        return (found >= 0 ? found : -found - 2) % 2 == 0;
    }
}
