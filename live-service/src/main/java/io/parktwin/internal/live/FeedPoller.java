package io.parktwin.internal.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Asks a live park's feeds on their rhythm, each on a thread of its own, and gives the twin what they say as forecasts. */
final class FeedPoller implements AutoCloseable {
    private static final long AHEAD_SECONDS = 3L * Durations.DAY;
    private static final int MOST_STEPS = 150_000;
    /** At very short steps a forecast holds only a part of what a feed has, so the next part is looked at this often. */
    private static final long LOOK_SECONDS = 3600;

    private final LivePark live;
    private final InputChannel inputs;
    private final TwinClock clock;
    private final List<Thread> threads = new ArrayList<>();
    private final CountDownLatch firstPolls;
    private final Map<Integer, Revision> given = new HashMap<>();
    private volatile boolean closed;

    FeedPoller(LivePark live, String runFolder, InputChannel inputs, TwinClock clock) {
        this.live = live;
        this.inputs = inputs;
        this.clock = clock;
        this.firstPolls = new CountDownLatch(live.sources().feeds().size());
        for (WebFeed feed : live.sources().feeds()) {
            feed.keepIn(runFolder, live.field().timing().retentionSeconds());
            Thread thread = new Thread(() -> follow(feed), "feed");
            thread.setDaemon(true);
            threads.add(thread);
        }
        publish();
        threads.forEach(Thread::start);
    }

    /** Whether each feed has been asked once, and what it said has reached the twin. */
    boolean hasPolled() {
        return firstPolls.getCount() == 0;
    }

    private void follow(WebFeed feed) {
        String told = "";
        for (boolean first = true; !closed; first = false) {
            long now = clock.millis() / 1000;
            long due = Math.min(now + LOOK_SECONDS, feed.poll(now));
            if (closed) {
                return;
            }
            if (!feed.trouble().equals(told) && !feed.trouble().isEmpty()) {
                inputs.warn(feed.name() + ": " + feed.trouble());
            }
            told = feed.trouble();
            publish();
            if (first) {
                firstPolls.countDown();
            }
            while (!closed && clock.nanosUntil(1000 * due) > 0) {
                LockSupport.parkNanos(clock.nanosUntil(1000 * due));
            }
        }
    }

    /** Each unbroken run of values that the series can take is one forecast. What the twin has been given already is left out. */
    private synchronized void publish() {
        Timeline timeline = live.park().timeline();
        int step = Math.max(0, timeline.stepAt(clock.millis() / 1000));
        live.sources()
                .ahead()
                .apply(timeline.part(step, step + Math.min(MOST_STEPS, timeline.stepsIn(AHEAD_SECONDS))))
                .forEach((s, values) -> {
                    DoublePredicate accepts =
                            live.study().series().series().get(s).accepts();
                    if (isNews(s, step, values)) {
                        given.put(s, new Revision("", step, s, step, values));
                        for (int from = 0, to = 0; from < values.length; from = ++to) {
                            while (to < values.length && accepts.test(values[to])) {
                                to++;
                            }
                            if (to > from) {
                                inputs.publish(new Revision(
                                                "", step, s, step + from, Arrays.copyOfRange(values, from, to)))
                                        .join();
                            }
                        }
                    }
                });
    }

    private boolean isNews(int series, int step, double[] values) {
        Revision last = given.get(series);
        return last == null
                || step < last.firstStep()
                || IntStream.range(0, values.length)
                        .anyMatch(i -> !Double.isNaN(values[i])
                                && (step + i >= last.endStep()
                                        || last.values()[step + i - last.firstStep()] != values[i]));
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
    }
}
