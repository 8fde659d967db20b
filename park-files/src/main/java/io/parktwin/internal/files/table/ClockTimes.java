package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Durations;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times of a table's rows in the file's order, while they are turned from what was written into instants. The steps change the arrays in place.
 *
 * @param seconds each clock time as if it were UTC, or {@link #DROPPED}
 * @param offsets see {@link Offsets}
 * @param blocks the first row of each block, sheet or file
 * @param numbered the rows that have the number of an hour or period in place of their second of the day
 * @param dateAlone the rows that have no time of day
 * @param atTwentyFour the rows that were written as 24:00
 * @param isEmpty whether a row has no value
 */
record ClockTimes(
        long[] seconds,
        int[] offsets,
        int[] lines,
        BitSet blocks,
        BitSet numbered,
        BitSet dateAlone,
        BitSet atTwentyFour,
        IntPredicate isEmpty) {
    static final long DROPPED = Long.MIN_VALUE;

    int ofDay(int row) {
        return Math.floorMod(seconds[row], Durations.DAY);
    }

    long midnight(int row) {
        return seconds[row] - ofDay(row);
    }

    LocalDateTime local(int row) {
        return LocalDateTime.ofEpochSecond(seconds[row], 0, ZoneOffset.UTC);
    }

    IntStream rows() {
        return IntStream.range(0, seconds.length).filter(row -> seconds[row] != DROPPED);
    }

    /** The rows of each block, in its own direction of time. */
    Stream<int[]> byBlock() {
        return blocks.stream()
                .mapToObj(first -> {
                    int end = blocks.nextSetBit(first + 1) < 0 ? seconds.length : blocks.nextSetBit(first + 1);
                    int[] rows = new int[end - first];
                    int count = 0;
                    long rising = 0;
                    for (int row = first; row < end; row++) {
                        if (seconds[row] != DROPPED) {
                            rising += count == 0 ? 0 : Long.signum(seconds[row] - seconds[rows[count - 1]]);
                            rows[count++] = row;
                        }
                    }
                    for (int i = 0; rising < 0 && i < count / 2; i++) {
                        int row = rows[i];
                        rows[i] = rows[count - 1 - i];
                        rows[count - 1 - i] = row;
                    }
                    return count == rows.length ? rows : Arrays.copyOf(rows, count);
                })
                .filter(rows -> rows.length > 0);
    }
}
