package io.parktwin.internal.files.table;

import java.util.List;

/** One row of a file, as text. */
record Row(int line, List<String> cells) {
    /** A cell without the space around it; empty if the row is shorter. */
    String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index).strip() : "";
    }

    boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isBlank()) {
                return false;
            }
        }
        return true;
    }
}
