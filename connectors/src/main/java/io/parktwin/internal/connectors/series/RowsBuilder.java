package io.parktwin.internal.connectors.series;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Turns stamped readings into the stretches of time that they stand for. */
final class RowsBuilder {
    /** Rows further apart than this many times the usual have a gap between them; nearer ones just jitter. */
    private static final double GAP_FACTOR = 1.5;

    private final String origin;
    private final long[] times;
    private final double[] values;
    private final int[] rowLines;
    private final long usualSeconds;
    private final LongStream.Builder edges = LongStream.builder();
    private final DoubleStream.Builder kw = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private long end = Long.MIN_VALUE;
    private boolean inGap;

    /** A single row is taken to last {@code stepSeconds}. */
    RowsBuilder(String origin, long[] times, double[] values, int[] lines, int stepSeconds) {
        this.origin = origin;
        this.times = times;
        this.values = values;
        this.rowLines = lines;
        long[] spacings = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        this.usualSeconds = spacings.length == 0 ? stepSeconds : spacings[(spacings.length - 1) / 2];
    }

    /** Each value is the mean, or the energy, of the time after its stamp, or before it. */
    Rows means(Unit unit, boolean stampedAtEnd, Rows.Gaps gaps) {
        for (int i = 0; i < times.length; i++) {
            int other = stampedAtEnd ? i - 1 : i + 1;
            long spacing = other < 0 || other == times.length ? usualSeconds : Math.abs(times[other] - times[i]);
            long seconds = (double) spacing > GAP_FACTOR * (double) usualSeconds ? usualSeconds : spacing;
            long from = stampedAtEnd ? times[i] - seconds : times[i];
            if (i > 0 && from > end) {
                add(end, from, Double.NaN, rowLines[i]);
            }
            add(from, from + seconds, unit.toKw(values[i], (double) seconds), rowLines[i]);
        }
        return build(gaps);
    }

    /** The first row at which a counter reads less than before, or -1. */
    int firstFall() {
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < highest) {
                return i;
            }
            highest = Double.isNaN(values[i]) ? highest : values[i];
        }
        return -1;
    }

    /** The values are at least two cumulative readings. The energy across a missing one is known, so it is no gap. */
    Rows differences(Unit unit) {
        int before = -1;
        for (int i = 0; i < times.length; i++) {
            if (!Double.isNaN(values[i])) {
                if (before >= 0) {
                    add(
                            times[before],
                            times[i],
                            (values[i] - values[before]) * unit.factor() * 3600 / (double) (times[i] - times[before]),
                            rowLines[i]);
                }
                before = i;
            }
        }
        return build(Rows.Gaps.ERROR);
    }

    private void add(long from, long to, double value, int line) {
        if (!(inGap && Double.isNaN(value))) {
            edges.add(from);
            kw.add(value);
            lines.add(line);
        }
        inGap = Double.isNaN(value);
        end = to;
    }

    private Rows build(Rows.Gaps gaps) {
        return new Rows(
                origin,
                edges.add(end).build().toArray(),
                kw.build().toArray(),
                lines.build().toArray(),
                usualSeconds,
                gaps);
    }
}
