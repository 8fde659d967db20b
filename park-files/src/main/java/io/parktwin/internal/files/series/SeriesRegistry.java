package io.parktwin.internal.files.series;

import io.parktwin.internal.core.feed.LiveSources;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Table;
import io.parktwin.internal.files.table.TableFile;
import io.parktwin.internal.files.table.TableRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The series of a park file. Devices refer to them while the file is read; the data are loaded afterwards. */
public final class SeriesRegistry {
    /** The loaded series, how each was read, their files, and a function that resamples them onto a later timeline. */
    public record Loaded(
            SeriesTable table,
            List<SeriesNote> notes,
            List<Path> files,
            Function<Timeline, SeriesTable> later,
            LiveSources sources) {}

    /** A number or a series that a formula takes, and the values that it may have. */
    public record Input(Item item, Range range) {}

    record Use(Definition definition, Item item, Range range) {}

    private static final Map<String, Foresight> METHODS = Foresight.byName();

    private final Problems problems;
    private final FeedKeys feeds;

    /** The metered series, each with the method that forecasts it unless it names another. */
    private final Map<Definition, Foresight.Method> metered = new HashMap<>();

    private boolean placeholdersAreHistory;

    private final Map<String, Definition> named = new LinkedHashMap<>();
    private final Map<String, Item> made = new HashMap<>();
    private final Map<Item, Definition> inPlace = new HashMap<>();

    private final Set<Definition> needed = new LinkedHashSet<>();

    /** The series that devices read, with their indexes in the table. */
    private final Map<Definition, Integer> used = new LinkedHashMap<>();

    private final Map<Definition, Definition> ownForecasts = new LinkedHashMap<>();
    private final Map<Item, Definition> drivers = new HashMap<>();
    private final Set<Definition> mentioned = new HashSet<>();
    private final Map<Definition, Quantity> quantities = new HashMap<>();
    private final List<Use> uses = new ArrayList<>();

    public SeriesRegistry(Map<String, Item> declared, FeedKeys feeds, Problems problems) {
        this.feeds = feeds;
        this.problems = problems;
        declared.forEach((name, item) -> named.put(name, Definition.parse(name, item.asOwner(name), feeds, problems)));
    }

    /** Reads a number, the name of a series, or an inline series. All its values must be within {@code range}. */
    public Value value(Item item, Range range) {
        return item.isNumber()
                ? Value.of(item.number(range))
                : use(item, range).map(this::inTable).orElse(Value.of(Double.NaN));
    }

    /** Reads a price or another rate per kW or kWh. A power or energy {@code unit} on such a series is an error. */
    public Value rate(Item item, Range range) {
        return price(item, range, 1);
    }

