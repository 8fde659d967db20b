package io.parktwin.internal.connectors.series;

import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Values that each hold for a stretch of time. Putting them on other steps keeps their energy. */
final class Rows implements Signal {
    /** What to do where a value is missing. */
    enum Gaps {
        ERROR,
        INTERPOLATE,
        HOLD,
        ZERO
    }

    private final String origin;
    private final long[] edges;
    private final double[] kw;
    private final int[] lines;
    private final long rowSeconds;
    private final Gaps gaps;
    private final int first;
    private final int last;

    /**
     * Takes stretches that join up, with never two gaps in a row.
     *
     * @param kw by stretch, NaN for a gap
     * @param lines by stretch, its line in the file, or 0
     */
    Rows(String origin, long[] edges, double[] kw, int[] lines, long rowSeconds, Gaps gaps) {
        this.origin = origin;
        this.edges = edges;
        this.kw = kw;
        this.lines = lines;
        this.rowSeconds = rowSeconds;
        this.gaps = gaps;
        this.first = Double.isNaN(kw[0]) && gaps != Gaps.ZERO ? 1 : 0;
        this.last = kw.length - (Double.isNaN(kw[kw.length - 1]) && gaps != Gaps.ZERO && gaps != Gaps.HOLD ? 2 : 1);
    }

    long firstSecond() {
        return edges[first];
    }

    long endSecond() {
        return edges[last + 1];
    }

    @Override
    public double mean(long fromSecond, long toSecond) {
        if (fromSecond < firstSecond() || toSecond > endSecond()) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = stretchAt(fromSecond); edges[i] < toSecond; i++) {
            long from = Math.max(fromSecond, edges[i]);
            long to = Math.min(toSecond, edges[i + 1]);
            sum += (Double.isNaN(kw[i]) ? filled(i, (double) (from + to) / 2) : kw[i])
                    * ((double) (to - from) / (double) (toSecond - fromSecond));
        }
        return sum;
    }

    private int stretchAt(long second) {
        int found = Arrays.binarySearch(edges, second);
        return found >= 0 ? found : -found - 2;
    }

    private double filled(int gap, double second) {
        return switch (gaps) {
            case ERROR -> Double.NaN;
            case ZERO -> 0;
            case HOLD -> kw[gap - 1];
            case INTERPOLATE ->
                kw[gap - 1]
                        + (kw[gap + 1] - kw[gap - 1])
                                * (second - middle(gap - 1))
                                / (middle(gap + 1) - middle(gap - 1));
        };
    }

    private double middle(int stretch) {
        return (double) (edges[stretch] + edges[stretch + 1]) / 2;
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        if (timeline.epochSecond(0) < firstSecond() || timeline.epochSecond(timeline.steps()) > endSecond()) {
            return origin + " covers " + span(firstSecond(), endSecond(), timeline) + ", but the period is "
                    + timeline.clock(0) + " to " + timeline.clock(timeline.steps())
                    + ". Add the missing values, or change start and end.";
        }
        int gap = stretchAt(timeline.epochSecond(step));
        while (!Double.isNaN(kw[gap])) {
            gap++;
        }
        return origin + " has no value for " + span(edges[gap], edges[gap + 1], timeline)
                + (lines[gap] > 0 ? " (line " + lines[gap] + ")" : "")
                + ". Fill the gap, or add gaps: interpolate, hold or zero.";
    }

    @Override
    public String describe(Timeline timeline) {
        long from = timeline.epochSecond(0);
        long to = timeline.epochSecond(timeline.steps());
        long[] lengths = IntStream.range(0, kw.length)
                .filter(i -> Double.isNaN(kw[i]))
                .mapToLong(i -> Math.min(to, edges[i + 1]) - Math.max(from, edges[i]))
                .filter(seconds -> seconds > 0)
                .toArray();
        String filled = lengths.length == 0
                ? "no gaps"
                : lengths.length + (lengths.length == 1 ? " gap of " : " gaps of together ")
                        + Durations.format(Arrays.stream(lengths).sum()) + " ("
                        + gaps.name().toLowerCase(Locale.ROOT) + ")";
        return origin + ": " + span(firstSecond(), endSecond(), timeline) + ", every " + Durations.format(rowSeconds)
                + ", " + filled;
    }

    private static String span(long from, long to, Timeline timeline) {
        return Timeline.clock(from, timeline.zone()) + " to " + Timeline.clock(to, timeline.zone());
    }
}
