package io.parktwin.internal.dispatch.longrange;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.park.Allowance;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.formulation.Relaxation;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Solver;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Plans up to a year ahead, coarsely, as one linear program. It tells a window where a slow store should stand at its end, how much of a
 * quota to use, and whether a unit will still be wanted.
 */
final class SeasonPlanner {
    private static final int HOUR = 3600;
    private static final int NEAR_DAYS = 6;
    private static final int YEAR_DAYS = 366;
    private static final int PARTS_A_DAY = 6;
    /** A window pays this share more than the plan's price, or gets that much less, for straying from the plan. */
    private static final double STIFFNESS = 0.02;

    private final Park park;
    private final Timeline timeline;
    private final int day;
    private final List<Integer> committed;
    private final boolean hasQuota;

    SeasonPlanner(Park park) {
        this.park = park;
        this.timeline = park.timeline();
        this.day = timeline.stepsIn(Durations.DAY);
        this.committed = IntStream.range(0, park.devices().size())
                .filter(d -> park.devices().get(d).startCost() > 0)
                .boxed()
                .toList();
        this.hasQuota = !park.devicesWith(Device::asAllowance).isEmpty();
    }

    /** The plan, which gives the endings for any window that begins in some states. */
    interface Season {
        Guidance.Endings endings(Outlook window, List<State> states);
    }

    /** Reads what it needs now, and solves when it is asked. The answer serves the windows that begin before the step {@code until}. */
    Supplier<Season> prepare(FarFuture future, Outlook window, List<State> states, int until) {
        List<Integer> slow = park.devicesWith(Device::asStore).entrySet().stream()
                .filter(store -> isSlow(store.getValue(), window, future.isCertain()))
                .map(Map.Entry::getKey)
                .toList();
        if (window.endStep() == timeline.steps() || (slow.isEmpty() && committed.isEmpty() && !hasQuota)) {
            return () -> (later, then) -> Guidance.Endings.NONE;
        }
        Outlook outlook = outlook(
                future, window.firstStep(), until + window.endStep() - window.firstStep(), hasQuota || !slow.isEmpty());
        boolean certain = future.isCertain();
        return () -> {
            try (Solver solver = LpFirst.forRepeats()) {
                return new Plan(
                        outlook,
                        states,
                        Relaxation.of(park, outlook, states, Guidance.NONE, false, solver),
                        slow,
                        certain);
            }
        };
    }

    /** Whether filling or emptying it takes so much of a window that the window alone cannot judge it. A guess at the days after
     * the window helps only a store that needs more than the whole window. */
    private boolean isSlow(Store store, Outlook window, boolean certain) {
        double hours = (window.endStep() - window.firstStep()) * timeline.stepHours();
        double kw = Math.min(store.charge().maxKw(), store.discharge().maxKw());
        double loadKw = window.slots().stream()
                .mapToDouble(at -> park.loadKw(at)[store.bus()])
                .max()
                .orElse(0);
        return kw > 0
                && store.maxKwh() - store.minKwh()
                        > hours * (certain ? 0.5 : 1) * (loadKw > 0 ? Math.min(kw, loadKw) : kw);
    }

    /** Hours while windows can end, then parts of days, and then weeks and months that each are one long day. */
    private Outlook outlook(FarFuture future, int first, int lastWindowEnd, boolean far) {
        int end = (int) Math.min(timeline.steps(), (long) lastWindowEnd + (long) (far ? YEAR_DAYS : NEAR_DAYS) * day);
        int nearEnd = Math.min(end, timeline.nextDay(Math.min(end, lastWindowEnd + (NEAR_DAYS - 1) * day)));
        List<Integer> edges = new ArrayList<>(List.of(first));
        List<double[]> values = new ArrayList<>();
        for (int step = first; step < nearEnd; step = edges.get(edges.size() - 1)) {
            int length = timeline.stepsIn(step < lastWindowEnd ? HOUR : Durations.DAY / PARTS_A_DAY);
            edges.add(Math.min(Math.min(nearEnd, timeline.nextDay(step)), step + length));
            values.add(future.expected(step, edges.get(edges.size() - 1) - step));
        }
        for (int step = nearEnd; step < end; step = edges.get(edges.size() - 1)) {
            int monthEnd = Math.min(end, timeline.stepFrom(timeline.monthEnd(step)));
            addLongDay(
                    future,
                    step,
                    step - first < 28 * day && monthEnd - step > 10 * day ? step + 7 * day : monthEnd,
                    edges,
                    values);
        }
        return Outlook.of(
                timeline,
                edges.stream().mapToInt(Integer::intValue).toArray(),
                values.toArray(double[][]::new),
                List.of());
    }

