package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Issue;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of the user's forecasts in which each row has the time at which it was issued and the time that it is
 * for.
 */
final class IssuedForecasts {
    private IssuedForecasts() {}

    /** The forecasts on the park's steps, or nothing after reporting what is wrong. */
    static Optional<Foresight> read(
            Definition definition,
            Form.Issues form,
            Path folder,
            Timeline timeline,
            DoublePredicate accepts,
            Problems problems) {
        Form.Column column = form.column();
        // The first and last targets of a file of forecasts say nothing about its stamps.
        TableRequest.Options given = column.options();
        Optional<Table> targets = table(
                column, given.stamps() == null ? given.timedBy(given.timeColumn()) : given, folder, timeline, problems);
        Optional<Table> issued = targets.flatMap(
                read -> table(column, column.options().timedBy(form.issuedColumn()), folder, timeline, problems));
        if (issued.isEmpty()) {
            return Optional.empty();
        }
        Table table = targets.orElseThrow();
        if (!Arrays.equals(table.lines(), issued.get().lines())
                || Arrays.equals(table.epochSeconds(), issued.get().epochSeconds())) {
            column.file()
                    .error("each row of " + column.file().text()
                            + " needs two times, in the columns that issued_column and time_column name.");
            return Optional.empty();
        }
        SortedMap<Long, SortedMap<Long, Integer>> rows = new TreeMap<>();
        for (int row = 0; row < table.lines().length; row++) {
            if (Math.min(issued.get().epochSeconds()[row], table.epochSeconds()[row]) > Long.MIN_VALUE) {
                rows.computeIfAbsent(issued.get().epochSeconds()[row], key -> new TreeMap<>())
                        .put(table.epochSeconds()[row], row);
            }
        }
        List<Issue> issues = new ArrayList<>();
        rows.forEach(
                (second, own) -> issues.add(issue(second, rows(definition, column, table, own, timeline), timeline)));
        issues.removeIf(issue -> issue.values().length == 0);
        if (issues.stream().noneMatch(issue -> issue.endStep() > 0)) {
            column.file()
                    .warning("no forecast in " + column.file().text()
                            + " was issued in time for a step of the period, so the series is forecast from its past.");
        }
        for (Issue issue : issues) {
            OptionalDouble wrong = Arrays.stream(issue.values())
                    .filter(value -> !Double.isNaN(value) && !accepts.test(value))
                    .findFirst();
            if (wrong.isPresent()) {
                column.column()
                        .error("the forecast issued by " + timeline.clock(issue.knownStep()) + " has "
                                + Decimals.brief(wrong.getAsDouble())
                                + ", which the series cannot be. Correct it, or its scale.");
                return Optional.empty();
            }
        }
        return Optional.of(Foresight.Issued.of(issues));
    }

    private static Optional<Table> table(
            Form.Column column, TableRequest.Options options, Path folder, Timeline timeline, Problems problems) {
        TableRequest request = new TableRequest(folder, column.file().text(), timeline.zone(), options);
        return FileColumns.attempt(
                        List.of(column),
                        () -> TableFile.readAsItStands(request, List.of(column.name()), problems),
                        request)
                .map(TableFile.Result::table)
                .filter(table -> table.columns().containsKey(column.name()));
    }

    /** The values of one issued forecast, or null if all are empty. {@code own} maps target times to table rows. */
    private static @Nullable Rows rows(
            Definition definition, Form.Column column, Table table, SortedMap<Long, Integer> own, Timeline timeline) {
        double[] all = requireNonNull(table.columns().get(column.name()));
        double[] values = own.values().stream().mapToDouble(row -> all[row]).toArray();
        RowIntervals intervals = RowIntervals.ofRows(
                own.keySet().stream().mapToLong(Long::longValue).toArray(),
                own.values().stream().mapToInt(row -> table.lines()[row]).toArray(),
                table.clock().stampedAtEnd(),
                timeline.stepSeconds());
        return Arrays.stream(values).allMatch(Double::isNaN)
                ? null
                : new Rows(Origin.named(""), intervals, intervals.kw(values, definition.unit()), column.gaps(), null);
    }

    private static Issue issue(long issuedSecond, @Nullable Rows rows, Timeline timeline) {
        int known = timeline.stepFrom(issuedSecond);
        int first = rows == null ? known : Math.max(known, timeline.stepFrom(rows.firstSecond()));
        int end = rows == null ? first : Math.max(first, Math.min(timeline.steps(), timeline.stepAt(rows.endSecond())));
        return new Issue(
                known,
                IntStream.rangeClosed(first, end).toArray(),
                IntStream.range(first, end)
                        .mapToDouble(step ->
                                requireNonNull(rows).mean(timeline.epochSecond(step), timeline.epochSecond(step + 1)))
                        .toArray(),
                new double[0],
                new double[0]);
    }
}
