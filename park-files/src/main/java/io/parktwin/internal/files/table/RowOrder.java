package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a table's rows in the order of time, and makes one of those that have the same time. */
final class RowOrder {
    /** Two rows have one time and different values. */
    static final class Clash extends RuntimeException {
        private static final long serialVersionUID = 1;

        final int firstLine;
        final int secondLine;
        final long epochSecond;

        Clash(int firstLine, int secondLine, long epochSecond) {
            this.firstLine = firstLine;
            this.secondLine = secondLine;
            this.epochSecond = epochSecond;
        }
    }

    private final Table table;
    private final boolean zeroYields;

    /** The rows that replace the values of an earlier file. */
    private final BitSet corrections = new BitSet();

    private @Nullable Clash firstCorrection;

    private RowOrder(Table table, boolean zeroYields) {
        this.table = table;
        this.zeroYields = zeroYields;
    }

    /**
     * An empty cell gives way to a value, and where files overlap, an earlier one gives way to a later one.
     *
     * @param zeroYields whether a zero gives way too, as where one meter is split over several registers
     * @throws Clash if that does not settle it
     */
    static Table byTime(Table table, boolean zeroYields, Consumer<UnreadableTable> warn) {
        long[] seconds = table.epochSeconds();
        if (seconds[0] != ClockTimes.DROPPED
                && IntStream.range(1, seconds.length).allMatch(row -> seconds[row] > seconds[row - 1])) {
            return table;
        }
        long[] sorted = distinct(seconds);
        int[] order = new int[sorted.length];
        Arrays.fill(order, -1);
        RowOrder merger = new RowOrder(table, zeroYields);
        for (int row = 0; row < seconds.length; row++) {
            int place = Arrays.binarySearch(sorted, seconds[row]);
            if (place >= 0) {
                order[place] = order[place] < 0 ? row : merger.merge(order[place], row);
            }
        }
        merger.judgeCorrections(sorted.length, warn);
        table.columns()
                .replaceAll((name, column) ->
                        Arrays.stream(order).mapToDouble(row -> column[row]).toArray());
        return table.withRows(
                sorted, Arrays.stream(order).map(row -> table.lines()[row]).toArray());
    }

    private static long[] distinct(long[] seconds) {
        long[] distinct = Arrays.stream(seconds)
                .filter(second -> second != ClockTimes.DROPPED)
                .toArray();
        Arrays.sort(distinct);
        int count = 0;
        for (long second : distinct) {
            if (count == 0 || second != distinct[count - 1]) {
                distinct[count++] = second;
            }
        }
        return Arrays.copyOf(distinct, count);
    }

    /** Returns the row that now has the values of both. */
    private int merge(int first, int second) {
        int kept = first;
        for (double[] column : table.columns().values()) {
            if (Double.isNaN(column[second])
                    || column[first] == column[second]
                    || (zeroYields && column[second] == 0 && !Double.isNaN(column[first]))) {
                column[second] = column[first];
                continue;
            }
            if (!Double.isNaN(column[first]) && !(zeroYields && column[first] == 0)) {
                Clash clash = firstCorrection != null && !inOnePart(first, second)
                        ? firstCorrection
                        : new Clash(table.lines()[first], table.lines()[second], table.epochSeconds()[second]);
                if (inOnePart(first, second)) {
                    throw clash;
                }
                firstCorrection = clash;
                corrections.set(second);
            }
            kept = second;
        }
        return table.places().inOnePart(table.lines()[first], table.lines()[second]) ? kept : second;
    }

    private boolean inOnePart(int first, int second) {
        return table.places().inOnePart(table.lines()[first], table.lines()[second]);
    }

    /** Files that disagree at most times are of different things. */
    private void judgeCorrections(int times, Consumer<UnreadableTable> warn) {
        if (firstCorrection != null && 2 * corrections.cardinality() > times) {
            throw firstCorrection;
        } else if (firstCorrection != null) {
            warn.accept(new UnreadableTable(
                    firstCorrection.secondLine,
                    "this time is on " + table.places().name(firstCorrection.firstLine) + " too, with another value"
                            + (corrections.cardinality() > 1
                                    ? ", as are " + (corrections.cardinality() - 1) + " more"
                                    : "")
                            + ". The file whose name comes later counts."));
        }
    }
}
