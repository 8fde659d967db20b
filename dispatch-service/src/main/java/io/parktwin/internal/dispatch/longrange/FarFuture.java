package io.parktwin.internal.dispatch.longrange;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Past;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Sampling;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses the series beyond the forecast. What is known in advance is taken as it is, and past days stand in for the rest. */
final class FarFuture {
    /** Beyond this, the same time last year says more than the last weeks do. */
    private static final int RECENT_DAYS = 35;
    /** With no last year to go by, the last weeks give way to the mean of all history over about this time. */
    private static final double FADING_DAYS = 45;

    private static final int YEAR_DAYS = 364;
    private static final int SAMPLES_A_SLOT = 4;

    private final Timeline timeline;
    private final Knowledge known;
    private final Outlook window;
    private final int day;
    private final LocalDate today;
    private final List<Past> pasts;
    private final Set<Integer> uncertain;
    private final Set<Integer> prices;
    private final Map<List<Integer>, Double> climate = new HashMap<>();

    /** {@code uncertain} are the series that the devices follow and that have to be forecast. */
    FarFuture(Park park, Knowledge known, Outlook window, Set<Integer> uncertain) {
        this.timeline = park.timeline();
        this.known = known;
        this.window = window;
        this.uncertain = uncertain;
        this.day = timeline.stepsIn(Durations.DAY);
        this.today = timeline.local(known.step()).toLocalDate();
        this.pasts =
                IntStream.range(0, known.seriesCount()).mapToObj(known::past).toList();
        this.prices = park.devicesWith(Device::asTrader).values().stream()
                .flatMap(grid -> Stream.of(grid.imports(), grid.exports()))
                .flatMap(side -> Stream.of(side.price().series(), side.co2Kg().series()))
                .collect(Collectors.toSet());
    }

    boolean isCertain() {
        return uncertain.isEmpty();
    }

    /** How many of the last weeks can each stand for the future, from 1 up to {@code most}. */
    int weeks(int most) {
        int weeks = 1;
        while (weeks < most && hasReadings(today.minusWeeks(weeks + 1L))) {
            weeks++;
        }
        return weeks;
    }

    private boolean hasReadings(LocalDate date) {
        int first = timeline.stepFrom(date);
        return uncertain.stream()
                .anyMatch(s -> IntStream.range(0, 7)
                        .anyMatch(part -> !Double.isNaN(pasts.get(s).at(first + part * day / 3))));
    }

    /** The past day that stands for a coming one in a scenario: the same day of the week, some weeks ago or last year. */
    LocalDate standIn(LocalDate date, int weeksBack) {
        if (isCertain()) {
            return date;
        }

        LocalDate lastYear = date.minusDays(YEAR_DAYS);
        return date.isAfter(today.plusDays(RECENT_DAYS)) && lastYear.isBefore(today) && hasReadings(lastYear)
                ? lastYear
                : today.with(TemporalAdjusters.previous(timeline.holidays().dayOfWeek(date)))
                        .minusWeeks(weeksBack);
    }

    /** Each series' mean over some steps, if what is not known repeats what it was {@code back} steps before. */
    double[] repeating(int first, int steps, int back) {
        // Prices are repeated too. The day is then the same whichever day it stands for, and is solved only once.
        return means(
                first,
                steps,
                (s, step) -> uncertain.contains(s)
                        ? reading(s, step - back)
                        : published(s, step, prices.contains(s) ? back : 0));
    }

    /** Each series' expected mean over some steps. */
    double[] expected(int first, int steps) {
        return means(
                first,
                steps,
                (s, step) -> step < window.endStep()
                        ? window.slots().get(window.slotOf(step)).values()[s]
                        : uncertain.contains(s) ? expectedReading(s, step) : published(s, step, 0));
    }

    private interface Guess {
        double at(int series, int step);
    }

    private double[] means(int first, int steps, Guess guess) {
        return IntStream.range(0, pasts.size())
                .mapToDouble(s -> Sampling.mean(step -> guess.at(s, step), first, steps, SAMPLES_A_SLOT))
                .toArray();
    }

    private double published(int series, int step, int back) {
        if (known.isSurprise(series)) {
            return 1;
        }
        double value = known.published(series, step - back);
        value = Double.isNaN(value) ? known.published(series, step) : value;
        return Double.isNaN(value) ? forecast(series, step) : value;
    }

    /** The window's forecast for the same time of day, or its last value. */
    private double forecast(int series, int step) {
        int within = Math.min(window.endStep() - 1, known.step() + Math.floorMod(step - known.step(), day));
        return window.slots().get(window.slotOf(within)).values()[series];
    }

    /** In a gap, it takes the week before, then the latest day that has a reading at that time, and then the forecast. */
    private double reading(int series, int step) {
        Past past = pasts.get(series);
        double value = Double.isNaN(past.at(step)) ? past.at(step - 7 * day) : past.at(step);
        int latest = known.step() - 1 - Math.floorMod(known.step() - 1 - step, day);
        for (int back = 0; back < 7 && Double.isNaN(value); back++) {
            value = past.at(latest - back * day);
        }
        return Double.isNaN(value) ? forecast(series, step) : value;
    }

    private double expectedReading(int series, int step) {
        double daysAhead = (double) (step - known.step()) / day;
        double lastYear = daysAhead > RECENT_DAYS ? pasts.get(series).at(step - YEAR_DAYS * day) : Double.NaN;
        if (!Double.isNaN(lastYear)) {
            return lastYear;
        }
        int lastWeek = step - ((step - known.step()) / (7 * day) + 1) * 7 * day;
        double recent = (reading(series, lastWeek) + reading(series, lastWeek - 7 * day)) / 2;
        double usual = climate.computeIfAbsent(
                List.of(series, Math.floorMod(step, day) * 24 / day),
                key -> IntStream.range(0, YEAR_DAYS / 3)
                        .mapToDouble(back -> pasts.get(series).at(lastWeek - 3 * back * day))
                        .filter(value -> !Double.isNaN(value))
                        .average()
                        .orElse(recent));
        return usual + (recent - usual) / (1 + daysAhead / FADING_DAYS);
    }
}
