package io.parktwin.internal.app.output;

import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** One CSV file, written row by row. */
public final class CsvFile implements AutoCloseable {
    private static final int PLACES = 6;
    private static final int BUFFER_CHARS = 32_768;

    private final Path path;
    private final OutputStream file;
    private final StringBuilder rows = new StringBuilder();

    CsvFile(Path path, String header) {
        this.path = path;
        try {
            file = Files.newOutputStream(path);
            rows.append(header).append('\n');
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }

    /** A user's text as a cell. One that a spreadsheet would take for a formula gets an apostrophe first. */
    public static String cell(String text) {
        String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** Writes a row; {@code names} and {@code more} are ready-made cells, and {@code more} starts with a comma if it is not empty. */
    void row(String time, String names, double value, String more) {
        Decimals.append(rows.append(time).append(',').append(names).append(','), value, PLACES)
                .append(more)
                .append('\n');
        if (rows.length() > BUFFER_CHARS) {
            try {
                drain();
            } catch (IOException e) {
                throw RunFailure.writing(path, e);
            }
        }
    }

    private void drain() throws IOException {
        file.write(rows.toString().getBytes(StandardCharsets.UTF_8));
        rows.setLength(0);
    }

    void row(String time, String names, double value) {
        row(time, names, value, "");
    }

    @Override
    public void close() {
        try (file) {
            drain();
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }
}
