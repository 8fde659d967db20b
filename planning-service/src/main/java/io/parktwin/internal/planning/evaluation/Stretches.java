package io.parktwin.internal.planning.evaluation;

import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Convertibility;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.planning.Backtest;
import io.parktwin.internal.planning.Comparison;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Evaluates a run that has gaps. Each unbroken stretch is judged on its own, and the results are added up. */
public final class Stretches {
    private Stretches() {}

    /** The stretches are of one study, and in order of time. */
    public static Evaluation evaluate(List<Operation> stretches, List<Evaluation.Gap> gaps, Convertibility index) {
        List<Evaluation> parts =
                stretches.stream().map(one -> Evaluation.of(one, index)).toList();
        Park park = stretches.get(0).study().park();
        Indicators indicators = parts.size() == 1 ? parts.get(0).indicators() : new Indicators(park.plant());
        if (parts.size() > 1) {
            stretches.forEach(one -> one.steps().accept(indicators));
        }
        SortedMap<LocalDate, Evaluation.Day> days = new TreeMap<>();
        parts.forEach(part -> part.days()
                .forEach(day -> days.merge(
                        day.date(),
                        day,
                        (a, b) -> new Evaluation.Day(
                                a.date(),
                                a.planned().plus(b.planned()),
                                a.realized().plus(b.realized()),
                                a.perfect().plus(b.perfect())))));
        return new Evaluation(
                park.over(park.timeline()
                        .part(
                                stretches.get(0).from(),
                                stretches.get(stretches.size() - 1).to())),
                List.copyOf(days.values()),
                causes(parts, List.copyOf(days.keySet())),
                parts.stream()
                        .flatMap(part -> part.forecasts().stream())
                        .collect(Collectors.groupingBy(Backtest::series, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(Backtest::joined)
                        .toList(),
                indicators,
                Collections.max(
                                parts,
                                Comparator.comparingInt(
                                        part -> part.park().timeline().steps()))
                        .convertibility(),
                parts.stream().allMatch(Evaluation::proven),
                parts.stream().mapToDouble(Evaluation::perfectUnserved).sum(),
                parts.stream()
                        .map(Evaluation::comparison)
                        .reduce(Comparison::plus)
                        .orElseThrow(),
                gaps);
    }

    private static List<Cause> causes(List<Evaluation> parts, List<LocalDate> dates) {
        Map<String, Cause> all = new LinkedHashMap<>();
        for (Evaluation part : parts) {
            for (Cause cause : part.causes()) {
                double[] byDay = all.computeIfAbsent(
                                cause.name(), name -> new Cause(name, cause.label(), new double[dates.size()]))
                        .byDay();
                IntStream.range(0, part.days().size())
                        .forEach(day -> byDay[dates.indexOf(part.days().get(day).date())] += cause.byDay()[day]);
            }
        }
        return List.copyOf(all.values());
    }

    /** The states in which a step after a gap began. Units and bills go on from before the gap, and a store's level is worked back from the step's end. */
    public static List<State> statesBefore(Park park, SettledStep step, SettledStep beforeGap) {
        long skipped =
                (long) (step.step() - beforeGap.step() - 1) * park.timeline().stepSeconds();
        Ledger ledger = new Ledger(park.plant());
        return IntStream.range(0, park.devices().size())
                .mapToObj(d -> {
                    Flow flow = step.entries().get(d).flow();
                    Store store = park.actual().get(d).asStore().orElse(null);
                    if (store == null || !(flow.state() instanceof State.Level end)) {
                        State carried = beforeGap.states().get(d).afterGap(skipped);
                        return park.devices().get(d).asTrader().isEmpty()
                                ? carried
                                : ledger.physics(d).afterUnseen(step.moment(), carried, skipped, flow.kw()[0]);
                    }
                    double hours = step.moment().hours();
                    double drawnKwh = hours
                            * (flow.kw()[0] > 0
                                    ? flow.kw()[0] / store.discharge().efficiency()
                                    : flow.kw()[0] * store.charge().efficiency());
                    return new State.Level(Math.max(
                            0, Math.min(store.capacityKwh(), (end.kwh() + drawnKwh) / store.retention(hours))));
                })
                .toList();
    }
}
