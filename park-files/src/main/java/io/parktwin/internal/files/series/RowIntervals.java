package io.parktwin.internal.files.series;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The time intervals that a table's rows cover, with an extra interval for each gap. A file's columns share them.
 *
 * @param lines by interval, its line in the file, or 0
 * @param missing the intervals that have no row
 */
public record RowIntervals(long[] edges, int[] lines, BitSet missing, long usualSeconds) {
    /** Rows further apart than this many times the usual have a gap between them; nearer ones just jitter. */
    private static final double GAP_FACTOR = 1.5;

    private static final int REGULAR_RUN = 12;
    private static final int SAMPLES = 10_000;

    /** Each row covers the time after its stamp, or before it if {@code stampedAtEnd}. A lone row lasts one step. */
    static RowIntervals ofRows(long[] times, int[] rowLines, boolean stampedAtEnd, int stepSeconds) {
        long usual = usual(times, stepSeconds);
        IntPredicate followsGap = row -> row > 0
                && (double) (times[row] - times[row - 1]) > GAP_FACTOR * (double) usual
                && !inRegularRun(times, row);
        int count = times.length
                + (int) IntStream.range(0, times.length).filter(followsGap).count();
        RowIntervals made = new RowIntervals(
                new long[count + 1], count == times.length ? rowLines : new int[count], new BitSet(), usual);
        int last = times.length - 1;
        long firstSeconds = last > 0 && inRegularRun(times, 1) ? times[1] - times[0] : usual;
        long lastSeconds = last > 0 && inRegularRun(times, last) ? times[last] - times[last - 1] : usual;
        made.edges[0] = stampedAtEnd ? times[0] - firstSeconds : times[0];
        int next = 0;
        for (int row = 0; row < times.length; row++) {
            if (followsGap.test(row)) {
                made.missing.set(next);
                made.lines[next] = rowLines[row];
                made.edges[++next] = stampedAtEnd ? times[row] - usual : times[row];
            }
            made.lines[next] = rowLines[row];
            made.edges[++next] = stampedAtEnd
                    ? times[row]
                    : row == last
                            ? times[row] + lastSeconds
                            : followsGap.test(row + 1) ? times[row] + usual : times[row + 1];
        }
        return made;
    }

    /** Whether the distance before a row is one of many equal ones, as when a meter has changed its interval. */
    private static boolean inRegularRun(long[] times, int row) {
        long distance = times[row] - times[row - 1];
        int first = row;
        int last = row;
        while (first > 1 && last - first + 1 < REGULAR_RUN && times[first - 1] - times[first - 2] == distance) {
            first--;
        }
        while (last + 1 < times.length && last - first + 1 < REGULAR_RUN && times[last + 1] - times[last] == distance) {
            last++;
        }
        return last - first + 1 >= REGULAR_RUN;
    }

    /** The median distance between rows. */
    public static long usual(long[] times, int otherwise) {
        int count = Math.min(times.length - 1, SAMPLES);
        long[] distances = IntStream.range(0, count)
                .map(i -> (int) ((long) i * (times.length - 1) / count))
                .mapToLong(row -> times[row + 1] - times[row])
                .sorted()
                .toArray();
        return count == 0 ? otherwise : distances[(count - 1) / 2];
    }

    /** A column's values in kW, by interval. */
    double[] kw(double[] values, Unit unit) {
        double[] kw = new double[lines.length];
        for (int i = 0, row = 0; i < kw.length; i++) {
            kw[i] = missing.get(i) ? Double.NaN : unit.toKw(values[row++], (double) (edges[i + 1] - edges[i]));
        }
        return kw;
    }
}
