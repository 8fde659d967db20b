package io.parktwin.internal.connectors.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.table.Site;
import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Range;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The series of a park file. Devices refer to them while the file is read; the data are loaded afterwards. */
public final class SeriesBook {
    /** The loaded series, how each was read, the files that they came from, and what puts them on later steps. */
    public record Loaded(
            SeriesTable table, List<SeriesNote> notes, List<Path> files, Function<Timeline, SeriesTable> later) {}

    /** A number or a series that a formula takes, and the values that it may have. */
    public record Input(Item item, Range range) {}

    private record Use(Definition definition, Item item, Range range) {}

    private static final long MOST_VALUES = 200_000_000;
    private static final Map<String, Foresight> METHODS = Foresight.byName();

    private final Problems problems;

    /** From then on, devices are only read again, at other sizes. */
    private boolean loaded;

    private boolean open;
    private final Set<Definition> metered = new HashSet<>();

    private final Map<String, Definition> named = new LinkedHashMap<>();
    private final Map<String, Item> made = new HashMap<>();
    private final Map<Item, Definition> inPlace = new HashMap<>();

    /** All that has to be loaded, each formula after its inputs. */
    private final Set<Definition> needed = new LinkedHashSet<>();

    /** Those that devices read, with their indexes in the table. */
    private final Map<Definition, Integer> used = new LinkedHashMap<>();

    private final Map<Definition, Definition> ownForecasts = new LinkedHashMap<>();
    private final Map<Item, Definition> drivers = new HashMap<>();
    private final Set<Definition> mentioned = new HashSet<>();
    private final Set<Definition> rates = new HashSet<>();
    private final List<Use> uses = new ArrayList<>();

    public SeriesBook(Map<String, Item> declared, Problems problems) {
        this.problems = problems;
        declared.forEach((name, item) -> named.put(name, Definition.parse(name, item.asOwner(name), problems)));
    }

    /** Reads a number, the name of a series, or a series in place. Every value of it has to be within a range. */
    public Value value(Item item, Range range) {
        return item.isNumber()
                ? Value.of(item.number(range))
                : use(item, range).map(this::inTable).orElse(Value.of(Double.NaN));
    }

    /** Reads a price, or another figure per kW or kWh, on which a unit of power or energy would be a slip. */
    public Value rate(Item item, Range range) {
        if (!item.isNumber()) {
            use(item, range).ifPresent(definition -> {
                rates.add(definition);
                if (!Set.of("", "%").contains(definition.unit().name())) {
                    item.error(
                            item.key() + " has unit " + definition.unit().name() + ", but unit turns a series into kW."
                                    + " For a figure per MWh, remove it and give the series scale: 0.001, or the grid billing_unit_kwh: 1000.");
                }
            });
        }
        return value(item, range);
    }

    /**
     * Adds a series that a formula works out, and returns an item that stands for it.
     *
     * @param surprise whether the dispatcher learns of a change only once it has happened
     */
    public Item derive(
            Item owner, String key, String description, List<Input> inputs, boolean surprise, Formula formula) {
        Item item = made.computeIfAbsent(owner.path() + "." + key, path -> owner.made(key, ""));
        if (inPlace.containsKey(item)) {
            return item;
        }
        List<Definition> from = inputs.stream()
                .map(input -> input.item().isNumber()
                        ? new Definition(
                                "", item, new Form.Constant(input.item().number(input.range())))
                        : use(input.item(), input.range()).orElseGet(() -> new Definition("", item, null)))
                .toList();
        needed.addAll(from);
        inPlace.put(item, new Definition(item.path(), item, new Form.Worked(description, formula, from, surprise)));
        return item;
    }

    private Value inTable(Definition definition) {
        return Value.ofSeries(used.computeIfAbsent(definition, key -> used.size()));
    }

