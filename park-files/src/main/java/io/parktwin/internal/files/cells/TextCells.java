package io.parktwin.internal.files.cells;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ways to see a text file as rows, the likeliest first. The header decides between them. */
final class TextCells {
    /** The separators to try. U+001F never occurs in a file: it serves a single column whose numbers contain commas. */
    private static final String SEPARATORS = "\u001f,;\t|";

    private TextCells() {}

    static List<Cells> ways(Source source, byte[] head, List<Charset> encodings) {
        List<Cells> ways = new ArrayList<>();
        for (Charset charset : encodings) {
            String text = new String(head, charset);
            SEPARATORS
                    .chars()
                    .filter(separator -> separator == SEPARATORS.charAt(0) || text.indexOf(separator) >= 0)
                    .forEach(separator -> ways.add(of(source, charset, (char) separator, encodings.size() > 1)));
        }
        return ways;
    }

    static Cells of(Source source, Charset charset, char separator, boolean guessed) {
        return new Cells(
                () -> rows(source, charset, separator),
                separator != ';' && separator != '\t',
                -1,
                guessed ? Encodings.name(charset) : "");
    }

    private static Stream<Row> rows(Source source, Charset charset, char separator) {
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .trimWhitespacesAroundQuotes(true)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(Encodings.open(source, charset))
                    .stream()
                    .map(record -> new Row((int) record.getStartingLineNumber(), record.getFields()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
