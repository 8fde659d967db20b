package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the series that a park file has asked for, and puts them on its steps. */
final class SeriesLoader {
    private static final long MOST_VALUES = 200_000_000;

    /**
     * What has been asked for.
     *
     * @param needed all that has to be loaded, each formula after its inputs
     * @param used those that devices read, in the order of the table
     */
    record Order(
            Set<Definition> needed,
            Set<Definition> used,
            List<SeriesRegistry.Use> uses,
            Map<Definition, Definition> ownForecasts,
            Map<Item, Definition> drivers,
            Map<Definition, Foresight.Method> metered,
            Map<Definition, Quantity> quantities,
            boolean placeholdersAreHistory) {}

    private final Order order;
    private final Path folder;
    private final PeriodRequest period;
    private final Problems problems;
    private final List<Definition> all;
    private final FedSeries fed;
    private final Map<Definition, Signal> signals = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();

    SeriesLoader(Order order, Path folder, PeriodRequest period, Problems problems) {
        this.order = order;
        this.fed = new FedSeries(order);
        this.folder = folder;
        this.period = period;
        this.problems = problems;
        this.all = Stream.concat(order.ownForecasts().values().stream(), order.needed().stream())
                .filter(definition -> !(definition.form() instanceof Form.Issues))
                .distinct()
                .toList();
    }

    /** Returns nothing only after reporting why. */
    Optional<SeriesRegistry.Loaded> load() {
        return read(all.stream()
                        .filter(definition -> !(definition.form() instanceof Form.ByFormula
                                || definition.form() instanceof Form.FromMeters
                                || definition.form() instanceof Form.Fed))
                        .toList())
                .filter(this::fits)
                .map(this::fetch)
                .flatMap(this::resample);
    }

