package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What the park file and the command line say of the period, in epoch seconds.
 *
 * @param start the park file's own start, from which series without times count
 * @param open whether series may lack values in the period, because live meters will supply them
 * @param patchy whether gaps and values out of range are left as NaN, and never filled
 * @param report where errors in the period are reported
 */
public record PeriodRequest(
        ZoneId zone,
        Holidays holidays,
        int stepSeconds,
        OptionalLong start,
        OptionalLong from,
        OptionalLong to,
        boolean open,
        boolean patchy,
        Item report) {
    private static final int MOST_STEPS = 10_000_000;

    /** The period: as asked for, and otherwise what all rows cover. */
    Optional<Timeline> timeline(long fromSecond, Collection<Signal> signals) {
        OptionalLong end =
                to.isPresent() ? to : rows(signals).mapToLong(Rows::endSecond).min();
        if (end.isEmpty()) {
            report.error("end is missing, and no series shows it. Add end: 2025-02-01, for example.");
            return Optional.empty();
        }
        long steps = (end.getAsLong() - fromSecond) / stepSeconds;
        String period =
                "the period " + Timeline.clock(fromSecond, zone) + " to " + Timeline.clock(end.getAsLong(), zone);
        if (steps < 1) {
            report.error(period + " holds no whole step. "
                    + (to.isPresent() && from.isPresent()
                            ? "Its end is exclusive, and has to come after its start."
                            : "Check that the series cover the same time."));
            return Optional.empty();
        }
        if (steps > MOST_STEPS) {
            report.error(period + " has " + Decimals.grouped((double) steps, 0) + " steps, and the most is "
                    + Decimals.grouped(MOST_STEPS, 0) + ". Shorten it, or take a longer step.");
            return Optional.empty();
        }
        Timeline timeline = new Timeline(zone, fromSecond, stepSeconds, (int) steps).with(holidays);
        if (to.isPresent() && timeline.epochSecond(timeline.steps()) != end.getAsLong()) {
            report.warning(period + " is not a whole number of steps, so it ends at " + timeline.clock(timeline.steps())
                    + ".");
        }
        return Optional.of(timeline);
    }

    /** The start of the period: as asked for, and otherwise the first moment that all rows cover. */
    OptionalLong fromSecond(Collection<Signal> signals) {
        OptionalLong found = from.isPresent()
                ? from
                : rows(signals).mapToLong(Rows::firstSecond).max();
        if (found.isEmpty()) {
            report.error("start is missing, and no series shows it. Add start: 2025-01-01, for example.");
        }
        return found;
    }

    private static Stream<Rows> rows(Collection<Signal> signals) {
        return signals.stream().filter(Rows.class::isInstance).map(Rows.class::cast);
    }
}
