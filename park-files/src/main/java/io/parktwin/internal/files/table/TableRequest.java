package io.parktwin.internal.files.table;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. Series with equal requests share one pass over it.
 *
 * @param file relative to the folder; its last part may be a pattern
 * @param parkZone of stamps without an offset, unless the options or the file name another
 */
public record TableRequest(Path folder, String file, ZoneId parkZone, Options options) {
    /** Stands for the name of a table's only column of values. */
    public static final String ONLY_COLUMN = "";

    /** The order of a date's three numbers. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** Whether a row's time stamp is the start or the end of its interval. */
    public enum Stamping {
        START,
        END
    }

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /**
     * Which part of a file is meant.
     *
     * @param sheet a pattern for the names of sheets, members of an archive or lists in JSON; empty for any
     * @param block from 1, among those that have the column; 0 if it is not given
     * @param where only the rows with one of these texts in each of these columns count
     * @param dayRows whether a row may hold a whole day
     */
    public record Part(String sheet, int block, Map<String, List<String>> where, boolean dayRows) {
        public static final Part ALL = new Part("", 0, Map.of(), true);
    }

    /**
     * What a series says of its file. Where it says nothing, the file decides.
     *
     * @param timeColumn a column's name, {@link #FIND} or {@link #NONE}
     */
    public record Options(
            String timeColumn,
            @Nullable ZoneId zone,
            @Nullable Stamping stamps,
            @Nullable DateOrder dateOrder,
            @Nullable Decimal decimal,
            @Nullable Charset encoding,
            Part part) {
        public static final String FIND = "";
        public static final String NONE = "none";
        public static final Options DEFAULT = new Options(FIND, null, null, null, null, null, Part.ALL);

        /** The same, with the times taken from another column. */
        public Options timedBy(String column) {
            return new Options(column, zone, Stamping.START, dateOrder, decimal, encoding, part);
        }

        public Options of(Part other) {
            return new Options(timeColumn, zone, stamps, dateOrder, decimal, encoding, other);
        }

        public boolean isTimed() {
            return !timeColumn.equals(NONE);
        }
    }

    public TableRequest {
        file = file.replace('\\', '/');
    }

    /** The file as messages name it. */
    public String name() {
        try {
            return folder.resolve(file).normalize().toString();
        } catch (InvalidPathException aPatternOnWindows) {
            return file;
        }
    }

    public TableRequest of(Part other) {
        return new TableRequest(folder, file, parkZone, options.of(other));
    }
}
