package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.files.table.Site;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes signals of definitions, reading each file once. */
final class Signals {
    /** The span that InfluxDB can hold, in epoch seconds either way. */
    private static final long EVER = 9_000_000_000L;

    /** Finds a unit in a column title: in brackets, or as the last word for common units, as in {@code load_kw}. */
    private static final Pattern TITLED_UNIT = Pattern.compile("(?i)[(\\[]([^()\\[\\]]+)[)\\]]|[ _]([kmg]wh?|wh)$");

    private final Path folder;
    private final PeriodRequest period;
    private final ZoneId zone;
    private final int stepSeconds;
    private final Problems problems;
    private final List<Path> files;
    private final Map<Definition, Table> tables = new HashMap<>();
    private final Map<Table, RowIntervals> intervals = new HashMap<>();

    Signals(Path folder, PeriodRequest period, List<Definition> definitions, Problems problems) {
        this.folder = folder;
        this.period = period;
        this.zone = period.zone();
        this.stepSeconds = period.stepSeconds();
        this.problems = problems;
        Map<TableRequest, Map<Definition, Form.Column>> byFile = new LinkedHashMap<>();
        for (Definition definition : definitions) {
            if (definition.form() instanceof Form.Column column) {
                request(column)
                        .ifPresent(request -> byFile.computeIfAbsent(request, key -> new LinkedHashMap<>())
                                .put(definition, column));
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
            Path path = folder.resolve(column.file().text().replace('\\', '/'));
            return Optional.of(new TableRequest(path, path.normalize().toString(), zone, column.options()));
        } catch (InvalidPathException e) {
            column.file().expected("a file's path");
            return Optional.empty();
        }
    }

    private void read(TableRequest request, Map<Definition, Form.Column> columns) {
        try {
            TableFile.read(
                            request,
                            columns.values().stream()
                                    .map(column -> column.column().text())
                                    .toList(),
                            problems)
                    .ifPresent(table -> columns.forEach((definition, column) -> keep(definition, column, table)));
        } catch (IOException e) {
            columns.values()
                    .iterator()
                    .next()
                    .file()
                    .error("cannot read " + request.name() + ": " + Reasons.of(e)
                            + ". Paths are relative to the park file.");
        }
    }

    private void keep(Definition definition, Form.Column column, Table table) {
        String name = column.column().text();
        String title = table.titles().get(name);
        if (title == null) {
            column.column()
                    .error(column.file().text() + " has no column " + name + ". "
                            + Suggestions.fix(name, table.header()));
        } else if (table.columns().containsKey(name)) {
            tables.put(definition, table);
            long rowSeconds =
                    column.options().isTimed() ? RowIntervals.usual(table.epochSeconds(), stepSeconds) : stepSeconds;
            unitIn(title)
                    .filter(unit -> disagrees(definition, unit, rowSeconds))
                    .ifPresent(unit -> column.column()
                            .warning("the column is titled " + title
                                    + ", but the series has "
                                    + (definition.unit().name().isEmpty()
                                            ? "no unit. Add"
                                            : "unit " + definition.unit().name() + ". If the title is right, write")
                                    + " unit: " + unit.name() + "."));
        }
    }

    private static Optional<Unit> unitIn(String title) {
        return TITLED_UNIT
                .matcher(title)
                .results()
                .flatMap(match ->
                        Unit.named(Objects.requireNonNullElse(match.group(1), match.group(2))
                                        .strip())
                                .stream())
                .findFirst();
    }

    /** A scale with no unit is taken to be the user's own conversion. */
    private static boolean disagrees(Definition definition, Unit titled, long rowSeconds) {
        Unit given = definition.unit();
        if (given.name().isEmpty() && given.factor() != 1) {
            return false;
        }
        Unit unscaled = Unit.named(given.name()).orElse(given);
        return definition.counter()
                ? unscaled.factor() != titled.factor()
                : unscaled.toKw(1, (double) rowSeconds) != titled.toKw(1, (double) rowSeconds);
    }

    /** Whether its rows have no times of their own, and so count from the park's start. */
    static boolean needsStart(Definition definition) {
        return definition.form() instanceof Form.Values
                || (definition.form() instanceof Form.Column column
                        && !column.options().isTimed());
    }

    /** The signal of a series that needs no data but the calendar; nothing for any other. */
    static Optional<Signal> repeating(Definition definition, ZoneId zone, Holidays holidays, int stepSeconds) {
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
                    zone,
                    holidays));
        }
        return Optional.empty();
    }

    /** The signal, or nothing if it has a mistake, which has then been reported. It can be asked for once. */
    Optional<Signal> of(Definition definition, long startSecond) {
        Form form = definition.form();
        if (form instanceof Form.Values list) {
            int count = list.values().length;
            return rows(
                            definition,
                            "the list of " + count + " values",
                            bare(steps(startSecond, count)),
                            list.values(),
                            false,
                            Rows.Gaps.ERROR)
                    .map(Signal.class::cast);
        } else if (form instanceof Form.Column column && tables.containsKey(definition)) {
            return column(definition, column, requireNonNull(tables.remove(definition)), startSecond);
        } else if (form instanceof Form.OnServer server) {
            return fetch(definition, server).map(Signal.class::cast);
        }
        return repeating(definition, zone, period.holidays(), stepSeconds);
    }

    private Optional<Signal> column(Definition definition, Form.Column column, Table read, long startSecond) {
        String name = column.column().text();
        boolean timed = column.options().isTimed();
        Table table = timed
                ? read
                : new Table(steps(startSecond, read.lines().length), read.lines(), Map.of(), Map.of(), List.of(), null);
        Site site = table.site();
        Optional<Rows> rows = rows(
                definition,
                "column " + name + " of " + column.file().text(),
                table,
                requireNonNull(read.columns().get(name)),
                timed && site == null && column.options().stampedAtEnd(),
                column.gaps());
        // Free each column once it is converted, so that a long file is never in memory twice.
        if (tables.keySet().stream()
                .noneMatch(other -> other.form() instanceof Form.Column same
                        && same.column().text().equals(name))) {
            read.columns().remove(name);
        }
        boolean typical = column.typicalYear() || (site != null && site.typicalYear());
        return rows.map(found -> typical
                ? new TypicalYear(
                        found,
                        site != null
                                ? site.offset()
                                : zone.getRules().getOffset(Instant.ofEpochSecond(found.firstSecond())))
                : found);
    }

    private Optional<Rows> fetch(Definition definition, Form.OnServer server) {
        Feed.Query remote = server.remote();
        try {
            // A day past the end, for a counter's last reading and for a gap to be bridged.
            SortedMap<Long, Double> readings = remote.fetch()
                    .read(
                            folder.toString(),
                            zone,
                            period.from().isPresent() ? period.from().getAsLong() - Resampler.HISTORY_SECONDS : -EVER,
                            period.to().isPresent() ? period.to().getAsLong() + Durations.DAY : EVER);
            return rows(
                    definition,
                    remote.origin(),
                    bare(readings.keySet().stream().mapToLong(Long::longValue).toArray()),
                    readings.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    server.stampedAtEnd(),
                    server.gaps());
        } catch (RunFailure | BadInput | InvalidPathException e) {
            remote.item().error(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private static Table bare(long[] times) {
        return new Table(times, new int[times.length], Map.of(), Map.of(), List.of(), null);
    }

    private long[] steps(long startSecond, int count) {
        return IntStream.range(0, count)
                .mapToLong(step -> startSecond + (long) step * stepSeconds)
                .toArray();
    }

    private Optional<Rows> rows(
            Definition definition, String origin, Table table, double[] values, boolean atEnd, Rows.Gaps gaps) {
        if (Arrays.stream(values).filter(value -> !Double.isNaN(value)).count() < (definition.counter() ? 2 : 1)) {
            definition
                    .item()
                    .error(origin
                            + (definition.counter()
                                    ? " needs at least two readings of the counter."
                                    : " is empty. Fill it, or choose another."));
            return Optional.empty();
        } else if (Arrays.stream(values)
                .anyMatch(value -> Double.isInfinite(value * definition.unit().factor() * 1e6))) {
            definition.item().error(origin + " has a number that is too large to work with. Correct it.");
            return Optional.empty();
        }
        if (definition.counter()) {
            Counter counter = new Counter(table.epochSeconds(), values, table.lines());
            Rows rows = counter.toRows(origin, definition.unit(), stepSeconds);
            counter.findings(zone).forEach(finding -> definition.item().warning(origin + " has " + finding));
            return Optional.of(rows);
        }
        RowIntervals shared = intervals.computeIfAbsent(
                bareKey(table), key -> RowIntervals.ofRows(table.epochSeconds(), table.lines(), atEnd, stepSeconds));
        return Optional.of(new Rows(origin, shared, shared.kw(values, definition.unit()), gaps, table.site()));
    }

    /** A map key that is equal for all columns of one file, and holds no reference to their data. */
    private static Table bareKey(Table table) {
        return new Table(table.epochSeconds(), table.lines(), Map.of(), Map.of(), List.of(), null);
    }
}
