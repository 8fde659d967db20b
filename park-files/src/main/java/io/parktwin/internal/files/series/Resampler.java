package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Puts signals on the park's steps, with as much history as their forecasts can use. */
final class Resampler {
    static final long HISTORY_SECONDS = 400L * Durations.DAY;

    private static final int MOST_HISTORY_STEPS = 700_000;

    private Resampler() {}

    /** The series, or nothing after reporting the first step without a value. */
    static Optional<Series> onSteps(
            Definition definition,
            Signal signal,
            Foresight foresight,
            boolean drives,
            Timeline timeline,
            boolean open) {
        long reach = Math.min(HISTORY_SECONDS, timeline.epochSecond(0) - signal.firstSecond());
        int most =
                foresight.isSurprise() ? 1 : foresight instanceof Foresight.Known && !drives ? 0 : MOST_HISTORY_STEPS;
        int history = (int) Math.max(0, Math.min(most, reach / timeline.stepSeconds()));
        double[] values = new double[history + timeline.steps()];
        for (int step = -history; step < timeline.steps(); step++) {
            values[step + history] = signal.mean(timeline.epochSecond(step), timeline.epochSecond(step + 1));
            if (step >= 0 && !open && Double.isNaN(values[step + history])) {
                definition.item().error(signal.whyUnknown(timeline, step));
                return Optional.empty();
            }
        }
        return Optional.of(new Series(definition.name(), values, history, foresight, Double::isFinite, List.of()));
    }

    /**
     * Reports a value out of range within the period. In the history, or if it may be patchy, it sets such a value to NaN, so that no forecast
     * repeats it.
     */
    static void check(Series series, Item use, Range range, Timeline timeline, boolean patchy) {
        for (int step = -series.historySteps(); step < timeline.steps(); step++) {
            double value = series.at(step);
            if ((step < 0 || patchy) && !range.holds(value)) {
                series.values()[step + series.historySteps()] = Double.NaN;
            } else if (!range.holds(value) && !Double.isNaN(value)) {
                boolean percent =
                        range.fitsAsPercent(Arrays.stream(period(series)).max().orElse(value));
                use.error(use.key() + " is " + Decimals.brief(value) + " at " + timeline.clock(step)
                        + (use.isSection() ? "" : " in the series " + series.name()) + ", but " + range.demand(value)
                        + (percent
                                ? " If the series is in per cent, give it scale: 0.01."
                                : " Correct the series, or its scale."));
                return;
            }
        }
    }

    static double[] period(Series series) {
        return Arrays.copyOfRange(series.values(), series.historySteps(), series.values().length);
    }
}
