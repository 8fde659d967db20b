package io.parktwin.internal.files.series;

import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.table.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula over other signals. It may be non-linear, so it is evaluated on each row of the first input and then
 * averaged, not applied to the inputs' means over a step.
 */
record Derived(String description, Formula formula, List<Signal> inputs, long earliestSecond) implements Signal {
    Derived(String description, Formula formula, List<Signal> inputs) {
        this(description, formula, inputs, Long.MIN_VALUE / 2);
    }

    @Override
    public double mean(long fromSecond, long toSecond) {
        double sum = 0;
        for (long from = fromSecond; from < toSecond; ) {
            long[] row = inputs.isEmpty() ? null : inputs.get(0).rowAt(from);
            long[] over = row == null ? new long[] {from, toSecond} : row;
            long to = Math.min(toSecond, over[1]);
            double[] values = new double[inputs.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = inputs.get(i).mean(from, to);
                if (Double.isNaN(values[i])) {
                    return Double.NaN;
                }
            }
            sum += formula.at(over[0], over[1], values, site())
                    * ((double) (to - from) / (double) (toSecond - fromSecond));
            from = to;
        }
        return sum;
    }

    @Override
    public long firstSecond() {
        return inputs.stream().mapToLong(Signal::firstSecond).max().orElse(earliestSecond);
    }

    @Override
    public @Nullable Site site() {
        return inputs.isEmpty() ? null : inputs.get(0).site();
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        return description + " gives no number at " + timeline.clock(step) + ". Check its inputs.";
    }

    @Override
    public String describe(Timeline timeline) {
        return description;
    }
}
