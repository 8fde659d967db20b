package io.parktwin.internal.app.output;

import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** One CSV file, written row by row. */
public final class CsvFile implements AutoCloseable {
    private static final int PLACES = 6;

    private final Path path;
    private final Writer writer;
    private final StringBuilder row = new StringBuilder();

    CsvFile(Path path, String header) {
        this.path = path;
        try {
            writer = Files.newBufferedWriter(path);
            writer.write(header + "\n");
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }

    /** A user's text as a cell. One that a spreadsheet would take for a formula gets an apostrophe first. */
    public static String cell(String text) {
        String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /**
     * Writes a row; {@code names} and {@code more} are ready-made cells, and {@code more} starts with a comma if it is
     * not empty.
     */
    void row(String time, String names, double value, String more) {
        row.setLength(0);
        Decimals.append(row.append(time).append(',').append(names).append(','), value, PLACES)
                .append(more)
                .append('\n');
        try {
            writer.append(row);
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }

    void row(String time, String names, double value) {
        row(time, names, value, "");
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }
}
