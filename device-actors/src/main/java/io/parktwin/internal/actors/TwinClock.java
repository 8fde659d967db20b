package io.parktwin.internal.actors;

import java.time.Duration;
import java.time.Instant;

/** A live twin's clock: the wall clock itself, or one that starts at some time and runs some times faster. */
public final class TwinClock {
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

    public static TwinClock wall() {
        return new TwinClock(true, 0, 1);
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
        return wall ? System.currentTimeMillis() : originMillis + (long) (elapsedNanos() * speed / 1e6);
    }

    private double elapsedNanos() {
        return running ? (double) (System.nanoTime() - originNanos) : 0;
    }

    /** The wall time until it shows some time; negative once that has passed. */
    public long nanosUntil(long epochMillis) {
        return wall
                ? Duration.between(Instant.now(), Instant.ofEpochMilli(epochMillis))
                        .toNanos()
                : (long) ((double) (epochMillis - originMillis) * 1e6 / speed - elapsedNanos());
    }
}
