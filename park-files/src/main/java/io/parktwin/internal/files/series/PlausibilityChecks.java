package io.parktwin.internal.files.series;

import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks through a measured series for what is probably a fault of the meter. */
final class PlausibilityChecks {
    private static final int FEWEST_STEPS = 12;
    private static final double SPIKE = 10;
    private static final int SAMPLES = 100_000;

    private PlausibilityChecks() {}

    /** The longest run of one value other than zero, if it lasts a day in a series that otherwise keeps moving. */
    static Optional<String> stuck(Series series, Timeline timeline, long rowSeconds) {
        int changes = 0;
        int longest = 0;
        int start = 0;
        for (int step = 1, run = 0; step < timeline.steps(); step++) {
            boolean same = series.at(step) == series.at(step - 1);
            changes += same ? 0 : 1;
            run = same ? run : step;
            if (series.at(step) != 0 && step + 1 - run > longest) {
                longest = step + 1 - run;
                start = run;
            }
        }
        long seconds = (long) longest * timeline.stepSeconds();
        long row = Math.max(rowSeconds, timeline.stepSeconds());
        boolean usuallyChanges = changes >= FEWEST_STEPS
                && 2L * changes * row > (long) (timeline.steps() - longest) * timeline.stepSeconds();
        return !usuallyChanges || seconds < Math.max(Durations.DAY, FEWEST_STEPS * row)
                ? Optional.empty()
                : Optional.of("stays at " + Decimals.brief(series.at(start)) + " for " + Durations.format(seconds)
                        + " from " + timeline.clock(start)
                        + ". If the meter was stuck, empty those cells and add gaps: interpolate.");
    }

    /** A warning if the largest value is more than 10 times the 99th percentile of the non-zero values. */
    static Optional<String> spike(Series series, Timeline timeline) {
        int stride = Math.max(1, timeline.steps() / SAMPLES);
        double[] sizes = IntStream.range(0, timeline.steps() / stride)
                .mapToDouble(i -> Math.abs(series.at(i * stride)))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        int largest = IntStream.range(0, timeline.steps())
                .reduce((a, b) -> Math.abs(series.at(b)) > Math.abs(series.at(a)) ? b : a)
                .orElse(0);
        double high = sizes.length < FEWEST_STEPS ? Double.POSITIVE_INFINITY : sizes[(int) (0.99 * (sizes.length - 2))];
        return Math.abs(series.at(largest)) <= SPIKE * high
                ? Optional.empty()
                : Optional.of("has a spike of " + Decimals.brief(series.at(largest)) + " at " + timeline.clock(largest)
                        + ", and otherwise hardly passes " + Decimals.brief(high)
                        + ". If that is a fault, empty the cell and add gaps: interpolate.");
    }
}
