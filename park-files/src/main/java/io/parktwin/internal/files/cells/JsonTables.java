package io.parktwin.internal.files.cells;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the tables in JSON: lists of objects or of rows, columns side by side, and objects whose keys are times. Each is named by its path.
 * The plain values around a table become its title rows, and those that tell one part of it from another become columns.
 */
final class JsonTables {
    private static final Pattern TIME_KEY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d{10}(\\d{3})?");
    private static final Pattern FOR_ALL_ROWS = Pattern.compile("(?i)units?|uom|unit_of_measurement");
    private static final int TITLE_ROWS = 3;
    private static final int MOST_COLUMNS = 1000;
    private static final int MOST_TABLES = 200;

    /** Some rows of a table. They are made only when they are read. */
    private record Part(
            int count, IntUnaryOperator line, IntFunction<Map<String, String>> cells, Map<String, String> labels) {}

    private final Map<String, List<Part>> tables = new LinkedHashMap<>();
    private final Map<String, String> about = new LinkedHashMap<>();

    private JsonTables() {}

    static List<Sheet> sheets(Source source, Charset charset) throws IOException {
        JsonTables found = new JsonTables();
        found.search(JsonTree.read(source, charset), "", Map.of(), false);
        if (found.tables.isEmpty()) {
            throw UnreadableTable.looksLike("JSON with no list of times and values"
                    + (found.about.isEmpty() ? "" : ", but only " + UnreadableTable.quote(found.about.toString()))
                    + ". If it is a service's error message, download the data again");
        }
        return found.tables.entrySet().stream()
                .map(table -> new Sheet(table.getKey(), Cells.exact(TITLE_ROWS, found.rows(table.getValue()))))
                .toList();
    }

    private void search(JsonTree node, String path, Map<String, String> outer, boolean inList) {
        Map<String, JsonTree> fields = node.fields();
        if (node.isList()) {
            searchList(node, path, outer, List.of());
        } else if (!fields.isEmpty()
                && fields.keySet().stream()
                        .allMatch(key -> TIME_KEY.matcher(key).matches())) {
            List<String> times = List.copyOf(fields.keySet());
            List<JsonTree> values = List.copyOf(fields.values());
            add(
                    path,
                    new Part(
                            times.size(),
                            row -> values.get(row).line(),
                            row -> flatten(
                                    values.get(row),
                                    values.get(row).text() != null ? last(path) : "",
                                    new LinkedHashMap<>(Map.of("time", times.get(row)))),
                            outer));
        } else {
            searchObject(fields, path, outer, inList);
        }
    }

    private void searchList(JsonTree list, String path, Map<String, String> labels, List<String> titles) {
        List<JsonTree> rows = list.values();
        if (rows.isEmpty() || list.isColumn()) {
            return;
        }
        if (rows.stream().allMatch(JsonTree::isColumn)) {
            add(
                    path,
                    new Part(
                            rows.size(),
                            row -> rows.get(row).line(),
                            row -> {
                                Map<String, String> cells = new LinkedHashMap<>();
                                List<JsonTree> values = rows.get(row).values();
                                for (int i = 0; i < values.size(); i++) {
                                    flatten(
                                            values.get(i),
                                            i < titles.size()
                                                    ? titles.get(i)
                                                    : i == 0 ? "time" : i == 1 ? "value" : "value " + i,
                                            cells);
                                }
                                return cells;
                            },
                            labels));
            return;
        }
        if (rows.get(0).keys() != null) {
            add(
                    path,
                    new Part(
                            rows.size(),
                            row -> rows.get(row).line(),
                            row -> flatten(rows.get(row), "", new LinkedHashMap<>()),
                            labels));
        }
        rows.stream()
                .filter(row -> row.values().stream().anyMatch(value -> value.text() == null))
                .forEach(row -> search(row, path, labels, true));
    }

