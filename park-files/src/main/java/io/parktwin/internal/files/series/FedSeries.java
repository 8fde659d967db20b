package io.parktwin.internal.files.series;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.feed.LiveSources;
import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The series that rest on web feeds: directly, through a formula, or by their own forecasts. */
final class FedSeries {
    private final SeriesLoader.Order order;
    private final FeedSignals feeds;

    FedSeries(SeriesLoader.Order order) {
        this.order = order;
        this.feeds = new FeedSignals(order.quantities());
    }

    /** The feeds that give a series' values, not counting its forecast. */
    static Stream<WebFeeds.Column> columnsOf(Definition definition) {
        return definition.form() instanceof Form.Fed fed
                ? Stream.of(fed.column())
                : definition.form() instanceof Form.ByFormula worked
                        ? worked.inputs().stream().flatMap(FedSeries::columnsOf)
                        : Stream.empty();
    }

    /** The same, with the feeds that forecast it or its inputs. */
    private Stream<WebFeeds.Column> allColumnsOf(Definition definition) {
        Definition source = sourceOf(definition);
        return source.form() instanceof Form.ByFormula worked
                ? worked.inputs().stream().flatMap(this::allColumnsOf)
                : columnsOf(source);
    }

    private Definition sourceOf(Definition definition) {
        Definition own = order.ownForecasts().get(definition);
        return own != null && own.form() instanceof Form.Fed ? own : definition;
    }

    /** Returns nothing only after reporting why. */
    Optional<Signal> signal(Definition definition, Form.Fed fed, Timeline timeline, boolean live) {
        long history = order.drivers().containsValue(definition) ? Resampler.HISTORY_SECONDS : 0;
        long start = timeline.epochSecond(0);
        return live
                ? Optional.of(feeds.beforeRun(definition, fed, history, start))
                : feeds.overPeriod(definition, fed, start - history, timeline.epochSecond(timeline.steps()), timeline);
    }

    /** How a series is foreseen if it rests on feeds, and that decides it. A live twin forecasts from the past only beyond what the feeds have said.
     * Elsewhere, the weather that a feed gives for a past period is what happened, so the dispatcher must not see it in advance. */
    Optional<Foresight> foresight(Definition definition, boolean live) {
        if (live) {
            return allColumnsOf(definition)
                    .findAny()
                    .map(any -> new Foresight.FromPast(order.metered()
                            .getOrDefault(
                                    definition,
                                    columnsOf(definition).findAny().isPresent()
                                            ? Foresight.Method.SEASONAL
                                            : Foresight.Method.LEARNED)));
        }
        return Optional.<Foresight>of(new Foresight.FromPast(Foresight.Method.LEARNED))
                .filter(learned -> definition.forecast() == null
                        && definition.form() instanceof Form.Fed fed
                        && fed.column().kind() == WebFeeds.Kind.WEATHER);
    }

    /** {@code others} are the signals of the series that no feed gives. */
    LiveSources sources(Map<Definition, Signal> others, Timeline timeline, boolean live) {
        List<Definition> table = List.copyOf(order.used());
        Map<Integer, List<WebFeed>> fed = new TreeMap<>();
        Map<Integer, Double> standIns = new TreeMap<>();
        Set<Integer> madeUp = new TreeSet<>();
        for (int s = 0; s < table.size(); s++) {
            Definition definition = table.get(s);
            List<WebFeed> own = allColumnsOf(definition)
                    .map(WebFeeds.Column::feed)
                    .distinct()
                    .toList();
            if (live && !own.isEmpty()) {
                fed.put(s, own);
            }
            if (live && columnsOf(definition).findAny().isPresent()) {
                double value = signalOf(definition, others, (same, form) -> feeds.standIn(form))
                        .mean(timeline.epochSecond(0), timeline.epochSecond(1));
                standIns.put(s, Double.isNaN(value) ? 0 : value);
            }
            if (requireNonNull(definition.form()).isMadeUp()) {
                madeUp.add(s);
            }
        }
        return new LiveSources(
                fed,
                standIns,
                madeUp,
                steps -> fed.keySet().stream().collect(Collectors.toMap(s -> s, s -> {
                    Signal signal = signalOf(table.get(s), others, feeds::latest);
                    return IntStream.range(0, steps.steps())
                            .mapToDouble(step -> signal.mean(steps.epochSecond(step), steps.epochSecond(step + 1)))
                            .toArray();
                })));
    }

    private Signal signalOf(
            Definition definition, Map<Definition, Signal> others, BiFunction<Definition, Form.Fed, Signal> ofFeed) {
        Definition source = sourceOf(definition);
        if (source.form() instanceof Form.Fed fed) {
            return ofFeed.apply(source, fed);
        }
        return source.form() instanceof Form.ByFormula worked
                ? new Derived(
                        worked.description(),
                        worked.formula(),
                        worked.inputs().stream()
                                .map(input -> signalOf(input, others, ofFeed))
                                .toList())
                : requireNonNull(others.get(source));
    }
}
