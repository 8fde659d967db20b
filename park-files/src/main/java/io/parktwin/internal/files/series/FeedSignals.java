package io.parktwin.internal.files.series;

import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes signals of what web feeds have. */
final class FeedSignals {
    /** Forecasts of wind are for this height. */
    private static final double WIND_HEIGHT_M = 10;

    private final Map<Definition, Quantity> quantities;

    FeedSignals(Map<Definition, Quantity> quantities) {
        this.quantities = quantities;
    }

    /** Fetches a period, unless it has been fetched before. It returns nothing only after reporting why. */
    Optional<Signal> overPeriod(
            Definition definition, Form.Fed fed, long fromSecond, long toSecond, Timeline timeline) {
        WebFeed feed = fed.column().feed();
        try {
            feed.require(fromSecond, toSecond);
        } catch (RunFailure failure) {
            definition.item().failed(failure);
            return Optional.empty();
        }
        Optional<Rows> rows = rows(definition, fed, Long.MAX_VALUE);
        if (rows.filter(found -> found.firstSecond() <= timeline.epochSecond(0) && found.endSecond() >= toSecond)
                .isEmpty()) {
            definition
                    .item()
                    .error(feed.name() + ": the service has "
                            + rows.map(found -> "data from " + Timeline.clock(found.firstSecond(), timeline.zone())
                                            + " to " + Timeline.clock(found.endSecond(), timeline.zone()))
                                    .orElse("no data")
                            + ", and the period is " + timeline.clock(0) + " to " + timeline.clock(timeline.steps())
                            + ". Change start and end, or check the feed's keys.");
            return Optional.empty();
        }
        return rows.map(Signal.class::cast);
    }

    /** For a live twin, which gets all later values as forecasts. Only a driver needs a past, and can do without it. */
    Signal beforeRun(Definition definition, Form.Fed fed, long historySeconds, long startSecond) {
        try {
            if (historySeconds > 0) {
                fed.column().feed().require(startSecond - historySeconds, startSecond);
            }
        } catch (RunFailure failure) {
            definition
                    .item()
                    .warning(failure.getMessage()
                            + " Until the twin has seen some weeks, its forecasts do without this driver.");
        }
        return new Unknown(fed, rows(definition, fed, startSecond).map(Signal.class::cast), Double.NaN);
    }

    /** What the feed has now. */
    Signal latest(Definition definition, Form.Fed fed) {
        return rows(definition, fed, Long.MAX_VALUE)
                .map(Signal.class::cast)
                .orElseGet(() -> new Unknown(fed, Optional.empty(), Double.NaN));
    }

    /** The value that it has until the feed has first answered. */
    Signal standIn(Form.Fed fed) {
        return new Unknown(
                fed,
                Optional.empty(),
                Double.isNaN(fed.standIn()) ? fed.column().usual() + fed.markup() : fed.standIn());
    }

    private Optional<Rows> rows(Definition definition, Form.Fed fed, long beforeSecond) {
        double billingKwh = fed.column().kind() == WebFeeds.Kind.PRICE
                ? quantities.getOrDefault(definition, Quantity.POWER).billingKwh()
                : 1;
        List<Long> edges = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        for (Interval row : fed.column().feed().rows(fed.column().name())) {
            if (row.fromSecond() < beforeSecond) {
                if (edges.isEmpty() || edges.get(edges.size() - 1) < row.fromSecond()) {
                    if (!edges.isEmpty()) {
                        values.add(Double.NaN);
                    }
                    edges.add(row.fromSecond());
                }
                edges.add(Math.min(beforeSecond, row.toSecond()));
                values.add(
                        definition.unit().toKw(row.value() * billingKwh, (double) (row.toSecond() - row.fromSecond()))
                                + fed.markup());
            }
        }
        long[] times = edges.stream().mapToLong(Long::longValue).toArray();
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of(new Rows(
                        Origin.named(fed.column().feed().name()),
                        new RowIntervals(times, new int[values.size()], new BitSet(), RowIntervals.usual(times, 1)),
                        values.stream().mapToDouble(Double::doubleValue).toArray(),
                        fed.gaps(),
                        site(fed)));
    }

    private static @Nullable Site site(Form.Fed fed) {
        return fed.column().kind() == WebFeeds.Kind.WEATHER
                ? new Site(Double.NaN, Double.NaN, ZoneOffset.UTC, Double.NaN, WIND_HEIGHT_M, true, false)
                : null;
    }

    /** A fed series that has only a past, or only one value. */
    private record Unknown(Form.Fed fed, Optional<Signal> past, double value) implements Signal {
        @Override
        public double mean(long fromSecond, long toSecond) {
            return past.map(rows -> rows.mean(fromSecond, toSecond)).orElse(value);
        }

        @Override
        public String whyUnknown(Timeline timeline, int step) {
            return "only its feed gives it.";
        }

        @Override
        public String describe(Timeline timeline) {
            return fed.column().feed().name() + ", fetched while the twin runs";
        }

        @Override
        public long firstSecond() {
            return past.map(Signal::firstSecond).orElse(Long.MAX_VALUE / 2);
        }

        @Override
        public @Nullable Site site() {
            return FeedSignals.site(fed);
        }
    }
}
