package io.parktwin.internal.dispatch.longrange;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.PeakCurve;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.PeakCharge;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.ParkPeaks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out what a peak really costs in each billing period that the coming windows touch. */
final class PeakPlanner {
    private static final int WEEKS = 4;
    private static final int SLOT_SECONDS = 900;

    /** One period of the charge that has some number in the park. */
    record Id(int number, long periodEnd) {}

    /** What a peak costs in a window that ends before its period does, and in one that reaches the period's end. */
    record Curves(PeakCurve early, PeakCurve last) {}

    /** A later month that bills a share of the peak, unless it has {@code paid} for more already or needs more itself. */
    private record Later(double share, double paid, List<List<DayPeaks.Day>> scenarios) {}

    private record Question(List<List<DayPeaks.Day>> rest, List<Later> ratchet) {}

    private final Timeline timeline;
    private final ParkPeaks charges;
    private final DayPeaks dayPeaks;
    private final List<State> initial;
    private final List<Flexible> flexible;
    /** For each pattern of when import counts in a day, the edges of the first day that has it. */
    private final Map<List<Object>, List<Integer>> firstDays = new HashMap<>();

    private final Map<LocalDate, List<Integer>> alike = new HashMap<>();

    PeakPlanner(Park park) {
        this.timeline = park.timeline();
        this.charges = new ParkPeaks(park);
        this.dayPeaks = new DayPeaks(park);
        this.flexible = park.devices().stream()
                .flatMap(device -> device.inOutline(timeline.epochSecond(0)).asFlexible().stream())
                .toList();
        this.initial = Physics.initialStates(park.modelled());
    }

