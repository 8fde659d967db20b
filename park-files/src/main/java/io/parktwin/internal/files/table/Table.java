package io.parktwin.internal.files.table;

import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a file, by rising time.
 *
 * @param epochSeconds by row; empty if the file is read without a time column
 * @param lines by row, its line, as {@code places} numbers them
 * @param columns by the name that they were asked for; NaN for an empty cell. One that could not be read is left out
 * @param about by the same names; a column that is not there has none
 */
public record Table(
        long[] epochSeconds,
        int[] lines,
        Map<String, double[]> columns,
        Map<String, Column> about,
        Clock clock,
        Places places) {
    /**
     * What the file says of a column.
     *
     * @param site what a weather file says of itself
     */
    public record Column(
            String title,
            @Nullable StatedUnit unit,
            @Nullable Site site) {}

    /**
     * How the times were read.
     *
     * @param zone that the file or the series names; null if it is the park's, or if each time has its offset
     * @param whyAtEnd why the times were taken for ends, if the series did not say so; otherwise empty
     * @param writtenOnce the changes of the clocks whose repeated hour has only one set of rows
     */
    public record Clock(
            @Nullable ZoneId zone, boolean stampedAtEnd, String whyAtEnd, List<ZoneOffsetTransition> writtenOnce) {
        public static final Clock PLAIN = new Clock(null, false, "", List.of());
    }

    /** Times alone, from no file. */
    public static Table bare(long[] epochSeconds, boolean stampedAtEnd) {
        return new Table(
                epochSeconds,
                new int[epochSeconds.length],
                Map.of(),
                Map.of(),
                new Clock(null, stampedAtEnd, "", List.of()),
                new Places());
    }

    public Table withRows(long[] seconds, int[] otherLines) {
        return new Table(seconds, otherLines, columns, about, clock, places);
    }
}
