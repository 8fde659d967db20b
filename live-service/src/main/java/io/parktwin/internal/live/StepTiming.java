package io.parktwin.internal.live;

import io.parktwin.internal.core.step.Monitor;
import java.util.Arrays;

/** How well a twin keeps to its clock, in wall time. Any thread may read it. */
public final class StepTiming {
    private static final int KEPT = 4096;

    /**
     * Over the last few thousand steps, in milliseconds.
     *
     * @param jitterP99 how late a step began
     * @param latencyP99 how late its set-points were ready
     * @param overruns the steps, of all, whose set-points were ready only after their end
     */
    public record Figures(long steps, long overruns, double jitterP99, double jitterMax, double latencyP99) {}

    private final double[] jitters = new double[KEPT];
    private final double[] latencies = new double[KEPT];
    private final Monitor monitor;
    private long steps;
    private long overruns;

    StepTiming(Monitor monitor) {
        this.monitor = monitor;
    }

    synchronized void add(long jitterNanos, long latencyNanos, boolean overrun) {
        jitters[(int) (steps % KEPT)] = (double) jitterNanos / 1e6;
        latencies[(int) (steps++ % KEPT)] = (double) latencyNanos / 1e6;
        overruns += overrun ? 1 : 0;
        monitor.paced(jitterNanos, overrun);
    }

    public Figures figures() {
        Figures counts;
        double[] late;
        double[] ready;
        synchronized (this) {
            counts = new Figures(steps, overruns, 0, 0, 0);
            late = Arrays.copyOf(jitters, (int) Math.max(1, Math.min(KEPT, steps)));
            ready = Arrays.copyOf(latencies, late.length);
        }
        Arrays.sort(late);
        Arrays.sort(ready);
        int rank = (int) Math.ceil(0.99 * late.length) - 1;
        return new Figures(counts.steps(), counts.overruns(), late[rank], late[late.length - 1], ready[rank]);
    }
}
