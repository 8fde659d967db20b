package io.parktwin.internal.core.series;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One series up to, but not including, the current step. */
public final class Past {
    private final int index;
    private final Series series;
    private final int now;
    private final double[] values;
    private final int historySteps;

    /** Null if each step has its own value. */
    private final @Nullable IntUnaryOperator source;

    Past(int index, Series series, int now) {
        this(index, series, now, null);
    }

    private Past(int index, Series series, int now, @Nullable IntUnaryOperator source) {
        this.values = series.values();
        this.historySteps = series.historySteps();
        this.source = source;
        this.index = index;
        this.series = series;
        this.now = now;
    }

    public int now() {
        return now;
    }

    /** The value at a step, or NaN if it is not known: missing, before the data begin, or not yet past. */
    public double at(int step) {
        int place = historySteps + (source == null ? step : source.applyAsInt(step));
        return step >= now || place < 0 ? Double.NaN : values[place];
    }

    /** The reading of the step before. When there is none, the current reading is all there is to go on. */
    public double latest() {
        double last = at(now - 1);
        return Double.isNaN(last) ? series.at(now) : last;
    }

    /** The reading of the current step, as the devices report it. */
    public double current() {
        return series.at(now);
    }

    /** Which series of the park it is. */
    public int series() {
        return index;
    }

    public int drivers() {
        return series.drivers().size();
    }

    /** A driver's reading, or NaN, for a past step; its published forecast for the current step or a later one. */
    public double driver(int driver, int step) {
        Series other = series.drivers().get(driver);
        return step >= now ? other.published(now, step) : step < -other.historySteps() ? Double.NaN : other.at(step);
    }

    /** The same series as it was known at an earlier step. */
    public Past upTo(int step) {
        return new Past(index, series, Math.min(step, now), source);
    }

    /** The same series, with the value of each step taken from the step that a function gives, unless that is later. */
    public Past reading(IntUnaryOperator earlier) {
        return new Past(index, series, now, step -> Math.min(step, earlier.applyAsInt(step)));
    }

    /** Whether the devices that use the series can take a value. */
    public boolean accepts(double value) {
        return series.accepts().test(value);
    }
}
