package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.FileKeys;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a file with a row for each time that a car was plugged in. */
final class SessionFile {
    private static final String STATED = "stated_departure";
    private static final int MOST_MISTAKES = 10;

    /** A longer stay is taken for a wrong date. */
    private static final long LONGEST_SECONDS = 62L * Durations.DAY;

    private final Section keys;
    private final Context context;
    private final Item file;
    private final TableRequest.Options options;

    private SessionFile(Section keys, Item file, Context context) {
        this.keys = keys;
        this.file = file;
        this.context = context;
        this.options = FileKeys.options(keys);
        List.of("arrival", "departure", "energy_kwh", STATED).forEach(keys::get);
    }

    /** In order of arrival, all at control 0. Empty after a mistake has been reported. A run keeps them as a line of text each. */
    static Optional<List<Session>> read(Section keys, Item file, Context context) {
        SessionFile reader = new SessionFile(keys, file, context);
        TableRequest request = reader.request(TableRequest.Options.FIND);
        return file.parsed(Optional::of, "a file's path")
                .flatMap(name -> context.tariffFiles()
                        .keep(keys.self().path(), Path.of(request.name().replace("\0", "")), reader::text))
                .map(text -> text.lines()
                        .map(line -> line.split(",", -1))
                        .map(cells -> new Session(
                                0,
                                Long.parseLong(cells[0]),
                                Long.parseLong(cells[1]),
                                Long.parseLong(cells[2]),
                                Double.parseDouble(cells[3])))
                        .toList());
    }

    private TableRequest request(String timeColumn) {
        return new TableRequest(
                context.tariffFiles().folder(),
                file.text(),
                context.zone(),
                options.timedBy(timeColumn)
                        .of(new TableRequest.Part(
                                options.part().sheet(),
                                options.part().block(),
                                options.part().where(),
                                false)));
    }

    /** Each key names a column, and is that column's name if it is not given. */
    private String column(String key) {
        return keys.get(key).map(Item::text).orElse(key);
    }

    private Optional<Table> timedBy(String key) {
        return context.series()
                .rows(file, keys.get("energy_kwh").orElse(file), column("energy_kwh"), request(column(key)));
    }

    private Optional<String> text() {
        boolean stated =
                keys.has(STATED) || TableFile.hasColumn(context.tariffFiles().folder(), file.text(), STATED);
        Optional<Table> arrivals = timedBy("arrival");
        Optional<Table> departures = arrivals.flatMap(read -> timedBy("departure"));
        Optional<Table> dues = departures.flatMap(read -> stated ? timedBy(STATED) : departures);
        return dues.flatMap(due -> sessions(arrivals.orElseThrow(), byLine(departures.orElseThrow()), byLine(due)))
                .map(all -> all.stream()
                        .sorted(Comparator.comparingLong(Session::arrival))
                        .map(one -> one.arrival() + "," + one.departure() + "," + one.due() + "," + one.kwh())
                        .collect(Collectors.joining("\n")));
    }

    private static Map<Integer, Long> byLine(Table table) {
        return IntStream.range(0, table.lines().length)
                .filter(row -> table.epochSeconds()[row] > Long.MIN_VALUE)
                .boxed()
                .collect(Collectors.toMap(
                        row -> table.lines()[row], row -> table.epochSeconds()[row], (first, second) -> first));
    }

    private Optional<List<Session>> sessions(Table arrivals, Map<Integer, Long> departures, Map<Integer, Long> dues) {
        List<Session> sessions = new ArrayList<>();
        int mistakes = 0;
        double[] kwh = requireNonNull(arrivals.columns().get(column("energy_kwh")));
        for (int row = 0; row < kwh.length && mistakes < MOST_MISTAKES; row++) {
            int line = arrivals.lines()[row];
            long arrival = arrivals.epochSeconds()[row];
            long departure = departures.getOrDefault(line, Long.MIN_VALUE);
            String mistake = arrival == Long.MIN_VALUE || departure == Long.MIN_VALUE
                    ? "lacks its arrival or its departure"
                    : departure < arrival
                            ? "leaves before it arrives"
                            : departure - arrival > LONGEST_SECONDS
                                    ? "stays for more than two months"
                                    : !Range.NOT_NEGATIVE.holds(kwh[row]) ? "has no energy, or less than none" : "";
            if (!mistake.isEmpty()) {
                file.error("the session on line " + line + " of " + file.text() + " " + mistake
                        + ". Correct the row, or remove it.");
                mistakes++;
            } else if (departure > arrival) {
                sessions.add(new Session(
                        0,
                        arrival,
                        departure,
                        Math.max(arrival, Math.min(arrival + LONGEST_SECONDS, dues.getOrDefault(line, departure))),
                        kwh[row]));
            }
        }
        return mistakes > 0 ? Optional.empty() : Optional.of(sessions);
    }
}
