package io.parktwin.internal.files.series;

import io.parktwin.internal.files.table.Places;

/**
 * Where some rows are from.
 *
 * @param name for messages, such as "column kw of a.csv"
 * @param remark on how their times were read; empty, or beginning with a comma
 * @param unit that the file has and the series does not name, if they were converted from it; otherwise empty
 */
record Origin(String name, String remark, String unit, Places places) {
    static Origin named(String name) {
        return new Origin(name, "", "", new Places());
    }

    /** Such as " (line 12)", or empty for rows that have no lines. */
    String at(int line) {
        return line > 0 ? " (" + places.name(line) + ")" : "";
    }
}
