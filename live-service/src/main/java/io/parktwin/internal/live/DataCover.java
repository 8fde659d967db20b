package io.parktwin.internal.live;

import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Knows how far ahead there are real data for the series that can run out: those from feeds, prices that are posted, and files. */
final class DataCover {
    /** Prices count as posted, and not as a short exception to the park file, once a posting covers this long. */
    private static final long LEAST_POSTED_SECONDS = 12 * 3600;
    /** A restart remembers postings for this long. */
    private static final long POSTED_WITHIN_SECONDS = 35L * Durations.DAY;

    private final LivePark live;
    private final SeriesWindow window;
    private final int leastPostedSteps;
    private final Set<Integer> placeholders;
    private final Set<Integer> metered;
    private final Set<Integer> posted = new TreeSet<>();
    private List<Revision> held = List.of();

    DataCover(LivePark live, SeriesWindow window, int step, Optional<StoredSteps> past) {
        Timeline timeline = live.park().timeline();
        this.live = live;
        this.window = window;
        this.leastPostedSteps = timeline.stepsIn(LEAST_POSTED_SECONDS);
        this.metered = live.field().meteredSeries(live.park());
        this.placeholders = live.park().priceSeries().stream()
                .filter(s -> live.sources().madeUp().contains(s) && !metered.contains(s))
                .collect(Collectors.toSet());
        past.ifPresent(stored ->
                posted.addAll(stored.publishedSince(step - timeline.stepsIn(POSTED_WITHIN_SECONDS), leastPostedSteps)));
        posted.retainAll(placeholders);
    }

    /** Takes the forecasts that hold now. */
    void follow(List<Revision> latest) {
        held = latest;
        latest.stream()
                .filter(one -> placeholders.contains(one.series()) && one.values().length >= leastPostedSteps)
                .forEach(one -> posted.add(one.series()));
    }

    /** By series, the first step from some step on for which it has no data. */
    Map<Integer, Integer> ends(int step) {
        Map<Integer, Integer> ends = new TreeMap<>();
        Stream.of(live.sources().fed().keySet(), posted, window.filledSeries())
                .flatMap(Set::stream)
                .forEach(s -> ends.put(s, end(s, step)));
        return ends;
    }

    private int end(int series, int step) {
        boolean hasOwn = !live.sources().fed().containsKey(series) && !posted.contains(series);
        int end = step;
        for (int before = -1; end > before; ) {
            before = end;
            end = hasOwn ? window.firstFilled(series, end) : end;
            for (Revision one : held) {
                end = one.series() == series && one.firstStep() <= end ? Math.max(end, one.endStep()) : end;
            }
        }
        return end;
    }

    /** The series whose value in a step is only a stand-in. Those with meters are judged by their meters. */
    Set<Integer> lacking(int step) {
        return ends(step).entrySet().stream()
                .filter(end -> end.getValue() <= step)
                .map(Map.Entry::getKey)
                .filter(s -> !metered.contains(s)
                        && (live.sources().standIns().containsKey(s)
                                || !live.sources().fed().containsKey(s)))
                .collect(Collectors.toSet());
    }
}
