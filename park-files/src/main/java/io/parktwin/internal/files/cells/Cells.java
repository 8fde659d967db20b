package io.parktwin.internal.files.cells;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One way to see a file as rows: a text in some encoding with some separator, or a sheet of a workbook.
 *
 * @param rows opens them from the top; the stream has to be closed
 * @param pointByHabit whether the point in 1.234 is a decimal point by default in this kind of file
 */
public record Cells(Supplier<Stream<Row>> rows, boolean pointByHabit) {
    private static final int SAMPLE_ROWS = 300;

    public List<Row> sample() {
        try (Stream<Row> all = rows.get()) {
            return all.limit(SAMPLE_ROWS).toList();
        } catch (de.siegmar.fastcsv.reader.CsvParseException wrongSeparator) {
            // Quotes that make no sense with one separator may with another.
            return List.of();
        }
    }
}
