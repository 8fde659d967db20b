package io.parktwin.internal.live.cycle;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Ledger;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.step.ClosedLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a simulated park through each step cycle by cycle, on series that are finer than the step. Its meters are exact, and its devices follow
 * within the cycle.
 */
public final class CyclePlayer implements ClosedLoop.Player, AutoCloseable {
    private final Park park;
    private final SeriesTable fine;
    private final StepListener listener;
    private final Ledger ledger;
    private final Cycle cycle;
    private final int cyclesPerStep;
    private @Nullable Schedule schedule;

    /**
     * Prepares to play.
     *
     * @param fine the park's series over its period, with a step for each cycle
     * @param listener gets each cycle as a step of that timeline
     */
    public CyclePlayer(Park park, SeriesTable fine, StepListener listener) {
        this.park = park;
        this.fine = fine;
        this.listener = listener;
        this.ledger = new Ledger(park.plant());
        this.cyclesPerStep = park.timeline().stepSeconds() / fine.timeline().stepSeconds();
        Map<Integer, Double> driven = IntStream.range(0, park.devices().size())
                .filter(d -> isDriven(park.devices().get(d)))
                .boxed()
                .collect(Collectors.toMap(d -> d, d -> 0.0, Math::min, TreeMap::new));
        this.cycle = new Cycle(
                park,
                new CycleSettings(driven, Set.of(), 1000L * fine.timeline().stepSeconds(), 0, 0));
    }

    private static boolean isDriven(Device device) {
        return device.ports().length > 0 && device.asTrader().isEmpty();
    }

    @Override
    public SettledStep play(Knowledge known, List<State> start, Decision decision) {
        schedule = decision.issued() != null ? decision.issued() : schedule;
        CyclePlan plan = new CyclePlan(
                known.step(), start, known.now(), decision, decision.prices().length > 0 ? schedule : null);
        List<SettledStep> cycles = new ArrayList<>();
        List<State> states = start;
        for (int index = known.step() * cyclesPerStep; cycles.size() < cyclesPerStep; index++) {
            Moment now = fine.moment(index);
            CycleResult result = cycle.run(
                    plan,
                    known.step(),
                    new CycleInput(1000 * now.epochSecond(), now.values(), Map.of(), levels(states)));
            SettledStep settled = ledger.play(index, now, ledger.offers(now, states), commanded(decision, result, now));
            listener.settled(settled);
            cycles.add(settled);
            states = settled.states();
        }
        return StepMeans.of(known.step(), known.now(), decision, cycles).having(known);
    }

    private static Map<Integer, Double> levels(List<State> states) {
        return IntStream.range(0, states.size())
                .filter(d -> states.get(d) instanceof State.Level)
                .boxed()
                .collect(Collectors.toMap(d -> d, d -> ((State.Level) states.get(d)).kwh()));
    }

    /** The cycle tells a load how much to shed, and the ledger wants what it is served. */
    private Decision commanded(Decision decision, CycleResult result, Moment now) {
        List<List<SetPoint>> setPoints = new ArrayList<>(decision.setPoints());
        result.gridKw().forEach((d, kw) -> setPoints.set(d, List.of(SetPoint.of(kw))));
        result.commands()
                .forEach((d, command) -> setPoints.set(
                        d,
                        park.devices()
                                .get(d)
                                .asDemand()
                                .map(load -> List.of(
                                        SetPoint.of(load.demandKw().at(now) - SetPoint.totalKw(command.setPoints()))))
                                .orElse(command.setPoints())));
        return new Decision(setPoints, decision.basis(), new double[0], null);
    }

    @Override
    public void close() {
        cycle.close();
    }
}
