package io.parktwin.internal.planning.sizing;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.BillingYear;
import io.parktwin.internal.dispatch.formulation.SizingModel;
import io.parktwin.internal.dispatch.scenario.KMeans;
import io.parktwin.internal.dispatch.scenario.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The weighted periods that represent a year of operation.
 *
 * @param labels the name of each period, as shown to the user
 * @param days whether they are single days
 * @param years by grid that has a tariff, the billing months that they stand for
 */
public record Periods(
        List<SizingModel.Period> all, List<String> labels, boolean days, Map<Integer, BillingYear> years) {
    private static final int MOST_TYPICAL = 12;
    /** The silhouette nearly always favours two groups, which cannot hold a year's seasons and weekends. */
    private static final int FEWEST_TYPICAL = 4;

    private static final double DAYS_A_YEAR = 365;

    /**
     * The periods that a park file asks for.
     *
     * @throws BadInput if its period has too few whole days for them
     */
    public static Periods of(Study study, Planning.Days days, long seed) {
        return switch (days.kind()) {
            case WHOLE_PERIOD -> whole(study);
            case NAMED -> named(study, days.named());
            case TYPICAL -> typical(study, days.count(), seed);
            case SCENARIOS -> scenarios(study, days, seed);
        };
    }

    /** How often the whole period goes into a year. */
    public static double timesAYear(Timeline timeline) {
        return 24 * DAYS_A_YEAR / timeline.stepHours() / timeline.steps();
    }

    public static Periods whole(Study study) {
        Timeline timeline = study.park().timeline();
        return of(
                study,
                List.of(period(study, 0, timeline.steps(), timesAYear(timeline))),
                List.of("the whole period"),
                false,
                months -> months.covered((from, to) -> List.of(new BillingMonths.Stand(0, from, to, 1))));
    }

    private static Periods of(
            Study study,
            List<SizingModel.Period> all,
            List<String> labels,
            boolean days,
            Function<BillingMonths, BillingYear> year) {
        Map<Integer, BillingYear> years = new TreeMap<>();
        study.park()
                .devicesWith(Device::asTrader)
                .forEach((d, grid) -> grid.tariff().stream()
                        .findFirst()
                        .ifPresent(component -> years.put(
                                d,
                                year.apply(new BillingMonths(
                                        study,
                                        component.inFull().calendar(study.park().timeline()),
                                        all)))));
        return new Periods(all, labels, days, years);
    }

    private static SizingModel.Period period(Study study, int from, int to, double weight) {
        return new SizingModel.Period(
                study.park().timeline().part(from, to),
                Outlook.ofSteps(0, study.series().moments(from, to)),
                weight);
    }

    private static Periods named(Study study, List<Planning.NamedDay> days) {
        Timeline timeline = study.park().timeline();
        return of(
                study,
                days.stream()
                        .map(day -> {
                            int from = timeline.stepFrom(day.date());
                            return period(study, from, timeline.nextDay(from), day.weight());
                        })
                        .toList(),
                days.stream().map(day -> day.date().toString()).toList(),
                true,
                months -> months.weighted(days.stream()
                        .map(day -> Set.of(day.date().getMonthValue() - 1))
                        .toList()));
    }

    /** The first step of each local day that has the usual length. */
    private static int[] wholeDays(Timeline timeline) {
        int day = timeline.stepsIn(Durations.DAY);
        int[] starts = IntStream.iterate(0, step -> step + day <= timeline.steps(), timeline::nextDay)
                .filter(step -> timeline.nextDay(step) - step == day)
                .toArray();
        if (starts.length < 2) {
            throw new BadInput("Typical days and scenarios are made from whole days, and the period has "
                    + starts.length + ". Lengthen it, or remove planning.days.");
        }
        return starts;
    }

    private static Scenarios profiles(Study study, int[] starts) {
        int day = study.park().timeline().stepsIn(Durations.DAY);
        return new Scenarios(Arrays.stream(starts)
                .mapToObj(first -> study.series().moments(first, first + day).stream()
                        .map(Moment::values)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new));
    }

    /**
     * Picks typical days. The day of each bus's peak load is kept, and represents only itself. The other days are
     * clustered by k-means, and the day nearest to a cluster's mean represents that cluster.
     */
    private static Periods typical(Study study, int count, long seed) {
        Timeline timeline = study.park().timeline();
        int day = timeline.stepsIn(Durations.DAY);
        int[] starts = wholeDays(timeline);
        SortedMap<Integer, Integer> standsFor = new TreeMap<>();
        for (int b = 0; b < study.park().buses().size(); b++) {
            int bus = b;
            ToDoubleFunction<Integer> peak = first -> study.series().moments(first, first + day).stream()
                    .mapToDouble(at -> study.park().loadKw(at)[bus])
                    .max()
                    .orElse(0);
            Arrays.stream(starts)
                    .boxed()
                    .max(Comparator.comparingDouble(peak))
                    .filter(first -> peak.applyAsDouble(first) > 0)
                    .ifPresent(first -> standsFor.put(first, 1));
        }
        Set<Integer> peaks = Set.copyOf(standsFor.keySet());
        NavigableMap<Integer, Integer> typicalOf = new TreeMap<>();
        peaks.forEach(first -> typicalOf.put(first, first));
        int[] others =
                Arrays.stream(starts).filter(first -> !peaks.contains(first)).toArray();
        if (others.length > 0) {
            double[][] points = profiles(study, others).points();
            KMeans best = (count > 0 ? IntStream.of(count) : IntStream.rangeClosed(FEWEST_TYPICAL, MOST_TYPICAL))
                    .mapToObj(k -> KMeans.of(points, k, seed))
                    .map(grouped -> Map.entry(grouped, grouped.silhouette(points)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            IntStream.range(0, best.centres().length)
                    .filter(group -> best.members(group).length > 0)
                    .forEach(group -> {
                        int typical = others[best.typical(points, group)];
                        standsFor.put(typical, best.members(group).length);
                        Arrays.stream(best.members(group)).forEach(member -> typicalOf.put(others[member], typical));
                    });
        }
        List<Integer> chosen = List.copyOf(standsFor.keySet());
        BillingMonths.Cover cover = (from, to) -> typicalOf.subMap(from, to).values().stream()
                .collect(Collectors.groupingBy(chosen::indexOf, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(times -> new BillingMonths.Stand(times.getKey(), 0, day, (double) times.getValue()))
                .toList();
        return of(
                study,
                standsFor.entrySet().stream()
                        .map(one -> period(
                                study, one.getKey(), one.getKey() + day, one.getValue() * DAYS_A_YEAR / starts.length))
                        .toList(),
                standsFor.keySet().stream()
                        .map(first -> timeline.local(first).toLocalDate() + (peaks.contains(first) ? ", a peak" : ""))
                        .toList(),
                true,
                months -> months.covered(cover));
    }

    /**
     * Scenario days as in Liu et al. (2022): for each season, Monte Carlo draws from distributions fitted to its days,
     * reduced by k-means. Series that are known in advance take their values from the season's most typical day.
     */
    private static Periods scenarios(Study study, Planning.Days days, long seed) {
        Timeline timeline = study.park().timeline();
        int[] starts = wholeDays(timeline);
        List<Series> series = study.series().series();
        List<SizingModel.Period> periods = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        List<Set<Integer>> seasons = new ArrayList<>();
        for (String season : List.of("Dec-Feb", "Mar-May", "Jun-Aug", "Sep-Nov")) {
            int[] own = Arrays.stream(starts)
                    .filter(first -> timeline.local(first).getMonthValue() % 12 / 3 == "DMJS".indexOf(season.charAt(0)))
                    .toArray();
            if (own.length == 0) {
                continue;
            }
            Scenarios observed = profiles(study, own);
            int usual = own[KMeans.of(observed.points(), 1, seed).typical(observed.points(), 0)];
            Timeline day = timeline.part(usual, timeline.nextDay(usual));
            Scenarios drawn = observed.fitted(study.park(), days.samples(), seed + usual);
            for (double[][] sample : drawn.values()) {
                IntStream.range(0, sample.length)
                        .forEach(t -> Arrays.setAll(
                                sample[t],
                                s -> series.get(s).isUncertain()
                                                && series.get(s).accepts().test(sample[t][s])
                                        ? sample[t][s]
                                        : series.get(s).at(usual + t)));
            }
            int number = 0;
            for (Scenarios.Weighted scenario : drawn.reduced(days.count(), seed)) {
                periods.add(new SizingModel.Period(
                        day,
                        Outlook.of(day, IntStream.rangeClosed(0, day.steps()).toArray(), scenario.values(), List.of()),
                        scenario.weight() * own.length * DAYS_A_YEAR / starts.length));
                labels.add(season + ", scenario " + ++number);
                seasons.add(IntStream.range(0, 12)
                        .filter(month -> (month + 1) % 12 / 3 == "DMJS".indexOf(season.charAt(0)))
                        .boxed()
                        .collect(Collectors.toSet()));
            }
        }
        return of(study, periods, labels, true, months -> months.weighted(seasons));
    }

    public List<Moment> moments() {
        return all.stream().flatMap(period -> period.outlook().slots().stream()).toList();
    }
}
