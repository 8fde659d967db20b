package io.parktwin.internal.files.cells;

/** A file cannot be read as a table. The message says why, and what to do. */
public final class UnreadableTable extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** From 1, or 0 for the whole file. */
    public final int line;

    public UnreadableTable(int line, String message) {
        super(message);
        this.line = line;
    }

    /** For a whole file. The text names its kind, and goes on with what to do. */
    public static UnreadableTable looksLike(String kind) {
        return new UnreadableTable(0, "this looks like " + kind + ".");
    }

    /** A cell's text for a message. */
    public static String quote(String cell) {
        return "\"" + (cell.length() > 60 ? cell.substring(0, 60) + "..." : cell) + "\"";
    }
}