    private Optional<Timeline> read(List<Definition> given) {
        Signals source = new Signals(folder, period, given, order.quantities(), problems);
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

    /** Feeds are asked once the period is known, so they never decide it. */
    private Timeline fetch(Timeline timeline) {
        Set<WebFeed> failed = new HashSet<>();
        for (Definition definition : all) {
            if (definition.form() instanceof Form.Fed form
                    && !failed.contains(form.column().feed())) {
                fed.signal(definition, form, timeline, period.open())
                        .ifPresentOrElse(
                                signal -> signals.put(definition, signal),
                                () -> failed.add(form.column().feed()));
            }
        }
        return timeline;
    }

    private boolean fits(Timeline timeline) {
        int series = all.size();
        boolean fits = (long) timeline.steps() * series <= MOST_VALUES;
        if (!fits) {
            period.report()
                    .error(series + " series of " + timeline.steps()
                            + " steps are more than 200 million values. Shorten the period, or take a longer step.");
        }
        return fits;
    }

    private Optional<SeriesRegistry.Loaded> resample(Timeline timeline) {
        Map<Definition, Series> series = new LinkedHashMap<>();
        for (Definition definition : all) {
            if (definition.form() instanceof Form.FromMeters) {
                signals.put(definition, Signal.FROM_METERS);
            }
            if (definition.form() instanceof Form.ByFormula worked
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
                            foresight(definition, series, timeline),
                            order.drivers().containsValue(definition),
                            timeline,
                            period.open() || period.patchy() || definition.form() instanceof Form.FromMeters))
                    .ifPresent(one -> series.put(definition, withoutMadeUpHistory(definition, one)));
        }
        for (SeriesRegistry.Use use : order.uses()) {
            series.computeIfPresent(use.definition(), (key, one) -> one.accepting(use.range()::holds));
            Stream.of(use.definition(), order.ownForecasts().get(use.definition()))
                    .map(series::get)
                    .filter(Objects::nonNull)
                    .forEach(one -> Resampler.check(one, use.item(), use.range(), timeline, period.patchy()));
        }
        order.ownForecasts().forEach((definition, own) -> {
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
        return Optional.of(new SeriesRegistry.Loaded(
                new SeriesTable(
                        timeline,
                        order.used().stream().map(d -> withDrivers(d, series)).toList()),
                notes,
                files,
                later -> resample(later).orElseThrow(problems::failure).table(),
                fed.sources(Map.copyOf(signals), timeline, period.open())));
    }

    /** Only measurements are history. */
    private Series withoutMadeUpHistory(Definition definition, Series series) {
        return order.metered().containsKey(definition)
                        && requireNonNull(definition.form()).isMadeUp()
                        && !order.placeholdersAreHistory()
                        && !order.drivers().containsValue(definition)
                ? new Series(
                        series.name(),
                        Resampler.period(series),
                        0,
                        series.foresight(),
                        series.accepts(),
                        series.drivers())
                : series;
    }

    private Series withDrivers(Definition definition, Map<Definition, Series> series) {
        List<Series> found = new ArrayList<>();
        for (Item item : definition.drivers()) {
            Series driver = series.get(order.drivers().get(item));
            if (driver != null
                    && FedSeries.columnsOf(requireNonNull(order.drivers().get(item)))
                            .findAny()
                            .isPresent()) {
                found.add(driver.with(new Foresight.Known()));
            } else if (driver != null && driver.foresight() instanceof Foresight.FromPast) {
                item.error("the driver " + driver.name()
                        + " is not known in advance. Give it your own forecast, or forecast: perfect.");
            } else if (driver != null) {
                found.add(driver);
            }
        }
        return requireNonNull(series.get(definition)).drivenBy(found);
    }

    private Foresight foresight(Definition definition, Map<Definition, Series> done, Timeline timeline) {
        Optional<Foresight> byFeed = fed.foresight(definition, period.open());
        if (byFeed.isPresent()) {
            return byFeed.get();
        }
        if (definition.form() instanceof Form.ByFormula worked) {
            return foresight(worked, definition, done, timeline);
        }
        Series own = done.get(order.ownForecasts().get(definition));
        if (own != null) {
            return new Foresight.Supplied(own.values(), own.historySteps());
        }
        if (order.ownForecasts().containsKey(definition)) {
            // Issued forecasts are read later, once the steps are known. A derived series cannot use them, and is
            // forecast from its own past.
            return new Foresight.FromPast(Foresight.Method.LEARNED);
        }
        Item forecast = definition.forecast();
        return Foresight.byName().entrySet().stream()
                .filter(method -> forecast != null && forecast.is(method.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(
                        requireNonNull(definition.form()).isMeasured()
                                        || order.metered().containsKey(definition)
                                ? new Foresight.FromPast(
                                        order.metered().getOrDefault(definition, Foresight.Method.LEARNED))
                                : new Foresight.Known());
    }

    /** A formula's result is forecast from its own past, unless every input is known or has the user's own forecast. */
    private Foresight foresight(
            Form.ByFormula worked, Definition definition, Map<Definition, Series> done, Timeline timeline) {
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
                        .map(input ->
                                requireNonNull(signals.get(order.ownForecasts().getOrDefault(input, input))))
                        .toList());
        return Resampler.onSteps(
                        definition, expected, new Foresight.Known(), false, timeline, period.open() || period.patchy())
                .<Foresight>map(one -> new Foresight.Supplied(one.values(), one.historySteps()))
                .orElseGet(Foresight.Known::new);
    }

    private SeriesNote note(Definition definition, Signal signal, Series series, Timeline timeline) {
        if (requireNonNull(definition.form()).isMeasured()
                && !(definition.form() instanceof Form.Counted)
                && order.quantities().getOrDefault(definition, Quantity.POWER).kind() != Quantity.Kind.PRICE
                && !period.open()
                && !period.patchy()) {
            long[] row = signal.rowAt(timeline.epochSecond(0));
            Stream.of(
                            PlausibilityChecks.stuck(series, timeline, row == null ? 0 : row[1] - row[0]),
                            PlausibilityChecks.spike(series, timeline))
                    .flatMap(Optional::stream)
                    .forEach(warning -> definition.item().warning(definition.name() + " " + warning));
        }
        var statistics = Arrays.stream(series.values(), series.historySteps(), series.values().length)
                .filter(Double::isFinite)
                .summaryStatistics();
        String forecast = "known in advance";
        if (period.open() && fed.foresight(definition, true).isPresent()) {
            forecast = "as its feed expects it";
        } else if (series.foresight() instanceof Foresight.Supplied || series.foresight() instanceof Foresight.Issued) {
            forecast = "forecast by "
                    + Optional.ofNullable(order.ownForecasts().get(definition))
                            .map(Definition::name)
                            .orElse("the forecasts of its inputs");
        } else if (order.needed().contains(definition) && series.foresight() instanceof Foresight.FromPast past) {
            forecast = past.method() == Foresight.Method.SURPRISE
                    ? "a surprise to the dispatcher"
                    : (past.method() == Foresight.Method.LEARNED_OUTPUT ? "learned" : Words.of(past.method()))
                            + " forecast, with "
                            + (series.historySteps() == 0
                                    ? "no"
                                    : roughly((long) series.historySteps() * timeline.stepSeconds()) + " of")
                            + " history";
        }
        String unit =
                (definition.counter() ? "counter " : "") + definition.unit().name() + signal.unit();
        return new SeriesNote(
                definition.name(),
                signal.describe(timeline),
                unit.strip(),
                statistics.getMin(),
                statistics.getAverage(),
                statistics.getMax(),
                forecast,
                series);
    }

    /** From two days on, in whole days. */
    private static String roughly(long seconds) {
        return Durations.format(seconds < 2L * Durations.DAY ? seconds : seconds - seconds % Durations.DAY);
    }
}
