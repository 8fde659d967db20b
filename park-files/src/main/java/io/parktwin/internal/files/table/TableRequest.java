package io.parktwin.internal.files.table;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. Series with equal requests share one pass over it.
 *
 * @param name the file as messages name it
 * @param parkZone of stamps without an offset, unless the options or the file name another
 */
public record TableRequest(Path path, String name, ZoneId parkZone, Options options) {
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
     * What a series says of its file. Where it says nothing, the file decides.
     *
     * @param timeColumn a column's name, {@link #FIND} or {@link #NONE}
     * @param where only the rows with these texts in these columns count
     */
    public record Options(
            String timeColumn,
            @Nullable ZoneId zone,
            @Nullable Stamping stamps,
            @Nullable DateOrder dateOrder,
            @Nullable Decimal decimal,
            String sheet,
            Map<String, String> where) {
        public static final String FIND = "";
        public static final String NONE = "none";

        public boolean stampedAtEnd() {
            return stamps == Stamping.END;
        }

        /** The same, with the times taken from another column. */
        public Options timedBy(String column) {
            return new Options(column, zone, Stamping.START, dateOrder, decimal, sheet, where);
        }

        public boolean isTimed() {
            return !timeColumn.equals(NONE);
        }
    }
}
