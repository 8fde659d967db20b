package io.parktwin.internal.files.cells;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to see a text file as rows, the likeliest first. The header decides between them. */
public final class TextCells {
    private static final int HEAD_BYTES = 1 << 16;

    /** The separators to try. U+001F never occurs in a file: it serves a single column whose numbers contain commas. */
    private static final String SEPARATORS = "\u001f,;\t|";

    private TextCells() {}

    public static List<Cells> of(Path path) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(path)) {
            head = in.readNBytes(HEAD_BYTES);
        }
        List<Cells> ways = new ArrayList<>();
        for (Charset charset : encodings(head)) {
            String text = new String(head, charset);
            if (text.indexOf('\0') >= 0 && text.replace("\0", "").length() < 0.99 * text.length()) {
                throw new UnreadableTable(0, "this is not a text file. Save it as CSV or as .xlsx.");
            }
            SEPARATORS
                    .chars()
                    .filter(separator -> separator == SEPARATORS.charAt(0) || text.indexOf(separator) >= 0)
                    .forEach(separator -> ways.add(new Cells(
                            () -> rows(path, charset, (char) separator), separator != ';' && separator != '\t')));
        }
        return ways;
    }

    /** The encodings that a text which begins with these bytes may be in, the likeliest first. */
    public static List<Charset> encodings(byte[] head) {
        int first = head.length < 2 ? -1 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        long evenZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i] == 0)
                .count();
        long oddZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + 1] == 0)
                .count();
        if (first == 0xfffe || oddZeros > head.length / 8 + evenZeros) {
            return List.of(StandardCharsets.UTF_16LE);
        } else if (first == 0xfeff || evenZeros > head.length / 8 + oddZeros) {
            return List.of(StandardCharsets.UTF_16BE);
        }
        Charset western = Charset.forName("windows-1252");
        Charset chinese = Charset.forName("GB18030");
        if (!StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError()) {
            return List.of(StandardCharsets.UTF_8);
        }
        // Western words have a letter with an accent here and there; in GBK such bytes come in pairs. Or it is UTF-8
        // after all, with a stray byte.
        long high = IntStream.range(0, head.length).filter(i -> head[i] < 0).count();
        long paired = IntStream.range(1, head.length)
                .filter(i -> head[i] < 0 && head[i - 1] < 0)
                .count();
        return 2 * paired >= high
                ? List.of(chinese, western, StandardCharsets.UTF_8)
                : List.of(western, chinese, StandardCharsets.UTF_8);
    }

    private static Stream<Row> rows(Path path, Charset charset, char separator) {
        try {
            Reader reader = new java.io.BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
            reader.mark(1);
            if (reader.read() != 0xfeff) {
                reader.reset();
            }
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .trimWhitespacesAroundQuotes(true)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(reader)
                    .stream()
                    .map(record -> new Row((int) record.getStartingLineNumber(), record.getFields()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
