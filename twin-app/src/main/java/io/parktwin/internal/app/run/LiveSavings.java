package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.Comparison;
import io.parktwin.internal.planning.evaluation.Operation;
import io.parktwin.internal.planning.evaluation.Savings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a live run has saved, by calendar month. A month that is over is worked out once. It is for one thread. */
public final class LiveSavings {
    private final Park park;
    private final Map<Integer, Optional<Comparison>> closed = new HashMap<>();

    public LiveSavings(Park park) {
        this.park = park;
    }

    /** In the month that holds a step; empty if the run has nothing of it. */
    public Optional<Comparison> inMonthOf(int step, RunReader reader) {
        Timeline timeline = park.timeline();
        int from = Math.max(0, timeline.stepFrom(timeline.monthStart(step)));
        int to = timeline.stepFrom(timeline.monthEnd(step));
        return to <= reader.committedSteps()
                ? closed.computeIfAbsent(from, key -> between(from, to, reader))
                : between(from, to, reader);
    }

    private Optional<Comparison> between(int from, int to, RunReader reader) {
        return Optional.of(StoredStretches.within(reader, from, to))
                .filter(found -> !found.stretches().isEmpty())
                .map(found -> Savings.of(
                        found.operations(new Study(park, found.series()), Operation.Operator.LIVE, List.of())));
    }

    /** Over all that the store has of the present park. */
    public Optional<Comparison> toDate(RunReader reader) {
        Timeline timeline = park.timeline();
        int end = reader.committedSteps();
        return IntStream.iterate(
                        reader.stepFrom(reader.presentDevicesSince()),
                        step -> step >= 0 && step < end,
                        step -> timeline.stepFrom(timeline.monthEnd(step)))
                .mapToObj(step -> inMonthOf(step, reader))
                .flatMap(Optional::stream)
                .reduce(Comparison::plus);
    }

    /** Forgets all, because stored steps have changed. */
    public void forget() {
        closed.clear();
    }
}
