package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.physics.TariffAccounts;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The slots over which a grid is billed: those of a window, or those that stand for a year.
 *
 * @param imports by slot, its variables; -1 in {@code exports} if it cannot export
 * @param contract the variable for the contracted demand, or -1 if that is given
 * @param rolls whether the model should keep its size from one window to the next
 */
record BilledSlots(
        TariffAccounts accounts,
        List<BillingTime> times,
        int[] imports,
        int[] exports,
        LeastImport least,
        int contract,
        boolean rolls) {
    /** The slots from {@code from} up to {@code to}. */
    record Run(int from, int to) {}

    Run all() {
        return new Run(0, times.size());
    }

    /** Cuts a run where a period ends. */
    List<Run> byPeriod(Run run, BillingPeriod period) {
        List<Run> runs = new ArrayList<>();
        for (int from = run.from(), to = from + 1; to <= run.to(); to++) {
            if (to == run.to() || times.get(to).key(period) != times.get(from).key(period)) {
                runs.add(new Run(from, to));
                from = to;
            }
        }
        return runs;
    }

    /**
     * The share of the rest of a period that a run covers. A window stands for all of that rest: its energy is scaled up by this share, and the
     * bill scaled down. So it sees the tier that the month will end in, and pays only its own part of a peak that serves the rest too.
     */
    double share(Run run, BillingPeriod period) {
        BillingTime first = times.get(run.from());
        if (first.standIn() != null || run.to() < times.size()) {
            return 1;
        }
        Timeline timeline = first.timeline();
        long from = first.moment().epochSecond();
        return Math.min(
                1,
                (double) (end() - from)
                        / (double) (Math.min(
                                        accounts.calendar().end(period, first), timeline.epochSecond(timeline.steps()))
                                - from));
    }

    private long end() {
        Moment last = times.get(times.size() - 1).moment();
        return last.epochSecond() + last.seconds();
    }

    /** Whether the park goes on after the last slot. */
    boolean goesOn() {
        BillingTime last = times.get(times.size() - 1);
        return last.standIn() == null
                && end() < last.timeline().epochSecond(last.timeline().steps());
    }

    /** The least net import of a run, scaled up as {@link #share} says. */
    double leastKwh(Run run, BillingPeriod period) {
        return least.kwh(times, run, period) / share(run, period);
    }

    /** The energy of some flows over a run, each kWh times a factor. */
    LinearExpression kwh(int[] flows, Run run, BillingPeriod period, ToDoubleFunction<BillingTime> factor) {
        LinearExpression sum = new LinearExpression();
        for (int slot = run.from(); slot < run.to(); slot++) {
            if (flows[slot] >= 0) {
                sum.add(flows[slot], times.get(slot).hoursIn(period) * factor.applyAsDouble(times.get(slot)));
            }
        }
        return sum;
    }
}
