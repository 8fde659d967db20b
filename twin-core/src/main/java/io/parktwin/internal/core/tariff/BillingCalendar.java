package io.parktwin.internal.core.tariff;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;

/**
 * The days, months and years of a tariff. A billing year begins with January's billing month.
 *
 * @param billingDay the day on which each billing month begins, or the last day of a month that is too short
 * @param intervalSeconds over which demand is averaged. Intervals count from the billing month's start
 */
public record BillingCalendar(Timeline timeline, int billingDay, int intervalSeconds) {
    public BillingTime at(Moment moment) {
        LocalDate date = date(moment.epochSecond());
        int month = month(date);
        long intoInterval = (moment.epochSecond() - start(month)) % intervalSeconds;
        return new BillingTime(
                moment,
                timeline,
                month / 12,
                month,
                date.toEpochDay(),
                moment.epochSecond() - intoInterval,
                intoInterval,
                null);
    }

    private LocalDate date(long epochSecond) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), timeline.zone());
    }

    private int month(LocalDate date) {
        int month = 12 * date.getYear() + date.getMonthValue() - 1;
        return date.isBefore(firstDay(month)) ? month - 1 : month;
    }

    /** See {@link BillingTime#month}. */
    public int monthAt(long epochSecond) {
        return month(date(epochSecond));
    }

    public LocalDate firstDay(int month) {
        YearMonth named = YearMonth.of(month / 12, month % 12 + 1);
        return named.atDay(Math.min(billingDay, named.lengthOfMonth()));
    }

    public int daysIn(int month) {
        return (int) (firstDay(month + 1).toEpochDay() - firstDay(month).toEpochDay());
    }

    /** In epoch seconds. */
    public long start(int month) {
        return firstDay(month).atStartOfDay(timeline.zone()).toEpochSecond();
    }

    /** The epoch second at which the period of a real moment ends. */
    public long end(BillingPeriod period, BillingTime time) {
        return switch (period) {
            case DAY ->
                LocalDate.ofEpochDay(time.day() + 1)
                        .atStartOfDay(timeline.zone())
                        .toEpochSecond();
            case MONTH -> start(time.month() + 1);
            case YEAR -> start((time.month() / 12 + 1) * 12);
        };
    }
}
