package io.parktwin.internal.actors;

import java.time.Duration;
import java.time.Instant;

/** A live twin's clock: the wall clock itself, or one that starts at some time and runs some times faster. */
public final class TwinClock {
    /** The system property by which tests and benchmarks take a twin on the wall clock through months. */
    public static final String FAST_FROM = "parktwin.fastFrom";

    private final boolean wall;
    private final double speed;
    private final long originMillis;
    private volatile long originNanos;
    private volatile boolean running;

    private TwinClock(boolean wall, long originMillis, double speed) {
        this.wall = wall;
        this.originMillis = originMillis;
        this.speed = speed;
    }

    /** At a speed other than 1, it runs that much faster than the wall clock from the epoch millisecond in {@link #FAST_FROM} on. All processes then agree on the time. */
    public static TwinClock wall(double speed) {
        return new TwinClock(true, speed == 1 ? 0 : Long.getLong(FAST_FROM, 0), speed);
    }

    public static boolean canRunFast() {
        return Long.getLong(FAST_FROM) != null;
    }

    /** It stands at that time until it is started. */
    public static TwinClock from(long epochMillis, double speed) {
        return new TwinClock(false, epochMillis, speed);
    }

    public void start() {
        originNanos = System.nanoTime();
        running = true;
    }

    public double speed() {
        return speed;
    }

    public long millis() {
        return wall
                ? originMillis + (long) ((double) (System.currentTimeMillis() - originMillis) * speed)
                : originMillis + (long) (elapsedNanos() * speed / 1e6);
    }

    private double elapsedNanos() {
        return running ? (double) (System.nanoTime() - originNanos) : 0;
    }

    /** The wall time until it shows some time; negative once that has passed. */
    public long nanosUntil(long epochMillis) {
        return wall
                ? Duration.between(
                                Instant.now(),
                                Instant.ofEpochMilli(
                                        originMillis + (long) Math.ceil((double) (epochMillis - originMillis) / speed)))
                        .toNanos()
                : (long) ((double) (epochMillis - originMillis) * 1e6 / speed - elapsedNanos());
    }
}
