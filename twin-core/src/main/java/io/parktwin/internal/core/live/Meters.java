package io.parktwin.internal.core.live;

import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that has reached a live twin. Inputs are numbered, and each look says how many it had seen, so feeding the same
 * inputs up to the same numbers repeats a run. Any thread may call it.
 */
public final class Meters {
    /**
     * What the twin sees at one time.
     *
     * @param seen the number of the last input
     * @param values by point; NaN for one that is stale
     * @param forecasts those that came since the last decision
     */
    public record Sight(long seen, long millis, double[] values, List<Revision> forecasts) {}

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
    private long seen;

    /** Takes how much faster than the wall clock the twin's runs. */
    public Meters(List<Point> points, Timeline timeline, double speed) {
        this.points = points;
        this.timeline = timeline;
        this.meters = points.stream().map(point -> new Meter(point, speed)).toList();
    }

    /** Takes readings whose numbers end with some number. */
    public synchronized void add(List<Reading> readings, long last) {
        readings.forEach(reading -> meters.get(reading.point()).add(reading));
        seen = Math.max(seen, last);
    }

    public synchronized void add(Revision forecast, long number) {
        forecasts.add(forecast);
        seen = Math.max(seen, number);
    }

    public synchronized void begin(int step) {
        meters.forEach(meter -> meter.begin(1000 * timeline.epochSecond(step), 1000 * timeline.epochSecond(step + 1)));
    }

    /** The latest values, leaving the forecasts to be taken. */
    public synchronized Sight peek(long millis) {
        return new Sight(
                seen,
                millis,
                meters.stream().mapToDouble(meter -> meter.latest(millis)).toArray(),
                List.copyOf(forecasts));
    }

    public synchronized Sight take(long millis) {
        Sight sight = peek(millis);
        forecasts.clear();
        return sight;
    }

    /** Ends a step, and begins another. It gives the means over the step, and the levels at its end. */
    public synchronized Sight end(int step, int next) {
        long millis = 1000 * timeline.epochSecond(step + 1);
        double[] values = IntStream.range(0, meters.size())
                .mapToDouble(p -> points.get(p).kind() == Point.Kind.LEVEL
                        ? meters.get(p).latest(millis)
                        : meters.get(p).mean(1000L * timeline.stepSeconds()))
                .toArray();
        begin(next);
        return new Sight(seen, millis, values, List.of());
    }

    public synchronized List<Health> health() {
        return meters.stream().map(Meter::health).toList();
    }
}