    /** Adds some days as one: first all their nights, then all their mornings, and so on. That keeps cheap and dear hours apart. */
    private void addLongDay(FarFuture future, int from, int to, List<Integer> edges, List<double[]> values) {
        int days = Math.round((float) (to - from) / day);
        int parts = days == 0 ? 1 : Math.min(PARTS_A_DAY, Math.min(day, to - from));
        for (int part = 0; part < parts; part++) {
            int offset = part * day / parts;
            int length = (part + 1) * day / parts - offset;
            List<double[]> each = IntStream.range(0, Math.max(1, days))
                    .mapToObj(d -> Math.min(to - 1, from + d * day + offset))
                    .map(step -> future.expected(step, Math.min(length, to - step)))
                    .toList();
            values.add(IntStream.range(0, each.get(0).length)
                    .mapToDouble(s ->
                            each.stream().mapToDouble(one -> one[s]).average().orElseThrow())
                    .toArray());
            edges.add(part + 1 == parts ? to : from + (int) ((long) (to - from) * (offset + length) / day));
        }
    }

    private final class Plan implements Season {
        private final Outlook outlook;
        private final List<State> start;
        private final Relaxation answer;
        private final List<Integer> slow;
        private final boolean certain;

        Plan(Outlook outlook, List<State> start, Relaxation answer, List<Integer> slow, boolean certain) {
            this.outlook = outlook;
            this.start = start;
            this.answer = answer;
            this.slow = slow;
            this.certain = certain;
        }

        @Override
        public Guidance.Endings endings(Outlook window, List<State> states) {
            if (window.endStep() >= outlook.endStep()) {
                return Guidance.Endings.NONE;
            }
            int slot = outlook.slotOf(window.endStep() - 1);
            double elapsed = (double) (window.endStep() - outlook.edges()[slot]) / outlook.stepsIn(slot);
            Guidance.Endings endings = new Guidance.Endings(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
            for (int d : slow) {
                double[] kwh = answer.plans().get(d).levelKwh();
                endings.stores()
                        .put(
                                d,
                                target(
                                        kwh[slot] + elapsed * (kwh[slot + 1] - kwh[slot]),
                                        answer.plans().get(d).storedWorth()[slot]));
            }
            answer.quotaUse()
                    .forEach((d, use) -> endings.quotas()
                            .put(
                                    d,
                                    quota(
                                            d,
                                            Arrays.stream(use, 0, slot).sum() + elapsed * use[slot],
                                            window,
                                            (State.Used) states.get(d))));
            committed.forEach(d -> endings.running()
                    .put(d, running(d, outlook.slotOf(window.endStep()), (State.Units) states.get(d))));
            return endings;
        }

        private Guidance.Target target(double amount, double worth) {
            // Present load comes before a shortage that is only expected.
            double price = Math.min(worth, park.unservedPrice() / 2);
            double margin = STIFFNESS * Math.abs(price) + 1e-6;
            return new Guidance.Target(amount, price - margin, price + margin);
        }

        /** Where a later use is no better, the plan may put it off for ever. So unless the future is certain, a window gets at least its even share. */
        private Guidance.Target quota(int device, double plannedUse, Outlook window, State.Used used) {
            Allowance quota = park.devices().get(device).asAllowance().orElseThrow();
            int year = timeline.local(window.firstStep()).getYear();
            int yearEnd = Math.min(timeline.steps(), timeline.stepFrom(LocalDate.of(year + 1, 1, 1)));
            double even = (quota.limit() - used.in(year))
                    * (window.endStep() - window.firstStep())
                    / (yearEnd - window.firstStep());
            double planned = plannedUse - (used.in(year) - ((State.Used) start.get(device)).in(year));
            return target(
                    certain ? planned : Math.max(planned, even),
                    answer.plans().get(device).storedWorth()[0]);
        }

        /** A unit that the plan runs after the window saves a start if it runs already. Of equal units, those that run now come first. */
        private double[] running(int device, int slot, State.Units now) {
            long wanted = answer.plans().get(device).setPoints(slot).stream()
                    .filter(SetPoint::running)
                    .count();
            double[] worth = new double[now.units().size()];
            IntStream.range(0, worth.length)
                    .boxed()
                    .sorted(Comparator.comparing(c -> !now.units().get(c).running()))
                    .limit(wanted)
                    .forEach(c -> worth[c] = park.devices().get(device).startCost());
            return worth;
        }
    }
}