    /** The same for a price that is for some kWh. */
    public Value price(Item item, Range range, double billingKwh) {
        if (!item.isNumber()) {
            use(item, range).ifPresent(definition -> {
                Quantity before = quantities.put(definition, new Quantity(Quantity.Kind.PRICE, billingKwh));
                if (definition.form() instanceof Form.Fed
                        && before != null
                        && before.kind() == Quantity.Kind.PRICE
                        && before.billingKwh() != billingKwh) {
                    item.error(
                            item.key()
                                    + " takes a feed's prices for another billing unit than their first use does. Give it a series of its own.");
                }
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
        inPlace.put(item, new Definition(item.path(), item, new Form.ByFormula(description, formula, from, surprise)));
        return item;
    }

    /** Adds a series that is counted from recorded events. {@code forecast} may name the method that forecasts it. */
    public Value counted(
            Item owner, String key, String description, long firstSecond, Optional<Item> forecast, Formula formula) {
        Item item = made.computeIfAbsent(
                owner.owner() + "." + key, path -> owner.asOwner(owner.owner()).made(key, ""));
        Item method = forecast.filter(given -> given.oneOf(METHODS.keySet()).isPresent())
                .orElse(null);
        inPlace.computeIfAbsent(
                item,
                same -> new Definition(
                        item.path(),
                        item,
                        new Form.Counted(description, firstSecond, formula),
                        Unit.AS_WRITTEN,
                        false,
                        method,
                        List.of()));
        return value(item, Range.NOT_NEGATIVE);
    }

    /** Reads columns of a file in the order of its rows, with the times from one of its columns. Empty after reporting why not. */
    public Optional<Table> rows(Item file, Item column, String name, TableRequest request) {
        return FileColumns.attempt(
                        List.of(new Form.Column(file, column, name, request.options(), Rows.Gaps.ERROR, false)),
                        () -> TableFile.readAsItStands(request, List.of(name), problems),
                        request)
                .map(TableFile.Result::table)
                .filter(table -> table.columns().containsKey(name));
    }

    /** The name under which a run stores the series that an item stands for. */
    public static String nameOf(Item item) {
        return item.isSection() ? item.path() : item.text();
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
            uses.add(new Use(definition, item, range));
            quantities.merge(
                    definition, Quantity.within(range), (was, is) -> was.kind() == Quantity.Kind.POWER ? is : was);
            return definition;
        });
    }

    private Optional<Definition> definition(Item item, Collection<String> suggested) {
        if (inPlace.containsKey(item) || item.isSection() || item.isList()) {
            // The fingerprint hashes a series' data, so leave out its keys. Moving its file then changes nothing.
            item.leaveUnstated();
            return Optional.of(
                    inPlace.computeIfAbsent(item, key -> Definition.parse(item.path(), item, feeds, problems)));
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

    /** Marks a series as metered. The park file's data then serve only as its history and its model. */
    public int metered(int index) {
        metered.putIfAbsent(definition(index), Foresight.Method.LEARNED);
        return index;
    }

    /** The same for a source's availability. */
    public void meteredOutput(int index) {
        metered.put(definition(index), Foresight.Method.LEARNED_OUTPUT);
    }

    private Definition definition(int index) {
        return List.copyOf(used.keySet()).get(index);
    }

    /** Adds a series that has no values until meters give them, and returns an item that stands for it. */
    public Item leaveToMeters(Item owner, String key) {
        Item item = made.computeIfAbsent(
                owner.owner() + "." + key, path -> owner.asOwner(owner.owner()).made(key, ""));
        inPlace.computeIfAbsent(item, same -> new Definition(item.path(), item, new Form.FromMeters()));
        return item;
    }

    public boolean isLeftToMeters(int index) {
        return definition(index).form() instanceof Form.FromMeters;
    }

    /** The metered series for which the park file has nothing, or only made-up values. */
    public Set<Integer> placeholders() {
        return metered.keySet().stream()
                .filter(definition ->
                        definition.form() != null && definition.form().isMadeUp())
                .map(used::get)
                .collect(Collectors.toSet());
    }

    /** Lets forecasts learn from placeholders, as release 0.1.0 did. */
    public void takePlaceholdersForHistory() {
        placeholdersAreHistory = true;
    }

    /** Marks a series as used by another command, so that it gets no warning for being unused. */
    public void mention(Item item) {
        if (!item.isNumber()) {
            definition(item, named.keySet()).ifPresent(mentioned::add);
        }
    }

    /**
     * Takes the series in use from a run's stored table, by name. With {@code ownTariffs}, a calendar series such as a
     * tariff comes from the current park file instead, unless the run had to forecast it. Returns empty only after
     * reporting why.
     */
    public Optional<Loaded> takeFrom(SeriesTable kept, boolean ownTariffs) {

        List<Series> series = new ArrayList<>();
        for (Definition definition : used.keySet()) {
            Optional<Series> stored = kept.series().stream()
                    .filter(one -> one.name().equals(definition.name()))
                    .findFirst();
            Signals.repeating(
                            definition,
                            kept.timeline().zone(),
                            kept.timeline().holidays(),
                            kept.timeline().stepSeconds())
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
                : Optional.of(new Loaded(
                        new SeriesTable(kept.timeline(), series),
                        List.of(),
                        List.of(),
                        later -> kept,
                        LiveSources.NONE));
    }

    /** Loads the series that are in use. Returns nothing only after reporting why. */
    public Optional<Loaded> load(Path folder, PeriodRequest period) {

        named.values().stream()
                .filter(definition -> !needed.contains(definition)
                        && !ownForecasts.containsValue(definition)
                        && !mentioned.contains(definition))
                .forEach(definition -> definition.item().warning("no device uses this series, so it is not read."));
        ownForecasts.forEach(
                (definition, own) -> quantities.putIfAbsent(own, quantities.getOrDefault(definition, Quantity.POWER)));
        if (period.open()) {
            // A live twin stores its series, so that it learns from the weather that it has seen.
            needed.stream()
                    .filter(definition -> drivers.containsValue(definition)
                            && FedSeries.columnsOf(definition).findAny().isPresent())
                    .forEach(this::inTable);
        }
        return new SeriesLoader(
                        new SeriesLoader.Order(
                                needed,
                                used.keySet(),
                                uses,
                                ownForecasts,
                                drivers,
                                metered,
                                quantities,
                                placeholdersAreHistory),
                        folder,
                        period,
                        problems)
                .load();
    }
}
