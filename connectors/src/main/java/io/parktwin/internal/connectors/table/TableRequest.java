package io.parktwin.internal.connectors.table;

import java.nio.file.Path;
import java.time.ZoneId;

/**
 * How to read a file. Series with equal requests share one pass over it.
 *
 * @param name the file as messages name it
 * @param timeColumn a column's name, {@link #FIND} or {@link #NONE}
 * @param zone of stamps that have no offset
 */
public record TableRequest(Path path, String name, String timeColumn, ZoneId zone) {
    public static final String FIND = "";
    public static final String NONE = "none";
}
