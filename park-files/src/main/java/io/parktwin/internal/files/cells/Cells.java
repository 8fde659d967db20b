package io.parktwin.internal.files.cells;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One way to see a table as rows.
 *
 * @param rows opens them from the top; the stream has to be closed
 * @param pointByHabit whether the point in 1.234 is a decimal point by default in this kind of file
 * @param headerIndex of the row that is known to be the header, or -1
 * @param guessedEncoding the code page that it is read in, if that is only a guess; otherwise empty
 */
public record Cells(Supplier<Stream<Row>> rows, boolean pointByHabit, int headerIndex, String guessedEncoding) {
    private static final int SAMPLE_ROWS = 300;

    /** For a format in which a number can be read only one way. */
    static Cells exact(int headerIndex, Supplier<Stream<Row>> rows) {
        return new Cells(rows, true, headerIndex, "");
    }

    public Cells with(Supplier<Stream<Row>> other) {
        return new Cells(other, pointByHabit, -1, guessedEncoding);
    }

    public List<Row> sample() {
        try (Stream<Row> all = rows.get()) {
            return all.limit(SAMPLE_ROWS).toList();
        } catch (de.siegmar.fastcsv.reader.CsvParseException wrongSeparator) {
            // Quotes that make no sense with one separator may with another.
            return List.of();
        }
    }

    /** An exponent keeps 1.234 from being mistaken for 1234 with a thousands separator. */
    static String number(BigDecimal number) {
        return number.scale() == 3 ? number.toPlainString() + "E0" : number.toString();
    }
}
