package io.parktwin.internal.live;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.text.Decimals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The readings of one point. A bad one is left out. Each good one holds until the next, or until it is too old.
 * They are kept in order of time, so that
 * one which comes twice or out of order changes nothing, and the oldest are summed up once there are many.
 */
final class Meter {
    private static final int MOST_KEPT = 2048;

    private final Point point;
    private final long maxAgeMillis;
    private final @Nullable CounterRate counter;
    private long[] times = new long[8];
    private double[] values = new double[8];
    private int count;
    private long late;
    private final JumpFilter jumps;
    private long lastBadMillis = Long.MIN_VALUE;
    private String objection = "";

    /** The step that is being measured, and how far into it the readings have been summed up. */
    private long summedTo;

    private long end;
    private double sum;
    private long covered;

    Meter(Point point, double speed) {
        this.point = point;
        this.maxAgeMillis = (long) Math.min(1e15, point.maxAgeSeconds() * speed * 1000);
        this.jumps = new JumpFilter(point.plausible().plantKw());
        this.counter = point.isCounter() ? new CounterRate(point) : null;
    }

    void begin(long fromMillis, long toMillis) {
        summedTo = fromMillis;
        end = toMillis;
        sum = 0;
        covered = 0;
        forgetBefore(fromMillis);
    }

    void add(Reading reading) {
        late += reading.millis() < summedTo ? 1 : 0;
        String against = point.objection(reading.value());
        if (against.isEmpty() && counter == null && !jumps.believes(point.convert(reading.value()))) {
            against = Decimals.anySize(point.convert(reading.value())) + " kW is far beyond all its earlier readings";
        }
        if (!against.isEmpty()) {
            lastBadMillis = Math.max(lastBadMillis, reading.millis());
            objection = against;
            return;
        }
        double value = counter == null ? point.convert(reading.value()) : counter.kw(reading);
        if (Double.isNaN(value)) {
            return;
        }
        int found = Arrays.binarySearch(times, 0, count, reading.millis());
        if (found >= 0) {
            values[found] = value;
            return;
        } else if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        int at = -found - 1;
        System.arraycopy(times, at, times, at + 1, count - at);
        System.arraycopy(values, at, values, at + 1, count - at);
        times[at] = reading.millis();
        values[at] = value;
        if (++count >= MOST_KEPT) {
            makeRoom();
        }
    }

    /** Readings beyond the step cannot be summed up yet. If they are most, every other one of them goes. */
    private void makeRoom() {
        sumUpTo(Math.min(end, times[count / 2]));
        if (count > 3 * MOST_KEPT / 4) {
            for (int i = 0; i < count / 2; i++) {
                times[i] = times[2 * i + 1];
                values[i] = values[2 * i + 1];
            }
            count /= 2;
        }
    }

    /** A counter's power is that of the time before its reading; after the last, it is taken to go on. */
    private void sumUpTo(long millis) {
        for (int i = 0; i < count && times[i] < millis; i++) {
            boolean backward = counter != null && i + 1 < count;
            long next = i + 1 < count ? times[i + 1] : Long.MAX_VALUE;
            long span = Math.min(millis, backward ? next : Math.min(next, times[i] + maxAgeMillis))
                    - Math.max(summedTo, times[i]);
            double value = values[backward ? i + 1 : i];
            if (span > 0) {
                sum += value * (double) span;
                covered += span;
            }
        }
        summedTo = Math.max(summedTo, millis);
        forgetBefore(summedTo);
    }

    /** All but the reading that holds at a time. */
    private void forgetBefore(long millis) {
        int first = Math.max(0, holding(millis));
        count -= first;
        System.arraycopy(times, first, times, 0, count);
        System.arraycopy(values, first, values, 0, count);
    }

    private int holding(long millis) {
        int found = Arrays.binarySearch(times, 0, count, millis);
        return found >= 0 ? found : -found - 2;
    }

    /** The mean over the step that has ended; NaN if readings cover less than half of the time for which the twin was there. */
    double mean(long seenMillis) {
        sumUpTo(end);
        return covered > 0 && 2 * covered >= seenMillis ? sum / (double) covered : Double.NaN;
    }

    /** The time of the newest good reading; {@link Long#MIN_VALUE} if there is none. */
    long lastMillis() {
        return count == 0 ? Long.MIN_VALUE : times[count - 1];
    }

    /** The newest good value; NaN if that is too old by some time. */
    double latest(long millis) {
        return count > 0 && millis - times[count - 1] <= maxAgeMillis
                ? counter == null ? values[count - 1] : counter.steadyKw()
                : Double.NaN;
    }

    Meters.Health health() {
        boolean bad = lastBadMillis > lastMillis();
        return new Meters.Health(
                Math.max(lastMillis(), lastBadMillis),
                bad,
                late,
                bad ? objection : counter == null ? "" : counter.note());
    }
}
