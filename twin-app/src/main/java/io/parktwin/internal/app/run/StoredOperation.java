package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.connectors.parkfile.Overrides;
import io.parktwin.internal.connectors.parkfile.ParkFile;
import io.parktwin.internal.connectors.parkfile.Purpose;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.connectors.sqlite.StoredSeries;
import io.parktwin.internal.connectors.table.Stamps;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Operation;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a run from its store alone, so that its folder can be moved and its park's files can change. */
public final class StoredOperation {
    private StoredOperation() {}

    /**
     * Evaluates the steps of a run that the flags {@code from} and {@code to} leave.
     *
     * @throws BadInput if there are none
     */
    public static Evaluation evaluate(Path folder, ParkFlags given, Map<String, String> environment) {
        try (RunReader reader = open(folder)) {
            StoredRun run = reader.run();
            Timeline timeline = run.timeline();
            int[] steps = steps(folder, reader, given.overrides(Purpose.RUN));
            int from = steps[0];
            int to = steps[1];
            int ahead = Math.min(
                    timeline.steps() - to,
                    timeline.stepsIn(Math.max(Durations.DAY, Long.parseLong(run.get("horizon_s")))));
            int seen = Math.min(reader.committedSteps(), to + ahead);
            SeriesTable series = StoredSeries.read(reader, from, to + ahead);
            LoadedPark loaded = ParkFlags.of(run)
                    .without("forecast")
                    .overriddenBy(given)
                    .load(
                            Purpose.RUN,
                            overrides -> ParkFile.over(
                                    series,
                                    folder.resolve(RunFolder.STORE + " (park_file)"),
                                    run.get("park_file"),
                                    overrides,
                                    environment));
            Park park = loaded.study().park();
            Study study = new Study(
                    park.withPrices(park.carbonPrice(), Double.parseDouble(run.get("unserved_price"))), series);
            return Evaluation.of(
                    new Operation(
                            study,
                            operator(run, park),
                            from,
                            to,
                            from == 0
                                    ? run.initial()
                                    : reader.bareStep(from - 1).states(),
                            new Operation.Sequel(seen, reader.bareStep(seen - 1).states()),
                            listener ->
                                    IntStream.range(from, to).forEach(step -> listener.settled(reader.bareStep(step))),
                            reader::scheduleAt),
                    loaded.planning().convertibility());
        }
    }

    /**
     * Opens a run's store.
     *
     * @throws BadInput if the folder has none
     */
    public static RunReader open(Path folder) {
        return RunReader.open(folder.resolve(RunFolder.STORE))
                .orElseThrow(() -> new BadInput(
                        folder + " holds no run. Give the folder that dispatch, simulate or serve wrote."));
    }

    /** A run's series with the forecasts that it had, as a period to replay. */
    static SeriesTable history(Path folder, Overrides range) {
        try (RunReader reader = open(folder)) {
            int[] steps = steps(folder, reader, range);
            return StoredSeries.read(reader, steps[0], steps[1]).part(steps[0], steps[1]);
        }
    }

    /** The first step within a range, and the one after the last. */
    private static int[] steps(Path folder, RunReader reader, Overrides range) {
        Timeline timeline = reader.run().timeline();
        // The oldest step that retention has left serves only for the states that it ended in.
        int first = reader.firstStep() == 0 ? 0 : reader.firstStep() + 1;
        int committed = reader.committedSteps();
        int from = Math.max(first, step(range.from(), timeline, first));
        int to = Math.min(committed, step(range.to(), timeline, committed));
        if (from >= to) {
            throw new BadInput(folder
                    + (first >= committed
                            ? " has no steps yet. Let it run for a while."
                            : " covers " + timeline.clock(first) + " to " + timeline.clock(committed)
                                    + ". Give a --from and a later --to within that."));
        }
        return new int[] {from, to};
    }

    private static int step(Stamps.@Nullable Stamp stamp, Timeline timeline, int otherwise) {
        return stamp == null ? otherwise : timeline.stepFrom(stamp.epochSecond(timeline.zone()));
    }

    private static Operation.Operator operator(StoredRun run, Park park) {
        if (run.get("command").equals("dispatch")) {
            return Operation.Operator.WHOLE_PERIOD;
        } else if (park.dispatch().strategy() == DispatchSettings.Strategy.RULES) {
            return Operation.Operator.RULES;
        }
        return park.external().isEmpty() ? Operation.Operator.DISPATCHER : Operation.Operator.LIVE;
    }
}
