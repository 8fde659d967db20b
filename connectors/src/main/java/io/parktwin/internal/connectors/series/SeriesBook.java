package io.parktwin.internal.connectors.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** The series of a park file. Devices refer to them while the file is read; the data are loaded afterwards. */
public final class SeriesBook {
    /** The loaded series, how each was read, and the files that they came from. */
    public record Loaded(SeriesTable table, List<SeriesNote> notes, List<Path> files) {}

    private record Use(Definition definition, Item item, Range range) {}

    static final long HISTORY_SECONDS = 400L * Durations.DAY;
    private static final int MOST_HISTORY_STEPS = 700_000;
    private static final Map<String, Foresight> METHODS = Foresight.byName();

    private final Problems problems;
    private final Map<String, Definition> named = new LinkedHashMap<>();
    private final Map<Definition, Integer> used = new LinkedHashMap<>();
    private final Map<Definition, Definition> ownForecasts = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();

    public SeriesBook(Map<String, Item> declared, Problems problems) {
        this.problems = problems;
        declared.forEach((name, item) -> named.put(name, Definition.parse(name, item.asOwner(name), problems)));
    }

    /** Reads a number, the name of a series, or a series in place. Every value of it has to be within a range. */
    public Value value(Item item, Range range) {
        if (item.isNumber()) {
            return Value.of(item.number(range));
        }
        Definition definition = definition(item, named.keySet()).orElse(null);
        if (definition == null) {
            return Value.of(Double.NaN);
        }
        if (!used.containsKey(definition)) {
            used.put(definition, used.size());
            Item forecast = definition.forecast();
            if (forecast != null && METHODS.keySet().stream().noneMatch(forecast::is)) {
                definition(
                                forecast,
                                Stream.concat(METHODS.keySet().stream(), named.keySet().stream())
                                        .toList())
                        .ifPresent(own -> ownForecasts.put(definition, own));
            }
        }
        uses.add(new Use(definition, item, range));
        return Value.ofSeries(used.get(definition));
    }

    /** Reads a price, or another figure per kW or kWh, on which a unit of power or energy would be a slip. */
    public Value rate(Item item, Range range) {
        Value value = value(item, range);
        Definition definition = value.varies() ? uses.get(uses.size() - 1).definition() : null;
        if (definition != null && !Set.of("", "%").contains(definition.unit().name())) {
            item.error(
                    item.key() + " has unit " + definition.unit().name() + ", but unit turns a series into kW."
                            + " For a figure per MWh, remove it and give the series scale: 0.001, or the grid billing_unit_kwh: 1000.");
        }
        return value;
    }

