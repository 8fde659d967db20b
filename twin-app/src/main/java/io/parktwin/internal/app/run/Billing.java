package io.parktwin.internal.app.run;

import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.ledger.UtilityBills;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.files.parkfile.LoadedPark;
import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bills of a park's grids.
 *
 * @param source where the imports are from
 * @param bills by grid
 * @param totals of the whole park, if it was dispatched
 * @param missingSteps those of a live run for which the twin was down
 */
public record Billing(
        Park park,
        Source source,
        Map<Integer, List<UtilityBills.Month>> bills,
        Optional<Totals> totals,
        int estimatedSteps,
        int missingSteps) {
    /** Where a bill's imports are from. */
    public enum Source {
        MEASURED,
        DISPATCHED,
        RUN
    }

    /** Bills each step that some work hands to a listener. */
    static Billing of(Park park, Source source, Consumer<StepListener> work) {
        Map<Integer, UtilityBills> bills = new TreeMap<>();
        park.devicesWith(Device::asTrader).forEach((d, grid) -> bills.put(d, new UtilityBills(grid, park.timeline())));
        Totals totals = new Totals(park);
        AtomicInteger estimated = new AtomicInteger();
        IntSummaryStatistics steps = new IntSummaryStatistics();
        work.accept(step -> {
            steps.accept(step.step());
            estimated.addAndGet(
                    bills.keySet().stream().anyMatch(d -> step.estimated().touches(d, park)) ? 1 : 0);
            totals.settled(step);
            bills.forEach((d, own) -> own.add(step, d));
        });
        return new Billing(
                park,
                source,
                months(bills),
                Optional.of(totals).filter(all -> source == Source.DISPATCHED),
                estimated.get(),
                steps.getMax() - steps.getMin() + 1 - (int) steps.getCount());
    }

    private static Map<Integer, List<UtilityBills.Month>> months(Map<Integer, UtilityBills> bills) {
        Map<Integer, List<UtilityBills.Month>> months = new TreeMap<>();
        bills.forEach((d, own) -> months.put(d, own.months()));
        return months;
    }

    /** Bills the grids that have a measured import. If none has, the park is dispatched. */
    public static Billing of(LoadedPark loaded) {
        if (loaded.measured().isEmpty()) {
            return dispatched(loaded);
        }
        Park park = loaded.study().park().plant();
        Map<Integer, UtilityBills> bills = new TreeMap<>();
        loaded.measured().forEach((d, measured) -> {
            UtilityBills own = new UtilityBills(park.devices().get(d).asTrader().orElseThrow(), park.timeline());
            IntStream.range(0, park.timeline().steps())
                    .mapToObj(loaded.study().series()::moment)
                    .forEach(moment -> own.add(moment, measured.kw().get(0).at(moment), State.NONE));
            bills.put(d, own);
        });
        return new Billing(park, Source.MEASURED, months(bills), Optional.empty(), 0, 0);
    }

    /** With the plant at its optimum, as {@code dispatch} has it. */
    private static Billing dispatched(LoadedPark loaded) {
        Study study = loaded.study().ideal();
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        return of(
                study.park().plant(),
                Source.DISPATCHED,
                listener -> new ClosedLoop(study, dispatch.start(), dispatch).runDirectly(listener));
    }

    /** Leaves out the months that end before a period. */
    Billing within(Timeline shown) {
        LocalDate first = shown.local(0).toLocalDate();
        Map<Integer, List<UtilityBills.Month>> kept = new TreeMap<>();
        bills.forEach((d, months) -> kept.put(
                d,
                months.stream()
                        .filter(month -> !month.lastDay().isBefore(first))
                        .toList()));
        return new Billing(park.over(shown), source, kept, totals, estimatedSteps, missingSteps);
    }

    public Stream<UtilityBills.Line> lines() {
        return bills.values().stream().flatMap(List::stream).flatMap(month -> month.lines().stream());
    }

    public double total() {
        return lines().mapToDouble(UtilityBills.Line::amount).sum();
    }
}
