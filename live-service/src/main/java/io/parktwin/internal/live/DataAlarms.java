package io.parktwin.internal.live;

import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Raises an alarm some hours before the data of a series run out. */
record DataAlarms(LivePark live, Alarms alarms) {
    /** Tomorrow's prices come out about eleven hours before today's end, so this leaves a feed five hours to be late. */
    private static final long LEAD_SECONDS = 6 * 3600;
    /** Of wall time, for a feed's first answer. */
    private static final double QUIET_SECONDS = 5;

    /** {@code ends} has the first step without data, for the series that can run out. */
    void check(Map<Integer, Integer> ends, long millis) {
        Timeline timeline = live.park().timeline();
        List<Series> all = live.study().series().series();
        for (int s = 0; s < all.size(); s++) {
            int end = ends.getOrDefault(s, timeline.steps());
            boolean soon = end < timeline.steps() && timeline.epochSecond(end) - millis / 1000 < LEAD_SECONDS;
            String name = all.get(s).name();
            List<WebFeed> feeds = live.sources().fed().getOrDefault(s, List.of());
            boolean posted = live.sources().madeUp().contains(s);
            alarms.watch(
                    Alarm.Kind.DATA_RUNNING_OUT,
                    name,
                    soon ? 1 : 0,
                    millis,
                    feeds.isEmpty() || !soon
                            ? 0
                            : (long) (1000
                                    * QUIET_SECONDS
                                    * Math.min(60, live.options().speed())),
                    () -> name + " has no data from " + timeline.clock(end)
                            + " on, so the twin estimates it from then, and marks those steps. "
                            + (feeds.isEmpty()
                                    ? (posted ? "Post new prices." : "Extend its file.")
                                    : feeds.stream()
                                            .map(feed -> feed.name() + ": "
                                                    + (feed.trouble().isEmpty()
                                                            ? "it has nothing later yet."
                                                            : feed.trouble()))
                                            .collect(Collectors.joining(" "))));
        }
    }
}
