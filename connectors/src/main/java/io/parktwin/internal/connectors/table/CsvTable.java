package io.parktwin.internal.connectors.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.text.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads a comma-separated UTF-8 file with one header row, in one pass. */
public final class CsvTable {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Set<String> NO_VALUE = Set.of("", "nan", "na", "n/a", "null");

    private final TableRequest request;
    private final Problems problems;
    private final List<String> header;
    private final Map<String, DoubleStream.Builder> columns = new LinkedHashMap<>();
    private final LongStream.Builder times = LongStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private int timeIndex = -1;
    private long lastTime = Long.MIN_VALUE;

    private CsvTable(TableRequest request, List<String> header, Collection<String> wanted, Problems problems) {
        this.request = request;
        this.problems = problems;
        this.header = header;
        for (String name : wanted) {
            if (header.indexOf(name) != header.lastIndexOf(name)) {
                error(1, "two columns are named " + name + ". Rename one.");
            } else if (header.contains(name)) {
                columns.put(name, DoubleStream.builder());
            }
        }
    }

    /** The wanted columns that the file has, or nothing after reporting what is wrong with it. */
    public static Optional<Table> read(TableRequest request, Collection<String> wanted, Problems problems)
            throws IOException {
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .detectBomHeader(true)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(request.path())) {
            Iterator<CsvRecord> rows = csv.iterator();
            List<String> header = rows.hasNext()
                    ? rows.next().getFields().stream().map(String::strip).toList()
                    : List.of();
            return new CsvTable(request, header, wanted, problems).readRows(rows);
        } catch (CsvParseException e) {
            problems.error(new Problem(
                    request.name(), 0, "not a CSV file: " + e.getMessage() + ". Save it as comma-separated text."));
            return Optional.empty();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private Optional<Table> readRows(Iterator<CsvRecord> rows) {
        boolean timed = !request.timeColumn().equals(TableRequest.NONE);
        boolean any = false;
        while (rows.hasNext()) {
            CsvRecord row = rows.next();
            int line = (int) row.getStartingLineNumber();
            boolean blank = row.getFields().stream().allMatch(String::isBlank);
            if (blank && timed) {
                continue;
            }
            if (!blank && row.getFieldCount() != header.size()) {
                error(
                        line,
                        "this row has " + row.getFieldCount() + " cells, but the header has " + header.size()
                                + ". Separate cells with commas, and write decimals with a point.");
                return Optional.empty();
            }
            if (timed && !((any || findTimeColumn(row)) && readTime(row.getField(timeIndex), line))) {
                return Optional.empty();
            }
            any = true;
            lines.add(line);
            columns.entrySet()
                    .removeIf(column ->
                            !readCell(blank ? "" : row.getField(header.indexOf(column.getKey())), column, line));
        }
        if (!any) {
            error(1, "the file has no rows of data. It needs a header row, and a row for each time below it.");
            return Optional.empty();
        }
        Map<String, double[]> read = new LinkedHashMap<>();
        columns.forEach((name, values) -> read.put(name, values.build().toArray()));
        return Optional.of(new Table(times.build().toArray(), lines.build().toArray(), read, header));
    }

    private boolean findTimeColumn(CsvRecord first) {
        boolean named = !request.timeColumn().equals(TableRequest.FIND);
        timeIndex = named
                ? header.indexOf(request.timeColumn())
                : IntStream.range(0, header.size())
                        .filter(i -> Stamps.parse(first.getField(i)).isPresent())
                        .findFirst()
                        .orElse(-1);
        if (timeIndex < 0 && named) {
            error(
                    1,
                    "there is no time column " + request.timeColumn() + ". "
                            + Suggestions.fix(request.timeColumn(), header));
        } else if (timeIndex < 0) {
            error(
                    (int) first.getStartingLineNumber(),
                    "no column holds a time like 2024-03-01 13:00. Write the times that way,"
                            + " or give the series time_column: none if each row is one step.");
        }
        return timeIndex >= 0;
    }

    private boolean readTime(String text, int line) {
        Stamps.Stamp stamp = Stamps.parse(text).orElse(null);
        if (stamp == null) {
            error(line, "\"" + text + "\" is not a time. Write it like 2024-03-01 13:00.");
            return false;
        }
        List<ZoneOffset> offsets = stamp.offset() != null
                ? List.of(stamp.offset())
                : request.zone().getRules().getValidOffsets(stamp.local());
        // In the hour that comes twice, a clock time means its first coming that is after the row before.
        for (ZoneOffset offset : offsets) {
            if (stamp.local().toEpochSecond(offset) > lastTime) {
                lastTime = stamp.local().toEpochSecond(offset);
                times.add(lastTime);
                return true;
            }
        }
        error(
                line,
                offsets.isEmpty()
                        ? text + " does not exist in " + request.zone()
                                + ": the clocks skip it. If the file ignores daylight saving,"
                                + " give the series a fixed timezone such as UTC or \"+01:00\"."
                        : text + " is not after the row before. Sort the rows by time, and remove repeats.");
        return false;
    }

    private boolean readCell(String cell, Map.Entry<String, DoubleStream.Builder> column, int line) {
        String text = cell.strip();
        if (NUMBER.matcher(text).matches()) {
            column.getValue().add(Double.parseDouble(text));
        } else if (NO_VALUE.contains(text.toLowerCase(Locale.ROOT))) {
            column.getValue().add(Double.NaN);
        } else {
            error(
                    line,
                    column.getKey() + " is \"" + text + "\". Write a number such as 1234.5, or leave the cell empty.");
            return false;
        }
        return true;
    }

    private void error(int line, String message) {
        problems.error(new Problem(request.name(), line, message));
    }
}