    private void searchObject(Map<String, JsonTree> fields, String path, Map<String, String> outer, boolean inList) {
        Map<String, String> labels = new LinkedHashMap<>(outer);
        fields.forEach((key, value) -> {
            Map<String, String> target = inList || FOR_ALL_ROWS.matcher(key).matches() ? labels : about;
            if (value.text() != null && target.size() < MOST_COLUMNS) {
                target.putIfAbsent(key, value.text());
            }
        });
        List<String> titles = Optional.ofNullable(fields.get("columns"))
                .filter(JsonTree::isColumn)
                .map(names -> names.values().stream()
                        .map(name -> requireNonNull(name.text()))
                        .toList())
                .orElse(List.of());
        addColumns(fields, path, labels);
        fields.forEach((key, value) -> {
            String own = path.isEmpty() ? key : path + "." + key;
            JsonTree units = fields.get(key + "_units");
            if (value.isList()) {
                searchList(value, own, labels, titles);
            } else if (units != null && value.keys() != null) {
                addColumns(titled(value, units), own, labels);
            } else if (value.text() == null && !key.endsWith("_units")) {
                search(value, own, labels, inList);
            }
        });
    }

    /** Open-Meteo has the units of its columns in an object beside them. */
    private static Map<String, JsonTree> titled(JsonTree columns, JsonTree units) {
        Map<String, JsonTree> byName = units.fields();
        Map<String, JsonTree> titled = new LinkedHashMap<>();
        columns.fields()
                .forEach((name, column) -> titled.put(
                        name.equals("time") || !byName.containsKey(name)
                                ? name
                                : name + " (" + byName.get(name).text() + ")",
                        column));
        return titled;
    }

    /** Lists of equal length are the columns of one table. So are the lists in objects such as {@code {"name": "Solar", "data": [...]}}. */
    private void addColumns(Map<String, JsonTree> fields, String path, Map<String, String> labels) {
        Map<String, JsonTree> columns = new LinkedHashMap<>();
        fields.forEach((key, value) -> {
            if (value.isColumn()) {
                columns.put(key, value);
            } else if (value.isList() && value.values().size() <= MOST_COLUMNS) {
                value.values().stream()
                        .map(JsonTree::fields)
                        .filter(one -> one.containsKey("name")
                                && one.containsKey("data")
                                && one.get("data").isColumn())
                        .forEach(one -> columns.put(
                                String.valueOf(requireNonNull(one.get("name")).text()),
                                requireNonNull(one.get("data"))));
            }
        });
        int count = columns.values().stream()
                .mapToInt(column -> column.values().size())
                .max()
                .orElse(0);
        columns.values().removeIf(column -> column.values().size() < count);
        if (columns.size() > 1) {
            List<JsonTree> first = columns.values().iterator().next().values();
            add(
                    path,
                    new Part(
                            count,
                            row -> first.get(row).line(),
                            row -> {
                                Map<String, String> cells = new LinkedHashMap<>();
                                columns.forEach((title, column) ->
                                        flatten(column.values().get(row), title, cells));
                                return cells;
                            },
                            labels));
        }
    }

    private void add(String path, Part part) {
        if (tables.containsKey(path) || tables.size() < MOST_TABLES) {
            tables.computeIfAbsent(path, key -> new ArrayList<>()).add(part);
        }
    }

    private static String last(String path) {
        return path.isEmpty() ? "value" : path.substring(path.lastIndexOf('.') + 1);
    }

    private static Map<String, String> flatten(JsonTree value, String title, Map<String, String> cells) {
        if (value.text() != null) {
            cells.put(title, value.text());
        }
        value.fields().forEach((key, field) -> flatten(field, title.isEmpty() ? key : title + "." + key, cells));
        return cells;
    }

    private Supplier<Stream<Row>> rows(List<Part> parts) {
        Set<String> own = new LinkedHashSet<>();
        for (Part part : parts) {
            for (int row = 0; row < part.count() && own.size() < MOST_COLUMNS; row++) {
                own.addAll(part.cells().apply(row).keySet());
            }
        }
        parts.forEach(part -> own.addAll(part.labels().keySet()));
        List<String> titles = own.stream().limit(MOST_COLUMNS).toList();
        return () -> Stream.concat(
                Stream.of(
                        new Row(0, List.copyOf(about.keySet())),
                        new Row(0, List.copyOf(about.values())),
                        new Row(0, List.of()),
                        new Row(0, titles)),
                parts.stream()
                        .flatMap(part -> IntStream.range(0, part.count()).mapToObj(row -> {
                            Map<String, String> cells = part.cells().apply(row);
                            return new Row(
                                    part.line().applyAsInt(row),
                                    titles.stream()
                                            .map(title -> cells.getOrDefault(
                                                    title, part.labels().getOrDefault(title, "")))
                                            .toList());
                        })));
    }
}
