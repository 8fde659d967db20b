package io.parktwin.internal.live;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.DayPlan;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a control room keeps at hand of the past: the last day in some hundred stretches, and today's sums against their plan. Any thread may read it. */
public final class DayHistory {
    private static final int STRETCHES = 288;

    /**
     * The means over some steps.
     *
     * @param kw by device and port
     * @param last the last of those steps
     */
    public record Stretch(int first, int steps, double[][] kw, double[] series, SettledStep last) {
        public static Stretch of(SettledStep step) {
            return new Stretch(
                    step.step(),
                    1,
                    step.entries().stream().map(entry -> entry.flow().kw()).toArray(double[][]::new),
                    step.moment().values(),
                    step);
        }

        /** With one more step in its means. */
        public Stretch with(SettledStep step) {
            double[][] means = new double[kw.length][];
            Arrays.setAll(means, d -> mean(kw[d], step.entries().get(d).flow().kw()));
            return new Stretch(
                    first, steps + 1, means, mean(series, step.moment().values()), step);
        }

        private double[] mean(double[] before, double[] more) {
            return IntStream.range(0, more.length)
                    .mapToDouble(i -> before[i] + (more[i] - before[i]) / (steps + 1))
                    .toArray();
        }
    }

    /** A cost, and the CO2 that goes with it. */
    public record Sum(double cost, double co2Kg) {
        static final Sum ZERO = new Sum(0, 0);

        static Sum of(SettledStep step, Park park) {
            return new Sum(
                    step.costs(park).total(),
                    step.entries().stream()
                            .mapToDouble(entry -> entry.bill().co2Kg())
                            .sum());
        }

        Sum plus(Sum other, double share) {
            return new Sum(cost + share * other.cost, co2Kg + share * other.co2Kg);
        }
    }

    /** The local day so far, what was planned for that part as it began, and for all of it. */
    public record Today(Sum realized, Sum planned, Sum plannedWholeDay) {}

    private final Park park;
    private final Map<Integer, List<DayPlan.Slot>> recalled = new HashMap<>();
    private final int stepsPerStretch;
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private int dayEnd;
    private int next;
    private Sum realized = Sum.ZERO;
    private Sum planned = Sum.ZERO;
    private List<DayPlan.Slot> plan = List.of();

    DayHistory(Park park) {
        this.park = park;
        this.stepsPerStretch = Math.max(1, park.timeline().stepsIn(Durations.DAY) / STRETCHES);
    }

    /**
     * Begins a step. The schedule in force becomes the day's plan if there is none that reaches this far.
     *
     * @return that plan, for {@link #recall}
     */
    synchronized Optional<DayPlan> begin(int step, Status.@Nullable Planned inForce) {
        if (step >= dayEnd) {
            dayEnd = park.timeline().nextDay(step);
            realized = Sum.ZERO;
            planned = Sum.ZERO;
            plan = List.of();
        }
        next = step;
        plan = Objects.requireNonNullElse(recalled.remove(step), plan);
        if (inForce == null || (!plan.isEmpty() && plan.get(plan.size() - 1).end() > step)) {
            return Optional.empty();
        }
        plan = inForce.slots(park).stream()
                .map(slot -> {
                    Sum sum = Sum.of(slot, park);
                    return new DayPlan.Slot(
                            slot.step(),
                            slot.step()
                                    + slot.moment().seconds() / park.timeline().stepSeconds(),
                            sum.cost(),
                            sum.co2Kg());
                })
                .toList();
        return Optional.of(new DayPlan(step, plan));
    }

    /** Forgets everything, so that it can be recalled again. */
    synchronized void clear() {
        stretches.clear();
        dayEnd = 0;
    }

    /** Takes a plan that an earlier process logged. Call it before passing on that process's steps. */
    synchronized void recall(DayPlan logged) {
        recalled.put(logged.step(), logged.slots());
    }

    private Sum planned(Sum sum, int from, int to) {
        Sum total = sum;
        for (DayPlan.Slot slot : plan) {
            int steps = Math.min(to, slot.end()) - Math.max(from, slot.first());
            total = steps > 0
                    ? total.plus(new Sum(slot.cost(), slot.co2Kg()), (double) steps / (slot.end() - slot.first()))
                    : total;
        }
        return total;
    }

    /** A step that had no plan counts as planned. */
    synchronized void settled(SettledStep step) {
        begin(step.step(), null);
        next++;
        realized = realized.plus(Sum.of(step, park), 1);
        planned = plan.isEmpty() ? planned.plus(Sum.of(step, park), 1) : planned(planned, step.step(), next);
        Stretch open = stretches.peekLast();
        boolean joins = open != null && open.first() / stepsPerStretch == step.step() / stepsPerStretch;
        stretches.add(joins ? stretches.removeLast().with(step) : Stretch.of(step));
        stretches.removeIf(old -> old.first() < next - park.timeline().stepsIn(Durations.DAY));
    }

    public synchronized List<Stretch> lastDay() {
        return List.copyOf(stretches);
    }

    /** Another object whenever the last day has changed. */
    public synchronized Object version() {
        return Objects.requireNonNullElse(stretches.peekLast(), this);
    }

    public synchronized Today today() {
        return new Today(realized, planned, planned(planned, next, dayEnd));
    }
}
