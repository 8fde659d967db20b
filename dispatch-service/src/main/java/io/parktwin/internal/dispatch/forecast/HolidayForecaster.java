package io.parktwin.internal.dispatch.forecast;

import io.parktwin.internal.core.series.Forecast;
import io.parktwin.internal.core.series.Forecaster;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.core.time.Timeline;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Allows for holidays in a series that follows the working week. A holiday is expected to be like the last Sundays, and a working day on a
 * weekend like the last Mondays. Another forecaster takes all other days, and sees the week before in the place of each such day.
 */
final class HolidayForecaster implements Forecaster {
    private static final int WEEKS = 3;
    private static final int MOST_WEEKS_BACK = 8;

    /** A series follows the working week if each recent Sunday's mean differs from that of the Tuesday before by this share, the same way. */
    private static final double WEEKLY = 0.1;

    private final Forecaster other;
    private final Timeline timeline;
    private final int day;

    /** The steps at which the days that count as another begin and end, in turn. */
    private final int[] edges;

    HolidayForecaster(Forecaster other, Timeline timeline) {
        this.other = other;
        this.timeline = timeline;
        this.day = SeasonalForecaster.stepsADay(timeline);
        Holidays holidays = timeline.holidays();
        Predicate<LocalDate> isOdd = date -> holidays.dayOfWeek(date) != date.getDayOfWeek();
        this.edges = Stream.concat(holidays.free().stream(), holidays.working().stream())
                .flatMap(date -> Stream.of(date, date.plusDays(1)))
                .distinct()
                .sorted()
                .filter(date -> isOdd.test(date) != isOdd.test(date.minusDays(1)))
                .mapToInt(date -> timeline.stepFrom(date))
                .toArray();
    }

    private boolean isOdd(int step) {
        int found = Arrays.binarySearch(edges, step);
        return (found >= 0 ? found : -found - 2) % 2 == 0;
    }

    private int lastUsual(int step) {
        int usual = step;
        for (int weeks = 0; weeks < MOST_WEEKS_BACK && isOdd(usual); weeks++) {
            usual -= 7 * day;
        }
        return usual;
    }

    @Override
    public Forecast forecast(Past past) {
        return hindcast(past, past.now());
    }

    @Override
    public Forecast hindcast(Past past, int origin) {
        Past usualPast = past.reading(this::lastUsual);
        if (!followsTheWeek(usualPast.upTo(LearnedForecaster.trainingStart(past, day)))) {
            return other.hindcast(past, origin);
        }
        Forecast usual = other.hindcast(usualPast, origin);
        return new Forecast() {
            @Override
            public double mean(int step) {
                return isOdd(step)
                        ? likeItsKind(usualPast.upTo(origin), step).orElseGet(() -> usual.mean(step))
                        : usual.mean(step);
            }

            @Override
            public double quantile(int step, double probability) {
                return usual.quantile(step, probability)
                        * (isOdd(step) && usual.mean(step) != 0 ? mean(step) / usual.mean(step) : 1);
            }
        };
    }

    private OptionalDouble likeItsKind(Past past, int step) {
        LocalDate date = timeline.local(step).toLocalDate();
        int daysBack = Math.floorMod(
                date.getDayOfWeek().getValue()
                        - timeline.holidays().dayOfWeek(date).getValue(),
                7);
        return IntStream.range(0, MOST_WEEKS_BACK)
                .mapToDouble(week -> past.at(step - (daysBack + 7 * week) * day))
                .filter(value -> !Double.isNaN(value))
                .limit(WEEKS)
                .average();
    }

    private boolean followsTheWeek(Past past) {
        ZonedDateTime now = timeline.local(past.now());
        int sunday =
                timeline.stepFrom(now.toLocalDate().minusDays(now.getDayOfWeek().getValue()));
        DoubleSummaryStatistics ratios = IntStream.range(0, WEEKS)
                .map(week -> sunday - 7 * week * day)
                .mapToDouble(first -> mean(past, first) / mean(past, first - 5 * day))
                .filter(Double::isFinite)
                .summaryStatistics();
        return ratios.getCount() > 0 && (ratios.getMax() < 1 - WEEKLY || ratios.getMin() > 1 + WEEKLY);
    }

    private double mean(Past past, int first) {
        return IntStream.iterate(first, step -> step < first + day, step -> step + Math.max(1, day / 24))
                .mapToDouble(past::at)
                .average()
                .orElseThrow();
    }
}
