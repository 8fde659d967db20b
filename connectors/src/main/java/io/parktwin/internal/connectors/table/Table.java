package io.parktwin.internal.connectors.table;

import java.util.List;
import java.util.Map;

/**
 * Some columns of a file, by rising time.
 *
 * @param epochSeconds by row; empty if the file is read without a time column
 * @param lines by row, its line in the file
 * @param columns by the name that they were asked for; NaN for an empty cell. One that could not be read is left out
 * @param header the names of all columns in the file
 */
public record Table(long[] epochSeconds, int[] lines, Map<String, double[]> columns, List<String> header) {}
