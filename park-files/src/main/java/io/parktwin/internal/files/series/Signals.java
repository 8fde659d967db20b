package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.files.table.Site;
import io.parktwin.internal.files.table.Table;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes signals of definitions. */
final class Signals {
    /** The span that InfluxDB can hold, in epoch seconds either way. */
    private static final long EVER = 9_000_000_000L;

    private final Path folder;
    private final PeriodRequest period;
    private final ZoneId zone;
    private final int stepSeconds;

    private final FileColumns columns;
    private final Map<Definition, Quantity> quantities;

    /** By the times of a file's rows, which all its columns share. */
    private final IdentityHashMap<long[], RowIntervals> intervals = new IdentityHashMap<>();

    Signals(
            Path folder,
            PeriodRequest period,
            List<Definition> definitions,
            Map<Definition, Quantity> quantities,
            Problems problems) {
        this.folder = folder;
        this.period = period;
        this.zone = period.zone();
        this.stepSeconds = period.stepSeconds();
        this.quantities = quantities;
        this.columns = new FileColumns(folder, zone, definitions, problems);
    }

    List<Path> files() {
        return columns.files();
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
                            Origin.named("the list of " + count + " values"),
                            Table.bare(steps(startSecond, count), false),
                            list.values(),
                            definition.unit(),
                            Rows.Gaps.ERROR,
                            null)
                    .map(Signal.class::cast);
        } else if (form instanceof Form.Column column) {
            return columns.take(definition).flatMap(table -> column(definition, column, table, startSecond));
        } else if (form instanceof Form.Counted counted) {
            return Optional.of(new Derived(counted.description(), counted.formula(), List.of(), counted.firstSecond()));
        } else if (form instanceof Form.OnServer server) {
            return fetch(definition, server).map(Signal.class::cast);
        }
        return repeating(definition, zone, period.holidays(), stepSeconds);
    }

    private Optional<Signal> column(Definition definition, Form.Column column, Table read, long startSecond) {
        Table table = column.options().isTimed()
                ? read
                : read.withRows(steps(startSecond, read.lines().length), read.lines());
        Table.Column about = requireNonNull(read.about().get(column.name()));
        UnitMatch match = UnitMatch.of(
                definition,
                column,
                about.unit(),
                quantities.getOrDefault(definition, Quantity.POWER),
                RowIntervals.usual(table.epochSeconds(), stepSeconds));
        double[] written = requireNonNull(read.columns().get(column.name()));
        columns.release(read, column.name());
        double[] values = match.zero() == 0
                ? written
                : Arrays.stream(written).map(value -> value - match.zero()).toArray();
        Table.Clock clock = table.clock();
        Origin origin = new Origin(
                (column.name().isEmpty() ? "" : "column " + column.name() + " of ")
                        + column.file().text(),
                (clock.stampedAtEnd() && !definition.counter() ? ", stamped at the end" : "")
                        + (clock.zone() == null || clock.zone().equals(zone)
                                ? ""
                                : ", read in " + zoneName(clock.zone())),
                match.converted(),
                table.places());
        if (!definition.counter() && !clock.whyAtEnd().isEmpty()) {
            column.file()
                    .warning("the times in " + column.file().text() + " are taken as the ends of their rows, since "
                            + clock.whyAtEnd() + ". Give the series stamps: end to confirm that, or stamps: start.");
        }
        if (!definition.counter() && !clock.writtenOnce().isEmpty()) {
            RepeatedHour doubled = RepeatedHour.in(table);
            if (!doubled.shared().isEmpty()) {
                column.file()
                        .warning(
                                "the hour that comes twice on "
                                        + clock.writtenOnce()
                                                .get(0)
                                                .getDateTimeAfter()
                                                .toLocalDate() + " is written once in "
                                        + column.file().text()
                                        + origin.at(
                                                doubled.lines()[doubled.shared().nextSetBit(0)])
                                        + ", and is taken to stand for both. If the file ignores daylight saving, give the series a fixed timezone.");
            }
            table = table.withRows(doubled.times(), doubled.lines());
            values = doubled.values(values, match.unit().energy());
        }
        Site site = about.site();
        boolean typical = column.typicalYear() || (site != null && site.typicalYear());
        return rows(
                        definition,
                        origin,
                        table,
                        values,
                        match.unit(),
                        period.patchy() ? Rows.Gaps.ERROR : column.gaps(),
                        site)
                .map(found -> typical
                        ? new TypicalYear(
                                found,
                                site != null
                                        ? site.offset()
                                        : zone.getRules().getOffset(Instant.ofEpochSecond(found.firstSecond())))
                        : found);
    }

    private static String zoneName(ZoneId zone) {
        return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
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
                    Origin.named(remote.origin()),
                    Table.bare(
                            readings.keySet().stream()
                                    .mapToLong(Long::longValue)
                                    .toArray(),
                            server.stampedAtEnd()),
                    readings.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    definition.unit(),
                    period.patchy() ? Rows.Gaps.ERROR : server.gaps(),
                    null);
        } catch (RunFailure | BadInput | InvalidPathException e) {
            remote.item().failed(e);
            return Optional.empty();
        }
    }

    private long[] steps(long startSecond, int count) {
        return IntStream.range(0, count)
                .mapToLong(step -> startSecond + (long) step * stepSeconds)
                .toArray();
    }

    private Optional<Rows> rows(
            Definition definition,
            Origin origin,
            Table table,
            double[] values,
            Unit unit,
            Rows.Gaps gaps,
            @Nullable Site site) {
        if (Arrays.stream(values).filter(value -> !Double.isNaN(value)).count() < (definition.counter() ? 2 : 1)) {
            definition
                    .item()
                    .error(origin.name()
                            + (definition.counter()
                                    ? " needs at least two readings of the counter."
                                    : " is empty. Fill it, or choose another."));
            return Optional.empty();
        } else if (Arrays.stream(values).anyMatch(value -> Double.isInfinite(value * unit.factor() * 1e6))) {
            definition.item().error(origin.name() + " has a number that is too large to work with. Correct it.");
            return Optional.empty();
        }
        if (definition.counter()) {
            Counter counter = new Counter(table.epochSeconds(), values, table.lines());
            Rows rows = counter.toRows(origin, unit, stepSeconds);
            counter.findings(origin, zone)
                    .forEach(finding -> definition.item().warning(origin.name() + " has " + finding));
            return Optional.of(rows);
        }
        RowIntervals shared = intervals.computeIfAbsent(
                table.epochSeconds(),
                times -> RowIntervals.ofRows(times, table.lines(), table.clock().stampedAtEnd(), stepSeconds));
        return Optional.of(new Rows(origin, shared, shared.kw(values, unit), gaps, site));
    }
}
