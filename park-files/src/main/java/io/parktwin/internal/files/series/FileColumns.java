package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the columns that some series name, each file as few times as it can. */
final class FileColumns {
    private final Problems problems;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<Definition, Table> tables = new HashMap<>();

    FileColumns(Path folder, ZoneId zone, List<Definition> definitions, Problems problems) {
        this.problems = problems;
        Map<TableRequest, Map<Definition, Form.Column>> byFile = new LinkedHashMap<>();
        for (Definition definition : definitions) {
            if (definition.form() instanceof Form.Column column) {
                byFile.computeIfAbsent(column.request(folder, zone), key -> new LinkedHashMap<>())
                        .put(definition, column);
            }
        }
        byFile.forEach(this::read);
    }

    List<Path> files() {
        return List.copyOf(files);
    }

    /** A file may hold several tables, each of which takes a pass. */
    private void read(TableRequest request, Map<Definition, Form.Column> columns) {
        Map<Definition, Form.Column> left = new LinkedHashMap<>(columns);
        while (!left.isEmpty()) {
            Optional<TableFile.Result> result = attempt(
                    left.values(),
                    () -> TableFile.read(
                            request,
                            left.values().stream().map(Form.Column::name).toList(),
                            problems),
                    request);
            result.ifPresent(read -> files.addAll(read.files()));
            Table table = result.map(TableFile.Result::table).orElse(null);
            if (table == null) {
                return;
            }
            left.forEach((definition, column) -> {
                if (table.columns().containsKey(column.name())) {
                    tables.put(definition, table);
                }
            });
            left.values().removeIf(column -> table.about().containsKey(column.name()));
        }
    }

    /** Reads a file. */
    interface Reading {
        TableFile.Result get() throws IOException;
    }

    /** Reports a file that cannot be opened, and the columns that it lacks, at the series' own lines. */
    static Optional<TableFile.Result> attempt(Collection<Form.Column> columns, Reading reading, TableRequest request) {
        Item file = columns.iterator().next().file();
        try {
            TableFile.Result result = reading.get();
            columns.forEach(column -> Optional.ofNullable(result.missing().get(column.name()))
                    .ifPresent(why -> column.column().error(column.file().text() + " " + why)));
            return Optional.of(result);
        } catch (IOException e) {
            file.error(
                    "cannot read " + request.name() + ": " + Reasons.of(e) + ". Paths are relative to the park file.");
        } catch (InvalidPathException e) {
            file.expected("a file's path");
        }
        return Optional.empty();
    }

    /** The table with a series' column, if it could be read. It can be asked for once. */
    Optional<Table> take(Definition definition) {
        return Optional.ofNullable(tables.remove(definition));
    }

    /** Frees a column that no other series waits for, so that a long file is never in memory twice. */
    void release(Table table, String name) {
        if (tables.keySet().stream()
                .noneMatch(other ->
                        other.form() instanceof Form.Column same && same.name().equals(name))) {
            table.columns().remove(name);
        }
    }
}
