package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.StoredSeries;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Operation;
import io.parktwin.internal.planning.evaluation.Stretches;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The unbroken stretches that a store has within a range of steps, and the gaps between them. Each stretch is its first step, the one after its last, and its own end beyond the range. */
record StoredStretches(RunReader reader, List<int[]> stretches, List<Evaluation.Gap> gaps) {
    /** Steps from before the park got its present devices are left out. So is the oldest step that retention has left, which serves only for the states that it ended in. */
    static StoredStretches within(RunReader reader, int from, int to) {
        Timeline timeline = reader.run().timeline();
        int oldest = reader.stepFrom(0);
        int first = Math.max(Math.max(from, reader.presentDevicesSince()), oldest == 0 ? 0 : oldest + 1);
        List<int[]> stretches = reader.stretches().stream()
                .map(own -> new int[] {Math.max(first, own[0]), Math.min(to, own[1]), own[1]})
                .filter(own -> own[0] < own[1])
                .toList();
        List<Evaluation.Gap> gaps = new ArrayList<>();
        if (reader.presentDevicesSince() > Math.max(from, oldest)) {
            gaps.add(new Evaluation.Gap(
                    timeline.epochSecond(Math.max(from, oldest)),
                    timeline.epochSecond(reader.presentDevicesSince()),
                    "the park had other devices or series; that run is in the folder earlier"));
        }
        for (int i = 1; i < stretches.size(); i++) {
            gaps.add(new Evaluation.Gap(
                    timeline.epochSecond(stretches.get(i - 1)[1]),
                    timeline.epochSecond(stretches.get(i)[0]),
                    "the twin was down"));
        }
        return new StoredStretches(reader, stretches, gaps);
    }

    int from() {
        return stretches.get(0)[0];
    }

    int to() {
        return stretches.get(stretches.size() - 1)[1];
    }

    /** The run's series, far enough past the last stretch for any window. */
    SeriesTable series() {
        Timeline timeline = reader.run().timeline();
        long ahead = Math.max(
                Park.LONGEST_WINDOW_SECONDS, Long.parseLong(reader.run().get("horizon_s")));
        return StoredSeries.read(
                reader, from(), (int) Math.min(timeline.steps(), (long) to() + timeline.stepsIn(ahead)));
    }

    List<Operation> operations(Study study, Operation.Operator operator, List<ManualOverride> overrides) {
        int ahead = study.park()
                .timeline()
                .stepsIn(Math.max(Durations.DAY, Long.parseLong(reader.run().get("horizon_s"))));
        return stretches.stream()
                .map(own -> {
                    int seen = (int) Math.min(own[2], (long) own[1] + ahead);
                    return new Operation(
                            study,
                            operator,
                            own[0],
                            own[1],
                            statesBefore(study.park(), own[0]),
                            new Operation.Sequel(seen, reader.bareStep(seen - 1).states()),
                            listener -> IntStream.range(own[0], own[1])
                                    .forEach(step -> listener.settled(reader.bareStep(step))),
                            reader::scheduleAt,
                            overrides);
                })
                .toList();
    }

    private List<State> statesBefore(Park park, int step) {
        int before = reader.stepBefore(step);
        return step == 0
                ? reader.run().initial()
                : before == step - 1
                        ? reader.bareStep(before).states()
                        : Stretches.statesBefore(park, reader.bareStep(step), reader.bareStep(before));
    }
}
