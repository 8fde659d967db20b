package io.parktwin.internal.files.table;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.cells.FilePattern;
import io.parktwin.internal.files.cells.Sheet;
import io.parktwin.internal.files.cells.Source;
import io.parktwin.internal.files.cells.Unpacker;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the wanted columns of a file, an archive or several files, however they were saved. */
public final class TableFile implements AutoCloseable {
    /** A sheet that has wanted columns. The label tells it from the others. */
    private record Found(Source source, Sheet sheet, Layout layout) {
        String label() {
            return (source.member().isEmpty() ? String.valueOf(source.file().getFileName()) : source.member())
                    + (sheet.name().isEmpty() ? "" : ", " + sheet.name());
        }
    }

    /**
     * What came of reading.
     *
     * @param table null if it has none of the columns, or cannot be read
     * @param missing for each column that the file lacks, the rest of a sentence that begins with the file's name
     * @param labels the column that tells rows with equal times apart, if that is why it cannot be read; otherwise empty
     */
    public record Result(@Nullable Table table, Map<String, String> missing, String labels, List<Path> files) {}

    private final TableRequest request;
    private final Problems problems;
    private final Unpacker unpacker = new Unpacker();
    private final Places places = new Places();
    private final List<Path> files;

    /** The file that is being looked at, until its rows are read. */
    private String current;

    private @Nullable Layout nearest;
    private String labels = "";

    private TableFile(TableRequest request, Problems problems) throws IOException {
        this.request = request;
        this.problems = problems;
        this.files = FilePattern.files(request.folder(), request.file());
        this.current = request.name();
    }

    /** Reads those of the wanted columns that stand in one table. Whatever else is wrong is reported. */
    public static Result read(TableRequest request, Collection<String> wanted, Problems problems) throws IOException {
        return read(request, wanted, problems, true);
    }

    /** Like {@code read}, but keeps the rows in file order, for a file in which times repeat. */
    public static Result readAsItStands(TableRequest request, Collection<String> wanted, Problems problems)
            throws IOException {
        return read(request, wanted, problems, false);
    }

    private static Result read(TableRequest request, Collection<String> wanted, Problems problems, boolean sorted)
            throws IOException {
        try (TableFile file = new TableFile(request, problems)) {
            return file.guarded(() -> {
                        List<Found> parts = file.find(wanted);
                        return parts.isEmpty()
                                ? new Result(
                                        null,
                                        wanted.stream()
                                                .distinct()
                                                .collect(Collectors.toMap(
                                                        name -> name,
                                                        name -> Hints.noColumn(
                                                                name,
                                                                requireNonNull(file.nearest),
                                                                request.options()))),
                                        "",
                                        file.files)
                                : new Result(file.table(parts, sorted), Map.of(), "", file.files);
                    })
                    .orElseGet(() -> new Result(null, Map.of(), file.labels, file.files));
        }
    }

    /** Whether a file can be read, and has a column. */
    public static boolean hasColumn(Path folder, String file, String name) {
        try (TableFile table = new TableFile(
                new TableRequest(folder, file, ZoneOffset.UTC, TableRequest.Options.DEFAULT), new Problems())) {
            return table.guarded(() -> !table.find(List.of(name)).isEmpty()).orElse(false);
        } catch (IOException | InvalidPathException unreadable) {
            return false;
        }
    }

    /** Looks at each table that a file holds. Empty after reporting what is wrong with it. */
    static <T> Optional<List<T>> each(TableRequest request, Problems problems, BiFunction<String, Layout, T> look)
            throws IOException {
        try (TableFile file = new TableFile(request, problems)) {
            return file.guarded(() -> file.sheets(file.files.get(0), List.of()).stream()
                    .map(found -> look.apply(
                            found.sheet().name().isEmpty()
                                    ? found.source().member()
                                    : found.sheet().name(),
                            found.layout()))
                    .toList());
        }
    }

    private interface Work<T> {
        T get() throws IOException;
    }

