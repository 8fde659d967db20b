package io.parktwin.internal.live;

import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * All that has reached a live twin. Inputs are numbered, and each process image says how many it had seen, so feeding the same
 * inputs up to the same numbers repeats a run. Any thread may call it.
 */
public final class Meters implements Journal.Inputs {

    /**
     * How a point is doing.
     *
     * @param lastMillis of its newest reading; {@link Long#MIN_VALUE} if it has had none
     * @param late how many readings were for a time that had been settled
     */
    public record Health(long lastMillis, boolean bad, long late, String note) {}

    private final List<Point> points;
    private final List<Meter> meters;
    private final Timeline timeline;
    private final List<Revision> forecasts = new ArrayList<>();
    private Set<Integer> watched = Set.of();
    private Runnable listener = () -> {};
    private long seen;
    private long startMillis = Long.MIN_VALUE;

    /** Takes how much faster than the wall clock the twin's runs. */
    public Meters(List<Point> points, Timeline timeline, double speed) {
        this.points = points;
        this.timeline = timeline;
        this.meters = points.stream().map(point -> new Meter(point, speed)).toList();
    }

    @Override
    public synchronized void add(List<Reading> readings, long last) {
        readings.forEach(reading -> meters.get(reading.point()).add(reading));
        seen = Math.max(seen, last);
        if (readings.stream().anyMatch(reading -> watched.contains(reading.point()))) {
            listener.run();
        }
    }

    /** Calls a listener, which must not block, whenever one of some points has a new reading. */
    synchronized void onReading(Set<Integer> which, Runnable wakeUp) {
        watched = which;
        listener = wakeUp;
    }

    @Override
    public synchronized void add(Revision forecast, long number) {
        forecasts.add(forecast);
        seen = Math.max(seen, number);
    }

    /** Notes when the twin was started. The part of a step before that counts at the mean of the rest. */
    public synchronized void startedAt(long millis) {
        startMillis = millis;
    }

    public synchronized void begin(int step) {
        meters.forEach(meter -> meter.begin(1000 * timeline.epochSecond(step), 1000 * timeline.epochSecond(step + 1)));
    }

    /** The latest values, leaving the forecasts to be taken. */
    public synchronized ProcessImage peek(long millis) {
        return new ProcessImage(
                seen,
                millis,
                meters.stream().mapToDouble(meter -> meter.latest(millis)).toArray(),
                meters.stream().mapToLong(Meter::lastMillis).toArray(),
                List.copyOf(forecasts));
    }

    public synchronized ProcessImage take(long millis) {
        ProcessImage image = peek(millis);
        forecasts.clear();
        return image;
    }

    /** Ends a step, and begins another. It gives the means over the step, and the levels at its end. */
    public synchronized ProcessImage end(int step, int next) {
        long millis = 1000 * timeline.epochSecond(step + 1);
        double[] values = IntStream.range(0, meters.size())
                .mapToDouble(p -> points.get(p).isGauge()
                        ? meters.get(p).latest(millis)
                        : meters.get(p).mean(millis - Math.max(startMillis, 1000 * timeline.epochSecond(step))))
                .toArray();
        begin(next);
        return new ProcessImage(seen, millis, values, List.of());
    }

    public synchronized List<Health> health() {
        return meters.stream().map(Meter::health).toList();
    }
}
