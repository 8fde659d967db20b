package io.parktwin.internal.connectors.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.table.CsvTable;
import io.parktwin.internal.connectors.table.Table;
import io.parktwin.internal.connectors.table.TableRequest;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Makes signals of definitions, reading each file once. */
final class Signals {
    /** The span that InfluxDB can hold, in epoch seconds either way. */
    private static final long EVER = 9_000_000_000L;

    private final Path folder;
    private final PeriodRequest period;
    private final ZoneId zone;
    private final int stepSeconds;
    private final Problems problems;
    private final List<Path> files;
    private final Map<Form.Column, Table> tables = new HashMap<>();

    Signals(Path folder, PeriodRequest period, List<Definition> definitions, Problems problems) {
        this.folder = folder;
        this.period = period;
        this.zone = period.zone();
        this.stepSeconds = period.stepSeconds();
        this.problems = problems;
        Map<TableRequest, List<Form.Column>> byFile = new LinkedHashMap<>();
        for (Definition definition : definitions) {
            if (definition.form() instanceof Form.Column column) {
                request(column)
                        .ifPresent(request -> byFile.computeIfAbsent(request, key -> new ArrayList<>())
                                .add(column));
            }
        }
        byFile.forEach(this::read);
        files = byFile.keySet().stream().map(TableRequest::path).toList();
    }

    List<Path> files() {
        return files;
    }

    private Optional<TableRequest> request(Form.Column column) {
        try {
            Path path = folder.resolve(column.file().text());
            return Optional.of(new TableRequest(
                    path,
                    path.normalize().toString(),
                    column.timeColumn(),
                    Objects.requireNonNullElse(column.zone(), zone)));
        } catch (InvalidPathException e) {
            column.file().expected("a file's path");
            return Optional.empty();
        }
    }

    private void read(TableRequest request, List<Form.Column> columns) {
        try {
            CsvTable.read(
                            request,
                            columns.stream()
                                    .map(column -> column.column().text())
                                    .toList(),
                            problems)
                    .ifPresent(table -> columns.forEach(column -> keep(column, table)));
        } catch (IOException e) {
            columns.get(0)
                    .file()
                    .error("cannot read " + request.name() + ": " + Reasons.of(e)
                            + ". Paths are relative to the park file.");
        }
    }

    private void keep(Form.Column column, Table table) {
        String name = column.column().text();
        if (table.columns().containsKey(name)) {
            tables.put(column, table);
        } else if (!table.header().contains(name)) {
            column.column()
                    .error(column.file().text() + " has no column " + name + ". "
                            + Suggestions.fix(name, table.header()));
        }
    }

    /** Whether its rows have no times of their own, and so count from the park's start. */
    static boolean needsStart(Definition definition) {
        return definition.form() instanceof Form.Values
                || (definition.form() instanceof Form.Column column
                        && column.timeColumn().equals(TableRequest.NONE));
    }

    /** The signal, or nothing if it has a mistake, which has then been reported. */
    Optional<Signal> of(Definition definition, long startSecond) {
        Form form = definition.form();
        Unit unit = definition.unit();
        if (form instanceof Form.Constant constant) {
            return Optional.of(new DailyProfile(new double[] {constant.value()}, zone));
        } else if (form instanceof Form.Daily daily) {
            double seconds = (double) Durations.DAY / daily.parts().length;
            return Optional.of(new DailyProfile(
                    Arrays.stream(daily.parts())
                            .map(part -> unit.toKw(part, seconds))
                            .toArray(),
                    zone));
        } else if (form instanceof Form.ByRules schedule) {
            return Optional.of(new RuleSchedule(
                    schedule.rules().stream()
                            .map(rule -> new RuleSchedule.Rule(
                                    rule.seconds(), rule.days(), rule.months(), unit.toKw(rule.value(), stepSeconds)))
                            .toList(),
                    zone));
        } else if (form instanceof Form.Values list) {
            int count = list.values().length;
            return rows(
                    definition,
                    "the list of " + count + " values",
                    steps(startSecond, count),
                    list.values(),
                    new int[count],
                    false,
                    Rows.Gaps.ERROR);
        } else if (form instanceof Form.Column column && tables.containsKey(column)) {
            Table table = tables.get(column);
            boolean timed = !needsStart(definition);
            return rows(
                    definition,
                    "column " + column.column().text() + " of " + column.file().text(),
                    timed ? table.epochSeconds() : steps(startSecond, table.lines().length),
                    requireNonNull(table.columns().get(column.column().text())),
                    table.lines(),
                    timed && column.stampedAtEnd(),
                    column.gaps());
        } else if (form instanceof Form.OnServer server) {
            return fetch(definition, server);
        }
        return Optional.empty();
    }

    private Optional<Signal> fetch(Definition definition, Form.OnServer server) {
        Remote remote = server.remote();
        try {
            // A day past the end, for a counter's last reading and for a gap to be bridged.
            SortedMap<Long, Double> readings = remote.fetch()
                    .read(
                            folder,
                            zone,
                            period.from().isPresent() ? period.from().getAsLong() - SeriesBook.HISTORY_SECONDS : -EVER,
                            period.to().isPresent() ? period.to().getAsLong() + Durations.DAY : EVER);
            return rows(
                    definition,
                    remote.origin(),
                    readings.keySet().stream().mapToLong(Long::longValue).toArray(),
                    readings.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    new int[readings.size()],
                    server.stampedAtEnd(),
                    server.gaps());
        } catch (RunFailure | BadInput | InvalidPathException e) {
            remote.item().error(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private long[] steps(long startSecond, int count) {
        return IntStream.range(0, count)
                .mapToLong(step -> startSecond + (long) step * stepSeconds)
                .toArray();
    }

    private Optional<Signal> rows(
            Definition definition,
            String origin,
            long[] times,
            double[] values,
            int[] lines,
            boolean atEnd,
            Rows.Gaps gaps) {
        if (Arrays.stream(values).filter(value -> !Double.isNaN(value)).count() < (definition.counter() ? 2 : 1)) {
            definition
                    .item()
                    .error(origin
                            + (definition.counter()
                                    ? " needs at least two readings of the counter."
                                    : " is empty. Fill it, or choose another."));
            return Optional.empty();
        }
        RowsBuilder builder = new RowsBuilder(origin, times, values, lines, stepSeconds);
        if (!definition.counter()) {
            return Optional.of(builder.means(definition.unit(), atEnd, gaps));
        }
        int fall = builder.firstFall();
        if (fall >= 0) {
            definition
                    .item()
                    .error(origin + " falls to " + Decimals.brief(values[fall]) + " at "
                            + Timeline.clock(times[fall], zone) + (lines[fall] > 0 ? " (line " + lines[fall] + ")" : "")
                            + ", but a counter only rises. Correct that reading, or remove counter.");
            return Optional.empty();
        }
        return Optional.of(builder.differences(definition.unit()));
    }
}
