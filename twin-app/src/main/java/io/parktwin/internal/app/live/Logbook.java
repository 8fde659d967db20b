package io.parktwin.internal.app.live;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a control room keeps at hand of the past: the last day in some hundred stretches, and today's sums against their plan. Any thread may read it. */
public final class Logbook {
    private static final int STRETCHES = 288;

    /**
     * The means over some steps.
     *
     * @param kw by device and port
     * @param last the last of those steps
     */
    public record Stretch(int first, int steps, double[][] kw, double[] series, SettledStep last) {}

    /** A cost, and the CO2 that goes with it. */
    public record Sum(double cost, double co2Kg) {
        static final Sum ZERO = new Sum(0, 0);

        Sum plus(SettledStep step, Park park, double share) {
            return new Sum(
                    cost + share * step.costs(park).total(),
                    co2Kg
                            + share
                                    * step.entries().stream()
                                            .mapToDouble(entry -> entry.bill().co2Kg())
                                            .sum());
        }
    }

    /** The local day so far, what was planned for that part as it began, and for all of it. */
    public record Today(Sum realized, Sum planned, Sum plannedWholeDay) {}

    private final Park park;
    private final int stepsPerStretch;
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private int dayEnd;
    private int next;
    private Sum realized = Sum.ZERO;
    private Sum planned = Sum.ZERO;
    private List<SettledStep> plan = List.of();

    Logbook(Park park) {
        this.park = park;
        this.stepsPerStretch = Math.max(1, park.timeline().stepsIn(Durations.DAY) / STRETCHES);
    }

    /** Begins a step. The schedule in force becomes the day's plan if there is none that reaches this far. */
    synchronized void begin(int step, Status.@Nullable Planned inForce) {
        if (step >= dayEnd) {
            dayEnd = park.timeline().nextDay(step);
            realized = Sum.ZERO;
            planned = Sum.ZERO;
            plan = List.of();
        }
        next = step;
        if (inForce != null && (plan.isEmpty() || end(plan.get(plan.size() - 1)) <= step)) {
            plan = inForce.slots(park);
        }
    }

    private int end(SettledStep slot) {
        return slot.step() + slot.moment().seconds() / park.timeline().stepSeconds();
    }

    private Sum planned(Sum sum, int from, int to) {
        Sum total = sum;
        for (SettledStep slot : plan) {
            int steps = Math.min(to, end(slot)) - Math.max(from, slot.step());
            total = steps > 0 ? total.plus(slot, park, (double) steps / (end(slot) - slot.step())) : total;
        }
        return total;
    }

    /** A step that had no plan counts as planned. */
    synchronized void settled(SettledStep step) {
        begin(step.step(), null);
        next++;
        realized = realized.plus(step, park, 1);
        planned = plan.isEmpty() ? planned.plus(step, park, 1) : planned(planned, step.step(), next);
        Stretch open = stretches.peekLast();
        boolean joins = open != null && open.first() / stepsPerStretch == step.step() / stepsPerStretch;
        Stretch before = joins
                ? stretches.removeLast()
                : new Stretch(step.step(), 0, new double[step.entries().size()][], new double[0], step);
        double[][] kw = new double[step.entries().size()][];
        Arrays.setAll(
                kw,
                d -> mean(
                        before.kw()[d],
                        before.steps(),
                        step.entries().get(d).flow().kw()));
        stretches.add(new Stretch(
                before.first(),
                before.steps() + 1,
                kw,
                mean(before.series(), before.steps(), step.moment().values()),
                step));
        stretches.removeIf(old -> old.first() < next - park.timeline().stepsIn(Durations.DAY));
    }

    private static double[] mean(double[] before, int count, double[] more) {
        return count == 0
                ? more
                : IntStream.range(0, more.length)
                        .mapToDouble(i -> before[i] + (more[i] - before[i]) / (count + 1))
                        .toArray();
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