    /** Reads what it needs now, and solves when it is asked. The answer serves the windows that begin before the step {@code until}. */
    Supplier<Map<Id, Curves>> prepare(FarFuture future, Outlook window, List<State> states, int until) {
        Map<Id, Question> questions = new HashMap<>();
        Days days = new Days(future, window.slots().get(0), states);
        int end = Math.min(timeline.steps(), until + window.endStep() - window.firstStep());
        for (int step = window.firstStep(); step < end && charges.count() > 0; step = timeline.nextDay(step)) {
            List<PeakCharge> all = days.chargesAt(step);
            for (int number = 0; number < all.size(); number++) {
                PeakCharge charge = all.get(number);
                int from = Math.max(step, window.endStep());
                questions.computeIfAbsent(
                        new Id(number, charge.periodEnd()),
                        id -> new Question(
                                days.scenarios(from, timeline.stepFrom(charge.periodEnd()), WEEKS),
                                days.ratchet(id.number(), charge)));
            }
        }
        boolean certain = future.isCertain();
        return () -> questions.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> answer(entry.getKey().number(), entry.getValue(), certain)));
    }

    private Curves answer(int number, Question question, boolean certain) {
        PeakRisk rest = risk(number, question.rest(), certain);
        List<PeakRisk> months = question.ratchet().stream()
                .map(later -> risk(number, later.scenarios(), certain))
                .toList();
        double highest = rest.highest();
        for (int m = 0; m < months.size(); m++) {
            Later later = question.ratchet().get(m);
            highest = Math.max(
                    highest, Math.max(later.paid(), months.get(m).highest()) / (later.share() > 0 ? later.share() : 1));
        }
        DoubleUnaryOperator billed = demand -> timesBilled(demand, question.ratchet(), months);
        return new Curves(
                PeakRisk.curve(demand -> rest.shareAt(demand) * billed.applyAsDouble(demand), highest),
                PeakRisk.curve(billed, highest));
    }

    /** How often one more unit of a period's peak is paid for. A ratchet bills it again until a later month has a higher peak. */
    private static double timesBilled(double demand, List<Later> ratchet, List<PeakRisk> months) {
        double times = 1;
        double stillHighest = 1;
        for (int m = 0; m < ratchet.size(); m++) {
            double floor = ratchet.get(m).share() * demand;
            times += floor >= ratchet.get(m).paid()
                    ? stillHighest * ratchet.get(m).share() * months.get(m).shareAt(floor)
                    : 0;
            stillHighest *= months.get(m).shareAt(demand);
        }
        return times;
    }

    private PeakRisk risk(int number, List<List<DayPeaks.Day>> scenarios, boolean certain) {
        return new PeakRisk(
                scenarios.stream()
                        .map(days -> days.stream()
                                .map(day -> dayPeaks.of(day)[number])
                                .toList())
                        .toList(),
                certain);
    }

    /** Makes the days of one plan. */
    private final class Days {
        private final FarFuture future;
        private final Moment now;
        private final List<State> states;
        private final Map<List<LocalDate>, DayPeaks.Day> made = new HashMap<>();

        Days(FarFuture future, Moment now, List<State> states) {
            this.future = future;
            this.now = now;
            this.states = states;
        }

        List<PeakCharge> chargesAt(int step) {
            return charges.at(Moment.of(timeline, step, 1, now.values()), states);
        }

        /** The days that some steps touch, once for each past week that stands in for them. */
        List<List<DayPeaks.Day>> scenarios(int from, int to, int mostWeeks) {
            List<LocalDate> dates = IntStream.iterate(from, step -> step < to, timeline::nextDay)
                    .mapToObj(step -> timeline.local(step).toLocalDate())
                    .toList();
            return IntStream.range(0, future.isCertain() ? 1 : future.weeks(mostWeeks))
                    .mapToObj(week -> dates.stream()
                            .map(date -> made.computeIfAbsent(
                                    List.of(date, future.standIn(date, week)), key -> day(date, key.get(1))))
                            .toList())
                    .toList();
        }

        List<Later> ratchet(int number, PeakCharge charge) {
            List<Later> months = new ArrayList<>();
            int from = timeline.stepFrom(charge.periodEnd());
            for (int m = 0; m < charge.ratchet().size() && from < timeline.steps(); m++) {
                PeakCharge later = chargesAt(from).get(number);
                int to = timeline.stepFrom(later.periodEnd());
                months.add(new Later(charge.ratchet().get(m), later.paid(), scenarios(from, to, 1)));
                from = to;
            }
            return months;
        }

        private DayPeaks.Day day(LocalDate date, LocalDate standIn) {
            List<Integer> edges = edges(date);
            int back = timeline.stepFrom(date) - timeline.stepFrom(standIn);
            List<Double> values = new ArrayList<>();
            for (int t = 0; t + 1 < edges.size(); t++) {
                Arrays.stream(future.repeating(edges.get(t), edges.get(t + 1) - edges.get(t), back))
                        .forEach(values::add);
            }
            // A price that creeps from day to day would have every day solved again.
            List<Double> prices = chargesAt(Math.max(timeline.stepAt(now.epochSecond()), edges.get(0))).stream()
                    .map(charge -> new BigDecimal(charge.price())
                            .round(new MathContext(2))
                            .doubleValue())
                    .toList();
            return new DayPeaks.Day(firstAlike(date), values, prices);
        }

        private List<Integer> edges(LocalDate date) {
            int end = Math.min(timeline.steps(), timeline.stepFrom(date.plusDays(1)));
            int slot = timeline.stepsIn(SLOT_SECONDS);
            return IntStream.concat(
                            IntStream.iterate(
                                    Math.max(0, timeline.stepFrom(date)), step -> step < end, step -> step + slot),
                            IntStream.of(end))
                    .boxed()
                    .toList();
        }

        /** The edges of the period's first day on which import counts, and jobs come, at the same times. Days that repeat are then solved once. */
        private List<Integer> firstAlike(LocalDate date) {
            double[] ones = new double[now.values().length];
            Arrays.fill(ones, 1);
            for (LocalDate next = timeline.local(0).toLocalDate().plusDays(alike.size());
                    !next.isAfter(date);
                    next = next.plusDays(1)) {
                List<Integer> edges = edges(next);
                List<Object> pattern = new ArrayList<>();
                for (int t = 0; t + 1 < edges.size(); t++) {
                    Moment at = Moment.of(timeline, edges.get(t), edges.get(t + 1) - edges.get(t), ones);
                    charges.at(at, initial).forEach(charge -> pattern.add(List.of(at.seconds(), charge.weight())));
                }
                long start = timeline.epochSecond(edges.get(0));
                flexible.forEach(demand ->
                        pattern.add(demand.sessions(start, timeline.epochSecond(edges.get(edges.size() - 1))).stream()
                                .map(job -> job.arrival() - start)
                                .toList()));
                alike.put(next, firstDays.computeIfAbsent(pattern, key -> edges));
            }
            return requireNonNull(alike.get(date));
        }
    }
}
