package io.parktwin.internal.files.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a file, by rising time.
 *
 * @param epochSeconds by row; empty if the file is read without a time column
 * @param lines by row, its line in the file
 * @param columns by the name that they were asked for; NaN for an empty cell. One that could not be read is left out
 * @param titles by the same names, each column's title in the file; a column that is not there has none
 * @param header the titles of all columns in the file
 * @param site what a weather file says of itself
 */
public record Table(
        long[] epochSeconds,
        int[] lines,
        Map<String, double[]> columns,
        Map<String, String> titles,
        List<String> header,
        @Nullable Site site) {}