    private Optional<Definition> use(Item item, Range range) {
        return definition(item, named.keySet()).map(definition -> {
            if (definition.form() instanceof Form.Issues) {
                item.error(item.key() + " has an issued_column, so it can only be the forecast of another series.");
            }
            Item forecast = definition.forecast();
            boolean first = needed.add(definition);
            if (first) {
                definition
                        .drivers()
                        .forEach(driver -> use(driver, Range.ANY).ifPresent(found -> drivers.put(driver, found)));
            }
            if (first && forecast != null && METHODS.keySet().stream().noneMatch(forecast::is)) {
                definition(
                                forecast,
                                Stream.concat(METHODS.keySet().stream(), named.keySet().stream())
                                        .toList())
                        .ifPresent(own -> ownForecasts.put(definition, own));
            }
            if (!loaded) {
                uses.add(new Use(definition, item, range));
            }
            return definition;
        });
    }

    private Optional<Definition> definition(Item item, Collection<String> suggested) {
        if (inPlace.containsKey(item) || item.isSection() || item.isList()) {
            return Optional.of(inPlace.computeIfAbsent(item, key -> Definition.parse(item.path(), item, problems)));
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

    /** The index of the series that a meter names, which a device has to use as it is. */
    public Optional<Integer> metered(Item name) {
        List<String> names = used.keySet().stream().map(Definition::name).toList();
        return name.oneOf(names).map(names::indexOf).map(this::metered);
    }

    /** Notes that a series is measured, so that what the park file gives is only its past and its model. */
    public int metered(int index) {
        metered.add(List.copyOf(used.keySet()).get(index));
        return index;
    }

    /** Notes a series that only another command reads. */
    public void mention(Item item) {
        if (!item.isNumber()) {
            definition(item, named.keySet()).ifPresent(mentioned::add);
        }
    }

    /** Takes the series that are in use from a table that a run has kept, by their names. With {@code ownTariffs}, one that repeats by the calendar is as the
     * park file has it now, unless the run had to forecast it. Returns nothing only after reporting why. */
    public Optional<Loaded> takeFrom(SeriesTable kept, boolean ownTariffs) {
        loaded = true;
        List<Series> series = new ArrayList<>();
        for (Definition definition : used.keySet()) {
            Optional<Series> stored = kept.series().stream()
                    .filter(one -> one.name().equals(definition.name()))
                    .findFirst();
            Signals.repeating(
                            definition, kept.timeline().zone(), kept.timeline().stepSeconds())
                    .filter(signal ->
                            ownTariffs && stored.filter(Series::isUncertain).isEmpty())
                    .flatMap(signal ->
                            Resampler.onSteps(definition, signal, new Foresight.Known(), false, kept.timeline(), false))
                    .or(() -> stored)
                    .ifPresentOrElse(
                            series::add,
                            () -> definition
                                    .item()
                                    .error("the run has no series " + definition.name() + ". "
                                            + Suggestions.fix(
                                                    definition.name(),
                                                    kept.series().stream()
                                                            .map(Series::name)
                                                            .toList())));
        }
        return series.size() < used.size()
                ? Optional.empty()
                : Optional.of(
                        new Loaded(new SeriesTable(kept.timeline(), series), List.of(), List.of(), later -> kept));
    }

    /** Loads the series that are in use. Returns nothing only after reporting why. */
    public Optional<Loaded> load(Path folder, PeriodRequest period) {
        loaded = true;
        open = period.open();
        List<Definition> all = Stream.concat(ownForecasts.values().stream(), needed.stream())
                .filter(definition -> !(definition.form() instanceof Form.Issues))
                .distinct()
                .toList();
        named.values().stream()
                .filter(definition -> !all.contains(definition)
                        && !ownForecasts.containsValue(definition)
                        && !mentioned.contains(definition))
                .forEach(definition -> definition.item().warning("no device uses this series, so it is not read."));
        Map<Definition, Signal> signals = new LinkedHashMap<>();
        List<Path> files = new ArrayList<>();
        return read(
                        folder,
                        period,
                        all.stream()
                                .filter(definition -> !(definition.form() instanceof Form.Worked))
                                .toList(),
                        signals,
                        files)
                .filter(timeline -> fits(timeline, all.size(), period))
                .flatMap(timeline -> resample(timeline, signals, all, files, folder));
    }

    private Optional<Timeline> read(
            Path folder,
            PeriodRequest period,
            List<Definition> given,
            Map<Definition, Signal> signals,
            List<Path> files) {
        Signals source = new Signals(folder, period, given, problems);
        files.addAll(source.files());
        List<Definition> timed = given.stream()
                .filter(definition -> !Signals.needsStart(definition))
                .toList();
        timed.forEach(definition -> source.of(definition, 0).ifPresent(signal -> signals.put(definition, signal)));
        OptionalLong from = signals.size() < timed.size() && period.from().isEmpty()
                ? OptionalLong.empty()
                : period.fromSecond(signals.values());
        if (from.isEmpty()) {
            return Optional.empty();
        }
        given.stream()
                .filter(Signals::needsStart)
                .forEach(definition -> source.of(definition, period.start().orElse(from.getAsLong()))
                        .ifPresent(signal -> signals.put(definition, signal)));
        return signals.size() < given.size() && period.to().isEmpty()
                ? Optional.empty()
                : period.timeline(from.getAsLong(), signals.values());
    }

    private static boolean fits(Timeline timeline, int series, PeriodRequest period) {
        boolean fits = (long) timeline.steps() * series <= MOST_VALUES;
        if (!fits) {
            period.report()
                    .error(series + " series of " + timeline.steps()
                            + " steps are more than 200 million values. Shorten the period, or take a longer step.");
        }
        return fits;
    }

    private Optional<Loaded> resample(
            Timeline timeline, Map<Definition, Signal> signals, List<Definition> all, List<Path> files, Path folder) {
        Map<Definition, Series> series = new LinkedHashMap<>();
        for (Definition definition : all) {
            if (definition.form() instanceof Form.Worked worked
                    && series.keySet().containsAll(worked.inputs())) {
                Derived signal = new Derived(
                        worked.description(),
                        worked.formula(),
                        worked.inputs().stream()
                                .map(input -> requireNonNull(signals.get(input)))
                                .toList());
                worked.formula()
                        .objection(signal.site())
                        .ifPresentOrElse(definition.item()::error, () -> signals.put(definition, signal));
            }
            Optional.ofNullable(signals.get(definition))
                    .flatMap(signal -> Resampler.onSteps(
                            definition,
                            signal,
                            foresight(definition, signals, series, timeline),
                            drivers.containsValue(definition),
                            timeline,
                            open))
                    .ifPresent(one -> series.put(definition, one));
        }
        for (Use use : uses) {
            series.computeIfPresent(use.definition(), (key, one) -> one.accepting(use.range()::holds));
            Stream.of(use.definition(), ownForecasts.get(use.definition()))
                    .map(series::get)
                    .filter(Objects::nonNull)
                    .forEach(one -> Resampler.check(one, use.item(), use.range(), timeline));
        }
        ownForecasts.forEach((definition, own) -> {
            Series one = series.get(definition);
            if (one != null && own.form() instanceof Form.Issues issues) {
                IssuedForecasts.read(own, issues, folder, timeline, one.accepts(), problems)
                        .ifPresent(issued -> series.put(definition, one.with(issued)));
            }
        });
        if (series.size() < all.size()) {
            return Optional.empty();
        }
        List<SeriesNote> notes = all.stream()
                .filter(definition -> !definition.name().isEmpty())
                .map(definition -> note(
                        definition,
                        requireNonNull(signals.get(definition)),
                        requireNonNull(series.get(definition)),
                        timeline))
                .toList();
        return Optional.of(new Loaded(
                new SeriesTable(
                        timeline,
                        used.keySet().stream().map(d -> withDrivers(d, series)).toList()),
                notes,
                files,
                later -> resample(later, signals, all, files, folder)
                        .orElseThrow(problems::failure)
                        .table()));
    }

    private Series withDrivers(Definition definition, Map<Definition, Series> series) {
        List<Series> found = new ArrayList<>();
        for (Item item : definition.drivers()) {
            Series driver = series.get(drivers.get(item));
            if (driver != null && driver.foresight() instanceof Foresight.FromPast) {
                item.error("the driver " + driver.name()
                        + " is not known in advance. Give it your own forecast, or forecast: perfect.");
            } else if (driver != null) {
                found.add(driver);
            }
        }
        return requireNonNull(series.get(definition)).drivenBy(found);
    }

    private Foresight foresight(
            Definition definition, Map<Definition, Signal> signals, Map<Definition, Series> done, Timeline timeline) {
        if (definition.form() instanceof Form.Worked worked) {
            return foresight(worked, definition, signals, done, timeline);
        }
        Series own = done.get(ownForecasts.get(definition));
        if (own != null) {
            return new Foresight.Supplied(own.values(), own.historySteps());
        }
        if (ownForecasts.containsKey(definition)) {
            // Issued forecasts are read once the steps are known. A formula cannot follow them, and goes by its own
            // past.
            return new Foresight.FromPast(Foresight.Method.LEARNED);
        }
        Item forecast = definition.forecast();
        return METHODS.entrySet().stream()
                .filter(method -> forecast != null && forecast.is(method.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(
                        requireNonNull(definition.form()).isMeasured() || metered.contains(definition)
                                ? new Foresight.FromPast(Foresight.Method.LEARNED)
                                : new Foresight.Known());
    }

    /** A formula's result is forecast from its own past, unless every input is known or has the user's own forecast. */
    private Foresight foresight(
            Form.Worked worked,
            Definition definition,
            Map<Definition, Signal> signals,
            Map<Definition, Series> done,
            Timeline timeline) {
        List<Foresight> inputs = worked.inputs().stream()
                .map(input -> requireNonNull(done.get(input)).foresight())
                .toList();
        Optional<Foresight> fromPast =
                inputs.stream().filter(Foresight.FromPast.class::isInstance).findFirst();
        if (worked.surprise() || fromPast.isPresent()) {
            return fromPast.orElse(new Foresight.FromPast(Foresight.Method.SURPRISE));
        } else if (inputs.stream().allMatch(Foresight.Known.class::isInstance)) {
            return new Foresight.Known();
        }
        Site site = requireNonNull(signals.get(definition)).site();
        Derived expected = new Derived(
                worked.description(),
                (from, to, values, own) -> worked.formula().at(from, to, values, own == null ? site : own),
                worked.inputs().stream()
                        .map(input -> requireNonNull(signals.get(ownForecasts.getOrDefault(input, input))))
                        .toList());
        return Resampler.onSteps(definition, expected, new Foresight.Known(), false, timeline, open)
                .<Foresight>map(one -> new Foresight.Supplied(one.values(), one.historySteps()))
                .orElseGet(Foresight.Known::new);
    }

    private SeriesNote note(Definition definition, Signal signal, Series series, Timeline timeline) {
        if (requireNonNull(definition.form()).isMeasured() && !rates.contains(definition) && !open) {
            long[] row = signal.rowAt(timeline.epochSecond(0));
            Stream.of(
                            Oddities.stuck(series, timeline, row == null ? 0 : row[1] - row[0]),
                            Oddities.spike(series, timeline))
                    .flatMap(Optional::stream)
                    .forEach(oddity -> definition.item().warning(definition.name() + " " + oddity));
        }
        var statistics = Arrays.stream(series.values(), series.historySteps(), series.values().length)
                .summaryStatistics();
        String forecast = "known in advance";
        if (series.foresight() instanceof Foresight.Supplied || series.foresight() instanceof Foresight.Issued) {
            forecast = "forecast by "
                    + Optional.ofNullable(ownForecasts.get(definition))
                            .map(Definition::name)
                            .orElse("the forecasts of its inputs");
        } else if (needed.contains(definition) && series.foresight() instanceof Foresight.FromPast past) {
            forecast = past.method() == Foresight.Method.SURPRISE
                    ? "a surprise to the dispatcher"
                    : Json.word(past.method()) + " forecast, with "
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