    private Optional<Definition> definition(Item item, Collection<String> suggested) {
        if (item.isSection() || item.isList()) {
            return Optional.of(Definition.parse(item.path(), item, problems));
        }
        Optional<String> name = item.parsed(Optional::of, "a number, or the name of a series");
        if (name.isPresent() && !named.containsKey(name.get())) {
            item.error(item.key() + " \"" + name.get() + "\" is neither a plain number nor the name of a series. "
                    + Suggestions.likely(name.get(), suggested)
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Write a number with no unit, or add it under series."));
        }
        return name.map(named::get);
    }

    /** Loads the series that are in use. Returns nothing only after reporting why. */
    public Optional<Loaded> load(Path folder, PeriodRequest period) {
        List<Definition> needed = Stream.concat(used.keySet().stream(), ownForecasts.values().stream())
                .distinct()
                .toList();
        named.values().stream()
                .filter(definition -> !needed.contains(definition))
                .forEach(definition -> definition.item().warning("no device uses this series, so it is not read."));
        Signals source = new Signals(folder, period, needed, problems);
        Map<Definition, Signal> signals = new LinkedHashMap<>();
        needed.stream()
                .filter(definition -> !Signals.needsStart(definition))
                .forEach(definition -> source.of(definition, 0).ifPresent(signal -> signals.put(definition, signal)));
        boolean incomplete = signals.size()
                < needed.stream()
                        .filter(definition -> !Signals.needsStart(definition))
                        .count();
        if (incomplete && (period.from().isEmpty() || period.to().isEmpty())) {
            return Optional.empty();
        }
        OptionalLong from = period.fromSecond(signals.values());
        if (from.isEmpty()) {
            return Optional.empty();
        }
        needed.stream()
                .filter(Signals::needsStart)
                .forEach(definition -> source.of(definition, period.start().orElse(from.getAsLong()))
                        .ifPresent(signal -> signals.put(definition, signal)));
        return period.timeline(from.getAsLong(), signals.values())
                .flatMap(timeline -> resample(timeline, signals, needed, source.files()));
    }

    private Optional<Loaded> resample(
            Timeline timeline, Map<Definition, Signal> signals, List<Definition> needed, List<Path> files) {
        Map<Definition, Series> series = new LinkedHashMap<>();
        signals.forEach((definition, signal) ->
                onSteps(definition, signal, timeline).ifPresent(s -> series.put(definition, s)));
        for (Use use : uses) {
            series.computeIfPresent(use.definition(), (key, one) -> one.accepting(use.range()::holds));
            Optional.ofNullable(series.get(use.definition())).ifPresent(s -> check(s, use, timeline));
            Optional.ofNullable(ownForecasts.get(use.definition()))
                    .map(series::get)
                    .ifPresent(s -> check(s, use, timeline));
        }
        if (series.size() < needed.size()) {
            return Optional.empty();
        }
        ownForecasts.forEach((definition, own) -> {
            double[] values = period(requireNonNull(series.get(own)));
            series.computeIfPresent(definition, (key, actual) -> actual.with(new Foresight.Supplied(values)));
        });
        List<SeriesNote> notes = needed.stream()
                .map(definition -> note(
                        definition,
                        requireNonNull(signals.get(definition)),
                        requireNonNull(series.get(definition)),
                        timeline))
                .toList();
        return Optional.of(new Loaded(
                new SeriesTable(
                        timeline,
                        used.keySet().stream()
                                .map(d -> requireNonNull(series.get(d)))
                                .toList()),
                notes,
                files));
    }

    private static Optional<Series> onSteps(Definition definition, Signal signal, Timeline timeline) {
        Item forecast = definition.forecast();
        Foresight foresight = METHODS.entrySet().stream()
                .filter(method -> forecast != null && forecast.is(method.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(
                        requireNonNull(definition.form()).isMeasured()
                                ? new Foresight.FromPast(Foresight.Method.SEASONAL)
                                : new Foresight.Known());
        long reach = signal instanceof Rows rows
                ? Math.min(HISTORY_SECONDS, timeline.epochSecond(0) - rows.firstSecond())
                : HISTORY_SECONDS;
        int history = foresight instanceof Foresight.Known
                ? 0
                : (int) Math.max(0, Math.min(MOST_HISTORY_STEPS, reach / timeline.stepSeconds()));
        double[] values = new double[history + timeline.steps()];
        for (int step = -history; step < timeline.steps(); step++) {
            values[step + history] = signal.mean(timeline.epochSecond(step), timeline.epochSecond(step + 1));
            if (step >= 0 && Double.isNaN(values[step + history])) {
                definition.item().error(signal.whyUnknown(timeline, step));
                return Optional.empty();
            }
        }
        return Optional.of(new Series(definition.name(), values, history, foresight, Double::isFinite));
    }

    /** A value out of range is an error within the period. Before it, it is only forgotten, so that no forecast repeats it. */
    private static void check(Series series, Use use, Timeline timeline) {
        for (int step = -series.historySteps(); step < timeline.steps(); step++) {
            double value = series.at(step);
            if (step < 0 && !use.range().holds(value)) {
                series.values()[step + series.historySteps()] = Double.NaN;
            } else if (!use.range().holds(value)) {
                boolean percent = use.range()
                        .fitsAsPercent(Arrays.stream(period(series)).max().orElse(value));
                use.item()
                        .error(use.item().key() + " is " + Decimals.brief(value) + " at " + timeline.clock(step)
                                + (use.item().isSection() ? "" : " in the series " + series.name()) + ", but "
                                + use.range().demand(value)
                                + (percent
                                        ? " If the series is in per cent, give it scale: 0.01."
                                        : " Correct the series, or its scale."));
                return;
            }
        }
    }

    private static double[] period(Series series) {
        return Arrays.copyOfRange(series.values(), series.historySteps(), series.values().length);
    }

    private SeriesNote note(Definition definition, Signal signal, Series series, Timeline timeline) {
        var statistics = Arrays.stream(series.values(), series.historySteps(), series.values().length)
                .summaryStatistics();
        Definition own = ownForecasts.get(definition);
        String forecast = "known in advance";
        if (own != null) {
            forecast = "forecast by " + own.name();
        } else if (used.containsKey(definition) && series.foresight() instanceof Foresight.FromPast past) {
            forecast = past.method().name().toLowerCase(Locale.ROOT) + " forecast, with "
                    + (series.historySteps() == 0
                            ? "no"
                            : Durations.format((long) series.historySteps() * timeline.stepSeconds()) + " of")
                    + " history";
        }
        String unit =
                (definition.counter() ? "counter " : "") + definition.unit().name();
        return new SeriesNote(
                definition.name(),
                signal.describe(timeline),
                unit.strip(),
                statistics.getMin(),
                statistics.getAverage(),
                statistics.getMax(),
                forecast);
    }
}
