package io.parktwin.internal.planning.sizing;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.BillingCalendar;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.BillingYear;
import io.parktwin.internal.dispatch.formulation.SizingModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which periods stand for each billing month of a year. */
record BillingMonths(Study study, BillingCalendar calendar, List<SizingModel.Period> periods) {
    /** The slots of a period from {@code from} up to {@code to}, and how often they count in a month. */
    record Stand(int period, int from, int to, double times) {}

    /** What stands for the steps of the study from one up to another. Together they have to be about as long as those. */
    interface Cover {
        List<Stand> of(int from, int to);
    }

    private static final int MONTHS = 12;

    private int firstMonth() {
        return calendar.monthAt(study.park().timeline().epochSecond(0));
    }

    private double seconds(List<Stand> stands) {
        return stands.stream()
                .mapToDouble(stand -> stand.times()
                        * (stand.to() - stand.from())
                        * study.park().timeline().stepSeconds())
                .sum();
    }

    private double seconds(int month) {
        return (double) (calendar.start(month + 1) - calendar.start(month));
    }

    private List<Stand> scaled(List<Stand> stands, double seconds) {
        double factor = seconds / seconds(stands);
        return stands.stream()
                .map(stand -> new Stand(stand.period(), stand.from(), stand.to(), stand.times() * factor))
                .toList();
    }

    /**
     * Each month that the study covers stands for itself, and those months take turns to stand for the rest of the year. A study of a month or
     * less stands for each month as a whole.
     */
    BillingYear covered(Cover cover) {
        Timeline timeline = study.park().timeline();
        boolean isShort = timeline.steps() * timeline.stepHours() <= 31 * 24 + 1;
        List<List<Stand>> own = isShort
                ? List.of(cover.of(0, timeline.steps()))
                : IntStream.rangeClosed(firstMonth(), calendar.monthAt(timeline.epochSecond(timeline.steps() - 1)))
                        .mapToObj(month -> cover.of(
                                Math.max(0, timeline.stepFrom(calendar.start(month))),
                                Math.min(timeline.steps(), timeline.stepFrom(calendar.start(month + 1)))))
                        .toList();
        double longest = own.stream().mapToDouble(this::seconds).max().orElseThrow();
        List<List<Stand>> good =
                own.stream().filter(stands -> seconds(stands) >= longest / 2).toList();
        return year(IntStream.range(0, Math.max(MONTHS, own.size()))
                .mapToObj(m -> {
                    List<Stand> stands = m < own.size() ? own.get(m) : List.of();
                    double seconds = seconds(firstMonth() + m);
                    return seconds(stands) >= longest / 2
                            ? scaled(stands, seconds)
                            : Stream.concat(
                                            stands.stream(),
                                            scaled(good.get(m % good.size()), seconds - seconds(stands)).stream())
                                    .toList();
                })
                .toList());
    }

    /**
     * Days of one season stand together for as many months as their weights make up: their own, and then the nearest.
     *
     * @param seasons by period, the months of the year, from 0, that are its own
     */
    BillingYear weighted(List<Set<Integer>> seasons) {
        Map<Set<Integer>, List<Stand>> groups = new LinkedHashMap<>();
        IntStream.range(0, periods.size())
                .forEach(p -> groups.computeIfAbsent(seasons.get(p), season -> new ArrayList<>())
                        .add(new Stand(
                                p,
                                0,
                                periods.get(p).outlook().size(),
                                periods.get(p).weight())));
        double all = groups.values().stream().mapToDouble(this::seconds).sum();
        Map<Integer, Set<Integer>> owners = new HashMap<>();
        groups.keySet().forEach(season -> season.forEach(month -> owners.put(month, season)));
        while (owners.size() < MONTHS) {
            // The season that is owed the most months takes the free one that is nearest to it.
            Set<Integer> next = Collections.max(
                    groups.keySet(),
                    Comparator.comparingDouble(season -> MONTHS * seconds(requireNonNull(groups.get(season))) / all
                            - Collections.frequency(owners.values(), season)));
            owners.put(
                    IntStream.range(0, MONTHS)
                            .filter(month -> !owners.containsKey(month))
                            .boxed()
                            .min(Comparator.comparingInt(month -> next.stream()
                                    .mapToInt(own -> Math.min(
                                            Math.floorMod(month - own, MONTHS), Math.floorMod(own - month, MONTHS)))
                                    .min()
                                    .orElseThrow()))
                            .orElseThrow(),
                    next);
        }
        return year(IntStream.range(firstMonth(), firstMonth() + MONTHS)
                .mapToObj(month -> scaled(requireNonNull(groups.get(owners.get(month % MONTHS))), seconds(month)))
                .toList());
    }

    private BillingYear year(List<List<Stand>> months) {
        int years = (int) Math.round((double) months.size() / MONTHS);
        List<BillingYear.Slot> slots = new ArrayList<>();
        long day = 0;
        long interval = 0;
        for (int m = 0; m < months.size(); m++) {
            for (Stand stand : months.get(m)) {
                SizingModel.Period period = periods.get(stand.period());
                BillingTime.StandIn standIn =
                        new BillingTime.StandIn(stand.times(), (double) months.size() / MONTHS / years);
                BillingTime last = null;
                for (int index = stand.from(); index < stand.to(); index++) {
                    BillingTime real = calendar.at(period.outlook().slots().get(index));
                    day += last == null || last.day() != real.day() ? 1 : 0;
                    interval += last == null || last.interval() != real.interval() ? 1 : 0;
                    slots.add(new BillingYear.Slot(
                            stand.period(),
                            index,
                            new BillingTime(
                                    withRatesOf(firstMonth() + m, real),
                                    period.timeline(),
                                    (long) m * years / months.size(),
                                    firstMonth() + m,
                                    day,
                                    interval,
                                    real.intervalSeconds(),
                                    standIn)));
                    last = real;
                }
            }
        }
        return new BillingYear(study.park().timeline(), slots, (double) MONTHS / months.size());
    }

    /** A demand rate that is a series is read at the same time of the week in the month that is stood for, if the study has that. */
    private Moment withRatesOf(int month, BillingTime real) {
        Moment moment = real.moment();
        Timeline timeline = study.park().timeline();
        int step = timeline.stepAt(calendar.start(month)
                + Math.floorMod(moment.epochSecond() - calendar.start(month), 7L * Durations.DAY));
        if (real.month() == month || step < 0 || step >= timeline.steps()) {
            return moment;
        }
        double[] values = moment.values().clone();
        study.park().devicesWith(Device::asTrader).values().stream()
                .flatMap(grid -> grid.tariff().stream())
                .flatMap(component -> component.inFull().demands().stream())
                .map(DemandRate::weight)
                .filter(Value::varies)
                .forEach(rate -> values[rate.series()] =
                        study.series().series().get(rate.series()).at(step));
        return moment.with(values);
    }
}
