package io.parktwin.internal.files.series;

import io.parktwin.internal.files.table.Table;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Rows in which an hour that came twice is written once, with that hour's rows doubled. */
record RepeatedHour(long[] times, int[] lines, int[] sources, BitSet shared) {
    static RepeatedHour in(Table table) {
        long[] written = table.epochSeconds();
        SortedMap<Long, Integer> added = new TreeMap<>();
        Set<Integer> doubled = new HashSet<>();
        for (ZoneOffsetTransition change : table.clock().writtenOnce()) {
            long length = -change.getDuration().toSeconds();
            long from = change.toEpochSecond() - length + (table.clock().stampedAtEnd() ? 1 : 0);
            // Another block or file may have the second pass after all.
            if (Arrays.stream(written).noneMatch(time -> time >= from + length && time < from + 2 * length)) {
                IntStream.range(0, written.length)
                        .filter(row -> written[row] >= from && written[row] < from + length)
                        .forEach(row -> {
                            added.put(written[row] + length, row);
                            doubled.add(row);
                        });
            }
        }
        long[] times = LongStream.concat(
                        Arrays.stream(written), added.keySet().stream().mapToLong(time -> time))
                .sorted()
                .toArray();
        int[] sources = Arrays.stream(times)
                .mapToInt(time -> added.getOrDefault(time, Arrays.binarySearch(written, time)))
                .toArray();
        BitSet shared = new BitSet();
        IntStream.range(0, times.length)
                .filter(row -> doubled.contains(sources[row]))
                .forEach(shared::set);
        return new RepeatedHour(
                times, Arrays.stream(sources).map(row -> table.lines()[row]).toArray(), sources, shared);
    }

    /** An energy is split between the two passes, and any other value holds for both. */
    double[] values(double[] written, boolean energy) {
        return IntStream.range(0, times.length)
                .mapToDouble(row -> written[sources[row]] / (energy && shared.get(row) ? 2 : 1))
                .toArray();
    }
}
