package io.parktwin.internal.files.series;

import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns an energy counter's readings into power. It detects and reports glitches, rollovers, resets and new meters. */
final class Counter {
    /** A rise this many times faster than the 90th percentile of the rates cannot be real consumption. */
    private static final double IMPOSSIBLE = 100;

    private static final double PLAUSIBLE = 5;
    private static final int GLITCH_READINGS = 3;

    private final long[] times;
    private final double[] readings;
    private final int[] lines;
    private final double highRatePerSecond;
    private final Map<String, List<Integer>> events = new LinkedHashMap<>();

    /** Needs at least two readings that are not NaN. A missing reading is no gap, as the energy across it is known. */
    Counter(long[] allTimes, double[] all, int[] allLines) {
        int[] present = withoutRounded(all);
        times = Arrays.stream(present).mapToLong(row -> allTimes[row]).toArray();
        readings = Arrays.stream(present).mapToDouble(row -> all[row]).toArray();
        lines = Arrays.stream(present).map(row -> allLines[row]).toArray();
        double[] rates = IntStream.range(1, times.length)
                .mapToDouble(i -> rate(i - 1, i))
                .filter(rate -> rate > 0)
                .sorted()
                .toArray();
        highRatePerSecond = rates.length == 0 ? 0 : rates[(int) (0.9 * Math.max(0, rates.length - 2))];
    }

    /** The rows that have a reading, less those that were rounded so coarsely that the counter seems to go back. */
    private static int[] withoutRounded(double[] all) {
        int[] kept = new int[all.length];
        int count = 0;
        for (int row = 0; row < all.length; row++) {
            while (count > 0
                    && all[row] < all[kept[count - 1]]
                    && isRoundingOf(all[kept[count - 1]], all[row])
                    && (count > 1 || row + 1 < all.length)) {
                count--;
            }
            if (!Double.isNaN(all[row])
                    && !(count > 1
                            && all[row] < all[kept[count - 1]]
                            && isRoundingOf(all[row], all[kept[count - 1]]))) {
                kept[count++] = row;
            }
        }
        return count < 2
                ? IntStream.range(0, all.length)
                        .filter(row -> !Double.isNaN(all[row]))
                        .toArray()
                : Arrays.copyOf(kept, count);
    }

    private static boolean isRoundingOf(double rounded, double exact) {
        for (double grain = 1e-3; grain <= Math.min(1000, Math.max(1, rounded / 100)); grain *= 10) {
            if (rounded > 0
                    && isMultiple(rounded, grain)
                    && !isMultiple(exact, grain)
                    && Math.abs(rounded - exact) < grain) {
                return true;
            }
        }
        return false;
    }

    private static boolean isMultiple(double value, double grain) {
        return Math.abs(value / grain - Math.rint(value / grain)) < 1e-5;
    }

    private double rate(int from, int to) {
        return (readings[to] - readings[from]) / (double) (times[to] - times[from]);
    }

    /** The rate is taken since {@code lastChange}, so that a counter that froze and then caught up is accepted. */
    private boolean isPlausibleRise(int lastChange, int from, int to) {
        return readings[to] >= readings[from] && rate(lastChange, to) <= IMPOSSIBLE * highRatePerSecond;
    }

    Rows toRows(Origin origin, Unit unit, int stepSeconds) {
        long[] edges = new long[times.length];
        double[] kw = new double[times.length - 1];
        int[] kept = new int[kw.length];
        edges[0] = times[0];
        int count = 0;
        double rate = times.length > 2 && isPlausibleRise(1, 1, 2) ? rate(1, 2) : 0;
        for (int from = 0, lastChange = 0; from + 1 < times.length; ) {
            int to = isPlausibleRise(lastChange, from, from + 1) ? from + 1 : recovery(lastChange, from);
            if (to > from + 1) {
                note("a glitch that was left out", from + 1);
            }
            rate = to > 0 ? rate(from, to) : rateAcrossJump(from, rate);
            to = Math.max(to, from + 1);
            kw[count] = rate * 3600 * unit.factor();
            kept[count] = lines[to];
            edges[++count] = times[to];
            lastChange = readings[to] == readings[from] ? lastChange : to;
            from = to;
        }
        return new Rows(
                origin,
                new RowIntervals(
                        Arrays.copyOf(edges, count + 1),
                        Arrays.copyOf(kept, count),
                        new BitSet(),
                        RowIntervals.usual(times, stepSeconds)),
                Arrays.copyOf(kw, count),
                Rows.Gaps.ERROR,
                null);
    }

    /** The reading at which the counter is back on its course after a glitch, or -1 if it does not come back. */
    private int recovery(int lastChange, int from) {
        int changes = 0;
        for (int next = from + 2; next < times.length && changes < GLITCH_READINGS; next++) {
            // After a reset, a counter climbs past its old reading bit by bit. After a glitch, it jumps.
            if (isPlausibleRise(lastChange, from, next)
                    && (changes == 0 || Math.abs(rate(next - 1, next)) > PLAUSIBLE * highRatePerSecond)) {
                return next;
            }
            changes += readings[next] == readings[next - 1] ? 0 : 1;
        }
        return -1;
    }

    private double rateAcrossJump(int from, double rateBefore) {
        double seconds = (double) (times[from + 1] - times[from]);
        double before = readings[from];
        double after = readings[from + 1];
        if (after < before && after >= 0) {
            OptionalDouble wrapped = DoubleStream.of(
                            StrictMath.pow(10, Math.floor(StrictMath.log10(before)) + 1), 0x1p16, 0x1p24, 0x1p32)
                    .filter(top -> top > before && before > 0.9 * top)
                    .map(top -> (top - before + after) / seconds)
                    .filter(rate -> rate <= PLAUSIBLE * highRatePerSecond)
                    .min();
            if (wrapped.isPresent()) {
                note("a rollover", from + 1);
                return wrapped.getAsDouble();
            } else if (after / seconds <= PLAUSIBLE * highRatePerSecond) {
                note("a restart from zero", from + 1);
                // A reading of exactly 0 says nothing about the energy since the last one, so keep the previous rate.
                return after == 0 ? rateBefore : after / seconds;
            }
        }
        note("a new meter, across which the power beside it is kept", from + 1);
        return rateBefore;
    }

    private void note(String kind, int reading) {
        events.computeIfAbsent(kind, key -> new ArrayList<>()).add(reading);
    }

    /** One phrase for each kind of event that {@link #toRows} found, such as "a rollover at 2025-03-01 06:00." */
    List<String> findings(Origin origin, ZoneId zone) {
        return events.entrySet().stream()
                .map(kind -> {
                    int first = kind.getValue().get(0);
                    return kind.getKey() + " at " + Timeline.clock(times[first], zone)
                            + origin.at(lines[first])
                            + (kind.getValue().size() > 1
                                    ? ", and " + (kind.getValue().size() - 1) + " more like it."
                                    : ".");
                })
                .toList();
    }
}
