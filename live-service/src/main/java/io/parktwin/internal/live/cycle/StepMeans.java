package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Sums up the cycles of a step: its flows are their means, its bills their sums, and its states those of the last. */
final class StepMeans {
    private StepMeans() {}

    static SettledStep of(int step, Moment moment, Decision decision, List<SettledStep> cycles) {
        SettledStep last = cycles.get(cycles.size() - 1);
        return new SettledStep(
                step,
                moment,
                decision,
                IntStream.range(0, last.entries().size())
                        .mapToObj(d -> entry(cycles.stream()
                                .map(cycle -> cycle.entries().get(d))
                                .toList()))
                        .toList(),
                IntStream.range(0, last.balances().size())
                        .mapToObj(bus -> balance(cycles.stream()
                                .map(cycle -> cycle.balances().get(bus))
                                .toList()))
                        .toList(),
                List.of());
    }

    private static SettledStep.Entry entry(List<SettledStep.Entry> all) {
        Flow last = all.get(all.size() - 1).flow();
        double[] kw = IntStream.range(0, last.kw().length)
                .mapToDouble(port -> mean(all, entry -> entry.flow().kw()[port]))
                .toArray();
        // A unit that ran in any cycle counts as running, in the last mode that it had.
        List<SetPoint> reached = IntStream.range(0, last.reached().size())
                .mapToObj(c -> new SetPoint(
                        all.stream()
                                .map(entry -> entry.flow().reached().get(c))
                                .reduce((earlier, later) -> later.running() ? later : earlier)
                                .orElseThrow()
                                .mode(),
                        mean(all, entry -> entry.flow().reached().get(c).kw())))
                .toList();
        return new SettledStep.Entry(
                new Flow(kw, reached, last.state()),
                all.stream().map(SettledStep.Entry::bill).reduce(Bill.ZERO, Bill::plus));
    }

    private static SettledStep.Balance balance(List<SettledStep.Balance> all) {
        return new SettledStep.Balance(
                mean(all, SettledStep.Balance::unservedKw),
                mean(all, SettledStep.Balance::missingKw),
                mean(all, SettledStep.Balance::spilledKw),
                0,
                all.stream()
                        .map(SettledStep.Balance::limits)
                        .filter(limits -> !limits.isEmpty())
                        .findFirst()
                        .orElse(List.of()));
    }

    private static <T> double mean(List<T> all, ToDoubleFunction<T> value) {
        return all.stream().mapToDouble(value).average().orElseThrow();
    }
}
