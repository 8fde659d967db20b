package io.parktwin.internal.core.tariff;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A moment's place in a tariff's calendar. In a plan, a moment may stand for others, and in another month than its own.
 *
 * @param timeline gives the steps of the moment, their clock times and the holidays
 * @param month the billing month, as 12 times its year plus its month from 0
 * @param day tells days apart; so does {@code year} for years, and {@code interval} for the intervals over which demand is averaged
 * @param intervalSeconds how far into its interval it begins
 * @param standIn null for a moment that stands only for itself
 */
public record BillingTime(
        Moment moment,
        Timeline timeline,
        long year,
        int month,
        long day,
        long interval,
        long intervalSeconds,
        @Nullable StandIn standIn) {
    /** How often a moment counts in its month, and how often its year counts. */
    public record StandIn(double times, double yearTimes) {}

    public long key(BillingPeriod period) {
        return period == BillingPeriod.DAY ? day : period == BillingPeriod.MONTH ? month : year;
    }

    /** How often a charge over a period counts. */
    public double times(BillingPeriod period) {
        return standIn == null || period == BillingPeriod.MONTH
                ? 1
                : period == BillingPeriod.DAY ? standIn.times() : standIn.yearTimes();
    }

    /** The hours that it adds to a period. */
    public double hoursIn(BillingPeriod period) {
        return moment.hours() * (period == BillingPeriod.DAY ? 1 : times(BillingPeriod.DAY) / times(period));
    }

    /** The seconds to average demand over: the interval, or up to the end of a moment that outlasts it. */
    public double averagingSeconds(int interval) {
        return (double) Math.max(interval, intervalSeconds + moment.seconds());
    }

    /** The share of its steps that begin within a window. */
    public double shareIn(TimeWindow window) {
        if (window.equals(TimeWindow.ALWAYS)) {
            return 1;
        }
        int first = timeline.stepAt(moment.epochSecond());
        int steps = timeline.stepsIn(moment.seconds());
        int within = 0;
        for (int step = first; step < first + steps; step++) {
            ZonedDateTime time = timeline.local(step);
            within += window.holds(
                            standIn == null ? time.getMonthValue() - 1 : month % 12,
                            timeline.holidays().dayOfWeek(time.toLocalDate()),
                            time.toLocalTime().toSecondOfDay())
                    ? 1
                    : 0;
        }
        return (double) within / steps;
    }
}
