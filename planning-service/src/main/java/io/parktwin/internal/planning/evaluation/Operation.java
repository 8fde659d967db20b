package io.parktwin.internal.planning.evaluation;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.Measured;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How a park was run over some steps.
 *
 * @param study with each series as it turned out, and as it was foreseen
 * @param start the states before the step {@code from}
 * @param sequel the step, at or after {@code to}, up to which the perfect-foresight schedule looks, and the states
 *     there
 * @param steps hands the settled steps to a listener
 * @param schedules the schedule that was in force in a step, if any was
 */
public record Operation(
        Study study,
        Operator operator,
        int from,
        int to,
        List<State> start,
        Sequel sequel,
        Consumer<StepListener> steps,
        IntFunction<Optional<Schedule>> schedules,
        List<ManualOverride> overrides) {
    /** The states in which the park was before some later step. */
    public record Sequel(int step, List<State> states) {}

    /** Who decided the set-points. */
    public enum Operator {
        DISPATCHER,
        /** The dispatcher, for devices of which some were real. */
        LIVE,
        RULES,
        WHOLE_PERIOD,
        /** Anyone but Parktwin. */
        OTHER
    }

    /** A park's period as its meters recorded it. Loads count as served, and unmetered devices balance the buses. */
    public static Operation measured(Study read, Map<Integer, Measured> meters) {
        Set<Integer> used = read.park().seriesInUse();
        Study study = read.knowing(IntStream.range(0, read.series().series().size())
                        .filter(s -> !used.contains(s))
                        .boxed()
                        .toList())
                .of(read.park().modelled());
        Park park = study.park();
        int steps = park.timeline().steps();
        List<State> start = new ArrayList<>(Physics.initialStates(park));
        meters.forEach((d, meter) -> {
            double kwh = meter.gauge().at(study.series().moment(0));
            start.set(
                    d,
                    Double.isNaN(kwh) ? start.get(d) : Physics.of(park).get(d).gauged(kwh));
        });
        Consumer<StepListener> play = listener -> {
            Ledger ledger = new Ledger(park);
            List<State> states = start;
            for (int step = 0; step < steps; step++) {
                SettledStep settled = measured(study, ledger, meters, step, states);
                listener.settled(settled);
                states = settled.states();
            }
        };
        AtomicReference<List<State>> end = new AtomicReference<>(start);
        play.accept(step -> end.set(step.states()));
        return new Operation(
                study,
                Operator.OTHER,
                0,
                steps,
                start,
                new Sequel(steps, requireNonNull(end.get())),
                play,
                step -> Optional.empty(),
                List.of());
    }

    private static SettledStep measured(
            Study study, Ledger ledger, Map<Integer, Measured> meters, int step, List<State> states) {
        Moment now = study.series().moment(step);
        boolean last = step + 1 == study.park().timeline().steps();
        List<Offer> offers = ledger.offers(now, states);
        List<Flow> flows = new ArrayList<>();
        for (int d = 0; d < offers.size(); d++) {
            Measured meter = meters.get(d);
            flows.add(
                    meter == null
                            ? ledger.physics(d)
                                    .apply(
                                            now,
                                            offers.get(d),
                                            offers.get(d).controls().stream()
                                                    .map(Control::rest)
                                                    .toList())
                            : ledger.physics(d)
                                    .measured(
                                            now,
                                            states.get(d),
                                            List.of(),
                                            meter.kw().stream()
                                                    .mapToDouble(kw -> kw.at(now))
                                                    .toArray(),
                                            last
                                                    ? Double.NaN
                                                    : meter.gauge()
                                                            .at(study.series().moment(step + 1))));
        }
        Decision decision =
                new Decision(flows.stream().map(Flow::reached).toList(), Decision.Basis.EXTERNAL, new double[0], null);
        return ledger.settle(step, now, offers, decision, flows, meters.keySet());
    }

    /** Whether a person held a device at some time in a day. */
    boolean wasOverridden(int day) {
        Timeline timeline = study.park().timeline();
        int[] edges = overrides.isEmpty() ? new int[0] : dayEdges();
        return overrides.stream()
                .anyMatch(one -> one.fromMillis() < 1000 * timeline.epochSecond(edges[day + 1])
                        && one.toMillis() > 1000 * timeline.epochSecond(edges[day]));
    }

    /** The first step of each local day of the operation, followed by {@code to}. */
    public int[] dayEdges() {
        return IntStream.concat(
                        IntStream.iterate(from, step -> step < to, study.park().timeline()::nextDay), IntStream.of(to))
                .toArray();
    }
}
