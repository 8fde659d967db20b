package io.parktwin.internal.files.series;

import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values that each hold for a time interval. Resampling them to other steps conserves their energy. */
final class Rows implements Signal {
    /** What to do where a value is missing. */
    enum Gaps {
        ERROR,
        INTERPOLATE,
        HOLD,
        ZERO
    }

    private final Origin origin;
    private final RowIntervals intervals;
    private final long[] edges;
    private final double[] kw;
    private final Gaps gaps;
    private final @Nullable Site site;
    private final BitSet known = new BitSet();
    private final int first;
    private final int last;

    /** {@code kw} has a value for each interval, and NaN for a gap. At least one value must be known. */
    Rows(Origin origin, RowIntervals intervals, double[] kw, Gaps gaps, @Nullable Site site) {
        this.origin = origin;
        this.intervals = intervals;
        this.edges = intervals.edges();
        this.kw = kw;
        this.gaps = gaps;
        this.site = site;
        IntStream.range(0, kw.length).filter(i -> !Double.isNaN(kw[i])).forEach(known::set);
        this.first = gaps == Gaps.ZERO ? 0 : known.nextSetBit(0);
        this.last = gaps == Gaps.ZERO || gaps == Gaps.HOLD ? kw.length - 1 : known.length() - 1;
    }

    @Override
    public long firstSecond() {
        return edges[first];
    }

    long endSecond() {
        return edges[last + 1];
    }

    @Override
    public @Nullable Site site() {
        return site;
    }

    @Override
    public long @Nullable [] rowAt(long second) {
        int i = intervalAt(second);
        return i >= 0 && known.get(i) ? new long[] {edges[i], edges[i + 1]} : null;
    }

    @Override
    public double mean(long fromSecond, long toSecond) {
        if (fromSecond < firstSecond() || toSecond > endSecond()) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = intervalAt(fromSecond); edges[i] < toSecond; i++) {
            long from = Math.max(fromSecond, edges[i]);
            long to = Math.min(toSecond, edges[i + 1]);
            sum += (known.get(i) ? kw[i] : filled(i, (double) (from + to) / 2))
                    * ((double) (to - from) / (double) (toSecond - fromSecond));
        }
        return sum;
    }

    private int intervalAt(long second) {
        int found = Arrays.binarySearch(edges, second);
        return found >= 0 ? found : -found - 2;
    }

    private double filled(int gap, double second) {
        if (gaps == Gaps.ERROR || gaps == Gaps.ZERO) {
            return gaps == Gaps.ZERO ? 0 : Double.NaN;
        }
        int before = known.previousSetBit(gap);
        int after = known.nextSetBit(gap);
        return gaps == Gaps.HOLD
                ? kw[before]
                : kw[before] + (kw[after] - kw[before]) * (second - middle(before)) / (middle(after) - middle(before));
    }

    private double middle(int interval) {
        return (double) (edges[interval] + edges[interval + 1]) / 2;
    }

    private int endOfGap(int gap) {
        return known.nextSetBit(gap) < 0 ? kw.length : known.nextSetBit(gap);
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        if (timeline.epochSecond(0) < firstSecond() || timeline.epochSecond(timeline.steps()) > endSecond()) {
            return origin.name() + " covers " + span(firstSecond(), endSecond(), timeline) + ", but the period is "
                    + timeline.clock(0) + " to "
                    + timeline.clock(timeline.steps()) + ". Add the missing values, or change start and end"
                    + (site == null ? "." : ", or let the weather stand for any year with typical_year: true.");
        }
        int gap = known.nextClearBit(intervalAt(timeline.epochSecond(step)));
        int line = intervals.lines()[gap];
        return origin.name() + " has no value for " + span(edges[gap], edges[endOfGap(gap)], timeline) + origin.at(line)
                + ". Fill the gap, or add gaps: interpolate, hold or zero.";
    }

    @Override
    public String describe(Timeline timeline) {
        int count = 0;
        long seconds = 0;
        for (int gap = known.nextClearBit(0); gap < kw.length; gap = known.nextClearBit(endOfGap(gap))) {
            long within = Math.min(timeline.epochSecond(timeline.steps()), edges[endOfGap(gap)])
                    - Math.max(timeline.epochSecond(0), edges[gap]);
            count += within > 0 ? 1 : 0;
            seconds += Math.max(0, within);
        }
        String filled = count == 0
                ? "no gaps"
                : count + (count == 1 ? " gap of " : " gaps of together ") + Durations.format(seconds) + " ("
                        + Words.of(gaps) + ")";
        return origin.name() + ": " + span(firstSecond(), endSecond(), timeline) + ", every "
                + Durations.format(intervals.usualSeconds()) + origin.remark() + ", " + filled;
    }

    @Override
    public String unit() {
        return origin.unit();
    }

    String origin() {
        return origin.name();
    }

    private static String span(long from, long to, Timeline timeline) {
        return Timeline.clock(from, timeline.zone()) + " to " + Timeline.clock(to, timeline.zone());
    }
}
