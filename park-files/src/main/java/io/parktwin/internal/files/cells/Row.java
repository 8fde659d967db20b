package io.parktwin.internal.files.cells;

import java.util.List;

/** One row of a file, as text. */
public record Row(int line, List<String> cells) {
    /** A cell without the space around it; empty if the row is shorter. */
    public String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index).strip() : "";
    }

    public boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isBlank()) {
                return false;
            }
        }
        return true;
    }
}
