package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.files.cells.Cells;
import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.TextCells;
import io.parktwin.internal.files.cells.UnreadableTable;
import io.parktwin.internal.files.cells.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the wanted columns of a CSV file, a workbook or a weather file, however it was saved. */
public final class TableFile {
    private static final long MOST_BYTES = 4L << 30;

    /** A way to see the file, with the row that would then be its header. */
    private record Reading(
            Cells cells,
            List<Row> top,
            Header header,
            long matches,
            @Nullable WeatherFile weather) {
        int width() {
            return header.titles().size();
        }
    }

    private TableFile() {}

    /** The wanted columns that the file has, or nothing after reporting what is wrong with it. */
    public static Optional<Table> read(TableRequest request, Collection<String> wanted, Problems problems)
            throws IOException {
        return read(request, wanted, problems, true);
    }

    /** Like {@code read}, but keeps the rows in file order, for a file in which times repeat. */
    public static Optional<Table> readAsItStands(TableRequest request, Collection<String> wanted, Problems problems)
            throws IOException {
        return read(request, wanted, problems, false);
    }

    private static Optional<Table> read(
            TableRequest request, Collection<String> wanted, Problems problems, boolean sorted) throws IOException {
        Consumer<UnreadableTable> report = mistake ->
                problems.error(new Problem(request.name(), mistake.line, String.valueOf(mistake.getMessage())));
        try {
            Reading best = best(request, wanted);
            if (best.matches() == 0) {
                return Optional.of(new Table(
                        new long[0],
                        new int[0],
                        Map.of(),
                        Map.of(),
                        best.header().titles(),
                        null));
            }
            try (Stream<Row> rows = best.cells().rows().get()) {
                TableBody body = new TableBody(
                        request,
                        best.header(),
                        best.weather(),
                        wanted,
                        report,
                        warning -> problems.warning(
                                new Problem(request.name(), best.header().row().line(), warning)));
                rows.filter(row -> row.line() > best.header().row().line()).forEach(body::add);
                return Optional.of(body.finish(decimalMark(best), best.cells().pointByHabit(), sorted));
            }
        } catch (UnreadableTable mistake) {
            report.accept(mistake);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (RuntimeException e) {
            // The parsers of both formats tell of a damaged file in many ways.
            report.accept(new UnreadableTable(
                    0, "the file is damaged, or is no table (" + e.getMessage() + "). Save it again as CSV or .xlsx."));
        }
        return Optional.empty();
    }

    /** Whether a file can be read, and has a column. */
    public static boolean hasColumn(Path folder, String file, String name) {
        try {
            return best(
                                    new TableRequest(
                                            folder.resolve(file.replace('\\', '/')),
                                            file,
                                            ZoneOffset.UTC,
                                            new TableRequest.Options(
                                                    TableRequest.Options.FIND, null, null, null, null, "", Map.of())),
                                    List.of(name))
                            .matches()
                    > 0;
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    private static Reading best(TableRequest request, Collection<String> wanted) throws IOException {
        if (!Files.isRegularFile(request.path()) && Files.exists(request.path())) {
            throw new IOException("it is not a file");
        } else if (Files.size(request.path()) > MOST_BYTES) {
            throw new UnreadableTable(
                    0, "the file is larger than 4 GB. Keep only the columns and years that the park needs.");
        }
        boolean zipped;
        try (InputStream in = Files.newInputStream(request.path())) {
            zipped = Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        }
        List<Reading> readings = (zipped
                        ? Workbook.sheets(request.path(), request.options().sheet())
                        : TextCells.of(request.path()))
                .stream().flatMap(cells -> reading(cells, wanted).stream()).toList();
        if (zipped
                && readings.stream()
                                .filter(reading -> reading.matches()
                                        == wanted.stream().distinct().count())
                                .count()
                        > 1) {
            throw new UnreadableTable(
                    0, "several sheets have these columns. Give the series sheet, with the name of one.");
        }
        return readings.stream()
                .max(Comparator.comparingLong(Reading::matches).thenComparingInt(Reading::width))
                .orElseThrow(
                        () -> new UnreadableTable(
                                1,
                                "the file is empty, or its quotes do not pair up. It needs a header row, and a row for each time below it."));
    }

    /** The header is the widest row that names the most wanted columns, or failing that, the widest row of words. */
    private static Optional<Reading> reading(Cells cells, Collection<String> wanted) {
        List<Row> top = cells.sample();
        WeatherFile weather = WeatherFile.of(top).orElse(null);
        Stream<Header> candidates = weather != null && weather.header() != null
                ? Stream.of(weather.header())
                : top.stream()
                        .skip(weather == null ? 0 : 1)
                        .filter(row -> !row.isBlank())
                        .map(Header::new);
        return candidates
                .map(header -> new Reading(
                        cells,
                        top,
                        header,
                        wanted.stream()
                                .distinct()
                                .filter(name -> header.find(name).length > 0)
                                .count(),
                        weather))
                .filter(reading -> reading.matches() > 0
                        || reading.header().row().line() == 1
                        || reading.header().titles().stream().noneMatch(title -> title.matches("[-+]?\\d.*")))
                .max(Comparator.comparingLong(Reading::matches).thenComparingInt(Reading::width));
    }

    /** The decimal mark on which the numbers of all columns agree, in the first rows of the file. */
    private static Optional<TableRequest.Decimal> decimalMark(Reading reading) {
        NumberColumn all = new NumberColumn("");
        reading.top().stream()
                .filter(row -> row.line() > reading.header().row().line())
                .flatMap(row -> row.cells().stream())
                .map(String::strip)
                .filter(cell ->
                        NumberColumn.isNumber(cell) && !cell.endsWith("E0") && !cell.matches("(.*)([.,])\\d+\\2\\d+"))
                .forEach(cell -> {
                    try {
                        all.add(cell, 0);
                    } catch (UnreadableTable noNumberAfterAll) {
                        // It proves nothing, then.
                    }
                });
        return all.proven();
    }
}
