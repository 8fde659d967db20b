package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts a table's rows in the order of time. */
final class RowOrder {
    private RowOrder() {}

    /** Leaves out the rows without an instant, and those that only repeat another. */
    static Table byTime(Table table, ZoneId zone) {
        long[] seconds = table.epochSeconds();
        if (seconds[0] != Long.MIN_VALUE
                && IntStream.range(1, seconds.length).allMatch(row -> seconds[row] > seconds[row - 1])) {
            return table;
        }
        long[] distinct = Arrays.stream(seconds)
                .filter(second -> second != Long.MIN_VALUE)
                .toArray();
        Arrays.sort(distinct);
        int count = 0;
        for (long second : distinct) {
            if (count == 0 || second != distinct[count - 1]) {
                distinct[count++] = second;
            }
        }
        long[] sorted = Arrays.copyOf(distinct, count);
        int[] order = new int[count];
        Arrays.fill(order, -1);
        for (int row = 0; row < seconds.length; row++) {
            int place = Arrays.binarySearch(sorted, seconds[row]);
            if (place >= 0 && order[place] >= 0) {
                refuseIfDifferent(table, order[place], row, zone);
            } else if (place >= 0) {
                order[place] = row;
            }
        }
        table.columns()
                .replaceAll((name, column) ->
                        Arrays.stream(order).mapToDouble(row -> column[row]).toArray());
        return new Table(
                sorted,
                Arrays.stream(order).map(row -> table.lines()[row]).toArray(),
                table.columns(),
                table.titles(),
                table.header(),
                table.site());
    }

    private static void refuseIfDifferent(Table table, int first, int second, ZoneId zone) {
        if (table.columns().values().stream().anyMatch(column -> Double.compare(column[first], column[second]) != 0)) {
            throw new UnreadableTable(
                    table.lines()[second],
                    Timeline.clock(table.epochSeconds()[second], zone) + " is on line " + table.lines()[first]
                            + " too, with other values. If these are different times, write each in full, like 2024-03-01 13:30, or give the series the timezone"
                            + " whose clocks repeat that hour. If they are different things, pick one with where.");
        }
    }
}
