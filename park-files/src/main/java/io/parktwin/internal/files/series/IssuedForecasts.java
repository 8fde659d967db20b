package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Issue;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.io.IOException;
import java.nio.file.InvalidPathException;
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
        Optional<Table> targets = table(column, column.options(), folder, timeline, problems);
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
            rows.computeIfAbsent(issued.get().epochSeconds()[row], key -> new TreeMap<>())
                    .put(table.epochSeconds()[row], row);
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
        String name = column.column().text();
        try {
            Path path = folder.resolve(column.file().text().replace('\\', '/'));
            Optional<Table> read = TableFile.readAsItStands(
                    new TableRequest(path, path.normalize().toString(), timeline.zone(), options),
                    List.of(name),
                    problems);
            read.filter(table -> !table.titles().containsKey(name))
                    .ifPresent(table -> column.column()
                            .error(column.file().text() + " has no column " + name + ". "
                                    + Suggestions.fix(name, table.header())));
            return read.filter(table -> table.columns().containsKey(name));
        } catch (IOException e) {
            column.file()
                    .error("cannot read " + column.file().text() + ": " + Reasons.of(e)
                            + ". Paths are relative to the park file.");
        } catch (InvalidPathException e) {
            column.file().expected("a file's path");
        }
        return Optional.empty();
    }

    /** The values of one issued forecast, or null if all are empty. {@code own} maps target times to table rows. */
    private static @Nullable Rows rows(
            Definition definition, Form.Column column, Table table, SortedMap<Long, Integer> own, Timeline timeline) {
        double[] all = requireNonNull(table.columns().get(column.column().text()));
        double[] values = own.values().stream().mapToDouble(row -> all[row]).toArray();
        RowIntervals intervals = RowIntervals.ofRows(
                own.keySet().stream().mapToLong(Long::longValue).toArray(),
                own.values().stream().mapToInt(row -> table.lines()[row]).toArray(),
                column.options().stampedAtEnd(),
                timeline.stepSeconds());
        return Arrays.stream(values).allMatch(Double::isNaN)
                ? null
                : new Rows("", intervals, intervals.kw(values, definition.unit()), column.gaps(), null);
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
