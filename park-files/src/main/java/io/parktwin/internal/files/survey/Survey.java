package io.parktwin.internal.files.survey;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.files.series.FileKeys;
import io.parktwin.internal.files.table.Outline;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import io.parktwin.internal.files.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What some files hold.
 *
 * @param weather the files that are in one of the formats of weather files
 * @param refusals why a file or a column cannot be read
 */
public record Survey(List<FoundSeries> series, List<Path> weather, List<String> refusals) {
    private static final int MOST_COLUMNS = 60;

    /**
     * Looks at each file.
     *
     * @param keys that every series is to have, such as {@code date_order}
     * @throws BadInput if one of the keys is wrong
     */
    public static Survey of(List<Path> files, ZoneId zone, Map<String, String> keys) {
        Problems problems = new Problems();
        Section given = new YamlFile("--with", problems, Map.of())
                .parse(Yaml.flow(keys))
                .section();
        TableRequest.Options options = FileKeys.options(given);
        Optional<String> column = given.get("column").map(Item::text);
        if (!options.isTimed()) {
            given.error(
                    "time_column",
                    "a park can be drafted only from files that have times. For others, write the series yourself, with start and step.");
        }
        given.finish();
        problems.throwIfAny();
        Survey all = new Survey(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Path file : files.stream().distinct().sorted().toList()) {
            try {
                all.look(file, new TableRequest(Path.of(""), file.toString(), zone, options), keys, column);
            } catch (IOException e) {
                all.refusals.add(file + ": cannot be read: " + Reasons.of(e) + ".");
            }
        }
        return all;
    }

    private void look(Path file, TableRequest request, Map<String, String> keys, Optional<String> column)
            throws IOException {
        Problems problems = new Problems();
        List<Outline> tables = Outline.of(request, problems);
        if (tables.stream().anyMatch(Outline::isWeather)) {
            weather.add(file);
            return;
        }
        int before = series.size();
        if (column.isPresent()) {
            read(file, request, List.of(column.get()), keys, problems);
        }
        // Tables with the same columns are read together if they follow each other in time, and otherwise each by its
        // name.
        Map<List<String>, List<Outline>> alike = tables.stream()
                .filter(table -> column.isEmpty() && !table.columns().isEmpty())
                .collect(Collectors.groupingBy(Outline::columns, LinkedHashMap::new, Collectors.toList()));
        for (List<Outline> same : alike.values()) {
            List<String> columns =
                    same.get(0).columns().stream().limit(MOST_COLUMNS).toList();
            if (same.size() == 1
                    || alike.size() > 1
                    || !read(file, picking(request, "*", Map.of()), columns, keys, new Problems())) {
                for (Outline table : same) {
                    read(
                            file,
                            tables.stream()
                                                    .filter(other -> !Collections.disjoint(other.columns(), columns))
                                                    .count()
                                            > 1
                                    ? picking(request, table.sheet(), Map.of())
                                    : request,
                            columns,
                            keys,
                            problems);
                }
            }
        }
        if (problems.errorCount() > 0 && (series.size() == before || tables.size() == 1)) {
            refusals.addAll(String.valueOf(problems.failure().getMessage())
                    .lines()
                    .limit(3)
                    .toList());
        } else if (series.size() == before) {
            refusals.add(file + ": it has no column " + column.orElse("of numbers") + " beside a time.");
        }
    }

    private static TableRequest picking(TableRequest request, String sheet, Map<String, List<String>> where) {
        TableRequest.Part part = request.options().part();
        return request.of(new TableRequest.Part(sheet, part.block(), where, part.dayRows()));
    }

    /** Returns whether any of the columns could be read. */
    private boolean read(
            Path file, TableRequest request, List<String> columns, Map<String, String> keys, Problems problems)
            throws IOException {
        Problems own = new Problems();
        TableFile.Result result = TableFile.read(request, columns, own);
        Table table = result.table();
        if (table == null
                && !result.labels().isEmpty()
                && request.options().part().where().size() < 2) {
            return readByLabel(file, request, columns, keys, result.labels(), problems);
        }
        if (table == null
                && columns.size() > 1
                && TableFile.read(request, columns.subList(0, 1), new Problems())
                                .table()
                        != null) {
            // One column is at fault, such as one whose title comes twice.
            for (String column : columns) {
                read(file, request, List.of(column), keys, problems);
            }
            return true;
        }
        own.errors().forEach(problems::error);
        if (table == null) {
            return false;
        }
        table.columns().forEach((name, values) -> {
            if (Arrays.stream(values).filter(value -> !Double.isNaN(value)).count() > 1) {
                add(file, request, name, table, keys);
            }
        });
        List<String> rest = columns.stream()
                .filter(name -> !table.about().containsKey(name))
                .toList();
        boolean more = !rest.isEmpty() && read(file, request, rest, keys, problems);
        return more || !table.columns().isEmpty();
    }

    /** Labels that begin alike, such as Offtake Day and Offtake Night, are one series if they never meet. */
    private boolean readByLabel(
            Path file,
            TableRequest request,
            List<String> columns,
            Map<String, String> keys,
            String label,
            Problems problems)
            throws IOException {
        TableRequest.Part part = request.options().part();
        Function<List<String>, TableRequest> having = texts -> {
            Map<String, List<String>> where = new TreeMap<>(part.where());
            where.put(label, texts);
            return picking(request, part.sheet(), where);
        };
        boolean any = false;
        for (List<String> alike : Outline.texts(request, label).stream()
                .collect(Collectors.groupingBy(text -> text.split(" ", 2)[0], LinkedHashMap::new, Collectors.toList()))
                .values()) {
            if (alike.size() > 1
                    && TableFile.read(having.apply(alike), columns, new Problems())
                                    .table()
                            != null) {
                any |= read(file, having.apply(alike), columns, keys, problems);
            } else {
                for (String text : alike) {
                    any |= read(file, having.apply(List.of(text)), columns, keys, problems);
                }
            }
        }
        return any;
    }

    private void add(Path file, TableRequest request, String name, Table table, Map<String, String> given) {
        TableRequest.Part part = request.options().part();
        Map<String, String> keys = new LinkedHashMap<>();
        if (!part.sheet().isEmpty()) {
            keys.put("sheet", Yaml.text(part.sheet()));
        }
        if (!name.isEmpty()) {
            keys.put("column", Yaml.text(name));
        }
        Map<String, String> where = new LinkedHashMap<>();
        part.where()
                .forEach((label, texts) -> where.put(
                        Yaml.text(label),
                        texts.size() == 1
                                ? Yaml.text(texts.get(0))
                                : texts.stream().map(Yaml::text).toList().toString()));
        if (!where.isEmpty()) {
            keys.put("where", Yaml.flow(where));
        }
        keys.putAll(given);
        String title = Stream.concat(
                        Stream.of(name), part.where().values().stream().map(texts -> String.join(" and ", texts)))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        FoundSeries found = FoundSeries.of(file, title, keys, table, name, request.parkZone());
        int earlier = IntStream.range(0, series.size())
                .filter(i -> series.get(i).isContinuedBy(found))
                .findFirst()
                .orElse(-1);
        if (earlier < 0) {
            series.add(found);
        } else {
            series.set(earlier, series.get(earlier).followedBy(found));
        }
    }
}