    private <T> Optional<T> guarded(Work<T> work) throws IOException {
        try {
            return Optional.of(work.get());
        } catch (UnreadableTable mistake) {
            report(mistake);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (RuntimeException e) {
            // The parsers tell of a damaged file in many ways.
            report(new UnreadableTable(
                    0, "the file is damaged, or is no table (" + e.getMessage() + "). Save it again as CSV or .xlsx."));
        }
        return Optional.empty();
    }

    private void report(UnreadableTable mistake) {
        problems.error(
                current.isEmpty()
                        ? placed(mistake)
                        : new Problem(current, mistake.line, String.valueOf(mistake.getMessage())));
    }

    private Problem placed(UnreadableTable mistake) {
        return places.problem(request.name(), mistake.line, String.valueOf(mistake.getMessage()));
    }

    /** The sheets to read. All have the columns that the first has. */
    private List<Found> find(Collection<String> wanted) throws IOException {
        List<Found> parts = new ArrayList<>();
        Collection<String> names = wanted;
        for (Path file : files) {
            List<Found> all = sheets(file, names);
            Found best = Collections.max(
                    all,
                    Comparator.comparingInt(found -> found.layout().columns().size()));
            Set<String> has = best.layout().columns().keySet();
            if (parts.isEmpty() && has.isEmpty()) {
                nearest = Collections.max(
                                all,
                                Comparator.comparingInt(
                                        found -> found.layout().data().size()))
                        .layout();
                return List.of();
            } else if (!parts.isEmpty() && has.size() < names.size()) {
                throw new UnreadableTable(
                        best.layout().header().row().line(),
                        "this file lacks the columns that are read from "
                                + parts.get(0).label() + ". Its titles are: "
                                + Suggestions.list(best.layout().header().titles())
                                + ". Write a pattern that leaves it out.");
            }
            List<Found> own = all.stream()
                    .filter(found -> found.layout().columns().keySet().equals(has))
                    .toList();
            if (request.options().part().sheet().isEmpty()
                    && own.stream().map(Found::source).distinct().count() < own.size()) {
                throw new UnreadableTable(
                        0,
                        "several sheets have these columns: "
                                + Suggestions.list(own.stream()
                                        .map(found -> found.sheet().name())
                                        .toList())
                                + ". Give the series sheet, with the name of one, or \"*\" if they follow each other in time.");
            }
            parts.addAll(own);
            names = has;
        }
        return parts;
    }

    /** In an archive, what cannot be read is passed over, unless nothing can. */
    private List<Found> sheets(Path file, Collection<String> wanted) throws IOException {
        current = file.normalize().toString();
        String pattern = request.options().part().sheet();
        List<Source> sources = unpacker.sources(file);
        List<Found> found = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Source source : sources) {
            current = source.name();
            try {
                for (Sheet sheet : Sheet.of(source, request.options().encoding(), request.parkZone())) {
                    names.add(sheet.name().isEmpty() ? source.member() : sheet.name());
                    if (pattern.isEmpty()
                            || names.get(names.size() - 1).isEmpty()
                            || Stream.of(
                                            sheet.name(),
                                            source.member(),
                                            source.member().replaceFirst(".*/", ""))
                                    .anyMatch(name -> FilePattern.fits(pattern, name))) {
                        new HeaderSearch(wanted, request.options())
                                .best(sheet)
                                .ifPresent(layout -> found.add(new Found(source, sheet, layout)));
                    }
                }
            } catch (UnreadableTable mistake) {
                if (mistake.line > 0
                        || source.member().matches("(?i).*\\.(csv|xlsx?)")
                        || (found.isEmpty() && source.equals(sources.get(sources.size() - 1)))) {
                    throw mistake;
                }
            }
        }
        if (request.options().isTimed()
                && found.stream().anyMatch(one -> !one.layout().data().isEmpty())) {
            // JSON has many lists that are no series.
            found.removeIf(one -> one.layout().cells().headerIndex() >= 0
                    && one.layout().data().isEmpty());
        }
        current = sources.size() == 1 ? current : file.normalize().toString();
        if (found.isEmpty()) {
            throw pattern.isEmpty() || names.contains("")
                    ? new UnreadableTable(
                            1,
                            "the file is empty, or its quotes do not pair up. It needs a header row, and a row for each time below it.")
                    : new UnreadableTable(0, "there is no sheet " + pattern + ". " + Suggestions.fix(pattern, names));
        }
        return found;
    }

    private Table table(List<Found> parts, boolean sorted) {
        TableRequest.Options given = request.options();
        WeatherFile weather = parts.get(0).layout().weather();
        TableRequest.Options options = weather == null
                ? given
                : new TableRequest.Options(
                        given.timeColumn(),
                        given.zone(),
                        TableRequest.Stamping.START,
                        weather.dateOrder(),
                        TableRequest.Decimal.POINT,
                        given.encoding(),
                        given.part());
        Consumer<UnreadableTable> warn = warning -> problems.warning(placed(warning));
        Gathering data = new Gathering(request, places, mistake -> problems.error(placed(mistake)), warn);
        int last = 0;
        for (Found part : parts) {
            current = part.source().name();
            last = new TableBody(part.layout(), options, data, places.begin(current, part.label(), last)).read();
        }
        current = "";
        Table table = data.finish(options, !sorted);
        try {
            return sorted && options.isTimed()
                    ? RowOrder.byTime(
                            table, given.part().where().values().stream().anyMatch(texts -> texts.size() > 1), warn)
                    : table;
        } catch (RowOrder.Clash clash) {
            ClashReport report = ClashReport.of(
                    clash,
                    parts.get(places.part(clash.firstLine)).layout(),
                    places,
                    Objects.requireNonNullElse(table.clock().zone(), request.parkZone()),
                    request.options(),
                    files.size() > 1);
            labels = report.labels();
            throw new UnreadableTable(clash.secondLine, report.message());
        }
    }

    @Override
    public void close() {
        unpacker.close();
    }
}
