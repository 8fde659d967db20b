package io.parktwin.internal.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text in columns: the first to the left, the others to the right. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public void row(List<String> cells) {
        rows.add(cells);
    }

    public List<String> lines() {
        return lines(1);
    }

    /** With every column to the left. */
    public List<String> leftAligned() {
        return lines(Integer.MAX_VALUE).stream().map(String::stripTrailing).toList();
    }

    private List<String> lines(int leftColumns) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> {
                            String padding =
                                    " ".repeat(widths[column] - row.get(column).length());
                            return column < leftColumns ? row.get(column) + padding : padding + row.get(column);
                        })
                        .collect(Collectors.joining("   ")))
                .toList();
    }
}
