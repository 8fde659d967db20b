package io.parktwin.internal.live;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.core.live.Journal;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.dispatch.solver.SolverFault;
import io.parktwin.internal.live.cycle.CyclePlan;
import io.parktwin.internal.live.cycle.CycleResult;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the control cycle on a thread of its own, so that no solve, FMU or broker can hold it up. It runs once in each period, and
 * at once when a grid's meter has a new reading or the plan has changed.
 */
public final class CycleThread implements AutoCloseable {
    /** A meter that sends very often gets no more cycles than this allows. */
    private static final long LEAST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final Duration LEAST_STALE = Duration.ofSeconds(5);

    private final LiveCycle cycle;
    private final Meters meters;
    private final TwinClock clock;
    private final Journal journal;
    private final Actuators actuators;
    private final Monitor monitor;
    private final long periodNanos;
    private final long noteAgainMillis;
    private final Thread thread = new Thread(this::work, "cycle");
    private final Map<Integer, Reading> noted = new HashMap<>();
    private volatile @Nullable CyclePlan plan;
    private volatile CycleResult result = new CycleResult(0, Map.of(), Map.of(), Map.of());
    private volatile long lastNanos = System.nanoTime();
    private volatile @Nullable RuntimeException failure;
    private volatile Runnable afterCycle = () -> {};
    private volatile boolean closed;

    CycleThread(
            LivePark live,
            LiveCycle cycle,
            Meters meters,
            TwinClock clock,
            Journal journal,
            Actuators actuators,
            Monitor monitor) {
        this.cycle = cycle;
        this.meters = meters;
        this.clock = clock;
        this.journal = journal;
        this.actuators = actuators;
        this.monitor = monitor;
        this.periodNanos = (long) (1e9 * live.field().timing().cycleSeconds());
        this.noteAgainMillis = (long) (1000 * live.options().speed() * LivePark.APPLIED_SECONDS / 2);
        meters.onReading(cycle.urgentPoints(), this::wakeUp);
        thread.setDaemon(true);

        thread.start();
    }

    private void wakeUp() {
        LockSupport.unpark(thread);
    }

    /** Takes the step's latest plan; null leaves the devices at their safe values. */
    @SuppressWarnings("ReferenceEquality")
    void follow(@Nullable CyclePlan latest) {
        if (latest != plan) {
            plan = latest;
            wakeUp();
        }
    }

    private void work() {
        try (cycle) {
            while (!closed) {
                long start = System.nanoTime();
                runOnce();
                lastNanos = System.nanoTime();
                monitor.cycled(lastNanos - start);
                afterCycle.run();
                LockSupport.parkNanos(periodNanos - (lastNanos - start));
                TimeUnit.NANOSECONDS.sleep(Math.min(periodNanos, LEAST_GAP_NANOS) - (System.nanoTime() - start));
            }
        } catch (InterruptedException | RuntimeException e) {
            failure = new IllegalStateException("the control cycle failed", e);
        } finally {
            actuators.release();
        }
    }

    private void runOnce() {
        CyclePlan current = plan;
        if (current == null) {
            actuators.release();
            return;
        }
        CycleResult latest;
        try {
            latest = cycle.run(current, meters.peek(clock.millis()));
        } catch (SolverFault fault) {
            monitor.warning("The cycle found no set-points, so the devices go to their safe values: "
                    + fault.getMessage() + ".");
            latest = new CycleResult(clock.millis(), Map.of(), Map.of(), Map.of());
        }
        actuators.follow(latest, Words.of(current.decision().basis()));
        result = latest;
        List<Reading> changed = cycle.applied(latest).stream()
                .filter(reading -> {
                    Reading last = noted.get(reading.point());
                    return last == null
                            || last.value() != reading.value()
                            || reading.millis() - last.millis() > noteAgainMillis;
                })
                .toList();
        changed.forEach(reading -> noted.put(reading.point(), reading));
        if (!changed.isEmpty()) {
            var unused = journal.add(changed);
        }
    }

    void onCycle(Runnable listener) {
        afterCycle = listener;
    }

    CycleResult result() {
        return result;
    }

    /** The wall time since the last cycle ended. */
    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - lastNanos);
    }

    /** The age from which the cycle counts as stale: three periods, and at least five seconds. */
    public Duration staleAfter() {
        return staleAfter((double) periodNanos / 1e9);
    }

    static Duration staleAfter(double periodSeconds) {
        return Duration.ofMillis((long) Math.max((double) LEAST_STALE.toMillis(), 3000 * periodSeconds));
    }

    public boolean isHealthy() {
        return failure == null && age().compareTo(staleAfter()) < 0;
    }

    /** Passes on a failure of its thread. */
    void check() {
        Optional.ofNullable(failure).ifPresent(reason -> {
            throw reason;
        });
    }

    @Override
    public void close() {
        closed = true;
        wakeUp();
        try {
            thread.join(LEAST_STALE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
