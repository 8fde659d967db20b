package io.parktwin.internal.files.table;

import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.files.cells.Row;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One table of a file, as far as its first rows show.
 *
 * @param sheet by which the key of that name picks it; empty if it needs none
 * @param columns the titles of its values; {@link TableRequest#ONLY_COLUMN} where a row holds a day of one thing
 * @param isWeather whether it can be a park's weather file
 */
public record Outline(String sheet, List<String> columns, boolean isWeather) {
    private static final int MOST_TEXTS = 12;

    /** Empty after reporting why the file cannot be read. */
    public static List<Outline> of(TableRequest request, Problems problems) throws IOException {
        return TableFile.each(request, problems, (sheet, layout) -> {
                    Header header = layout.header();
                    List<String> stems = DayRows.in(header, layout.data(), request.options()).stream()
                            .map(DayRows::stem)
                            .toList();
                    List<String> columns = stems.size() > 1
                            ? stems
                            : layout.columns().containsKey(TableRequest.ONLY_COLUMN)
                                    ? List.of(TableRequest.ONLY_COLUMN)
                                    : Arrays.stream(layout.valueColumns(request.options()))
                                            .mapToObj(header.row()::cell)
                                            .distinct()
                                            .toList();
                    return new Outline(
                            sheet,
                            columns,
                            layout.weather() != null
                                    || OpenMeteo.of(layout.preamble()).isPresent()
                                    || header.find("ghi").length > 0);
                })
                .orElse(List.of());
    }

    /** The first few different texts in a column. */
    public static List<String> texts(TableRequest request, String column) throws IOException {
        return TableFile.each(request, new Problems(), (sheet, layout) -> {
                    int[] found = layout.header().find(column);
                    try (Stream<Row> rows = layout.body()) {
                        return rows.filter(
                                        row -> found.length > 0 && row.cells().size() > 1)
                                .map(row -> row.cell(found[0]))
                                .filter(text -> !text.isEmpty() && !text.equals(column))
                                .distinct()
                                .limit(MOST_TEXTS)
                                .toList();
                    }
                })
                .orElse(List.of())
                .stream()
                .flatMap(List::stream)
                .distinct()
                .limit(MOST_TEXTS)
                .toList();
    }
}
