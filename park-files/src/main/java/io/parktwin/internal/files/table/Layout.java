package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Cells;
import io.parktwin.internal.files.cells.Row;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to see a sheet, with the row that is its header.
 *
 * @param top the first rows below the header
 * @param headerIndex how many rows come before those
 * @param preamble the rows above the header
 * @param columns by each wanted name that it has, the columns with that title
 * @param remarks what the user should know about how it is read
 */
record Layout(
        Cells cells,
        Header header,
        long headerIndex,
        List<Row> preamble,
        List<Row> top,
        Map<String, int[]> columns,
        @Nullable WeatherFile weather,
        List<String> remarks) {
    private static final String LABEL_TITLE =
            "|#|(.* )?(id|nr|no|number|code|index|status|quality|flag|ean|mpan|nmi|table|version)\\.?";

    /** The rows below the header. The stream has to be closed. */
    Stream<Row> body() {
        return cells.rows().get().skip(headerIndex);
    }

    /** The first rows that look like data. */
    List<Row> data() {
        return top.stream()
                .dropWhile(row -> !RowKinds.hasDate(row))
                .filter(row -> !row.isBlank() && !RowKinds.isComment(row))
                .toList();
    }

    Layout with(Map<String, int[]> other) {
        return new Layout(cells, header, headerIndex, preamble, top, other, weather, remarks);
    }

    /** The columns that hold numbers and no part of the time. One that only numbers the rows or the meter is left out. */
    int[] valueColumns(TableRequest.Options options) {
        List<Row> rows = options.isTimed() && !data().isEmpty() ? data() : top;
        Optional<TimeColumns> times = options.isTimed() && !rows.isEmpty()
                ? new TimeSearch(header, rows, options, 0, header.width()).find()
                : Optional.empty();
        return IntStream.range(0, header.width())
                .filter(i -> times.filter(found -> found.uses(i)).isEmpty()
                        && !header.words(i).matches(LABEL_TITLE))
                .filter(i -> {
                    long numbers = rows.stream()
                            .filter(row -> NumberColumn.isValue(row.cell(i)))
                            .count();
                    return numbers > 0
                            && 2 * numbers
                                    >= rows.stream()
                                            .filter(row -> !NumberColumn.isMissing(row.cell(i)))
                                            .count()
                            && rows.stream().noneMatch(row -> row.cell(i).matches("\\d{10,}"));
                })
                .toArray();
    }

    /** The same table with a row for each part of a day, whose value is in a column of some name. */
    Layout unfolded(DayRows days, Collection<String> names, List<String> said) {
        Header longHeader = days.longHeader(StatedUnit.inTitle(days.stem())
                .map(unit -> "value (" + unit.text() + ")")
                .orElse("value"));
        Cells unfolded = cells.with(() -> body().flatMap(days::unfold));
        return new Layout(
                unfolded,
                longHeader,
                0,
                preamble,
                unfolded.sample(),
                names.stream().distinct().collect(Collectors.toMap(name -> name, name ->
                        new int[] {days.columns()[0] + 1})),
                null,
                said);
    }
}
