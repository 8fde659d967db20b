package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.connectors.sqlite.StoredSeries;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Operation;
import java.nio.file.Path;
import java.util.List;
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
            int seen = Math.min(steps[2], to + ahead);
            SeriesTable series = StoredSeries.read(reader, from, (int) Math.min(
                    timeline.steps(), (long) to + Math.max(ahead, timeline.stepsIn(Park.LONGEST_WINDOW_SECONDS))));
            LoadedPark loaded = park(folder, run, series, given, environment);
            Park park = loaded.study().park();
            Study study = new Study(
                    park.withPrices(park.carbonPrice(), Double.parseDouble(run.get("unserved_price"))),
                    loaded.study().series());
            return Evaluation.of(
                    new Operation(
                            study,
                            operator(run, loaded),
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

    private static LoadedPark park(
            Path folder, StoredRun run, SeriesTable series, ParkFlags given, Map<String, String> environment) {
        return ParkFlags.of(run)
                .without("forecast")
                .without("from")
                .overriddenBy(given)
                .load(
                        Purpose.RUN,
                        overrides -> ParkFile.over(
                                series,
                                folder.resolve(RunFolder.STORE + " (park_file)"),
                                run.get("park_file"),
                                run.tariffFiles(),
                                overrides,
                                environment));
    }

    /**
     * Bills a run up to the flag {@code to}. A month that {@code from} lies in is billed from its start.
     *
     * @throws BadInput if it has no step in that range
     */
    public static Billing bill(Path folder, ParkFlags given, Map<String, String> environment) {
        try (RunReader reader = open(folder)) {
            Timeline timeline = reader.run().timeline();
            Overrides range = given.overrides(Purpose.RUN);
            int from = reader.stepFrom(step(range.from(), timeline, 0));
            int to = reader.stepBefore(step(range.to(), timeline, Integer.MAX_VALUE)) + 1;
            if (from < 0 || from >= to) {
                throw new BadInput(
                        folder + " has no steps in that range. Leave out --from and --to, or let it run for a while.");
            }
            Park park = park(folder, reader.run(), StoredSeries.read(reader, to - 1, to), given, environment)
                    .study()
                    .park()
                    .plant();
            return Billing.of(
                            park,
                            Billing.Source.RUN,
                            listener -> IntStream.iterate(
                                            reader.stepFrom(0),
                                            step -> step >= 0 && step < to,
                                            step -> reader.stepFrom(step + 1))
                                    .forEach(step -> listener.settled(reader.bareStep(step))))
                    .within(timeline.part(from, to));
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
    public static SeriesTable history(Path folder, Overrides range) {
        try (RunReader reader = open(folder)) {
            int[] steps = steps(folder, reader, range);
            return StoredSeries.read(reader, steps[0], steps[1]).part(steps[0], steps[1]);
        }
    }

    /** Of the last unbroken stretch within a range: its first step there, the one after its last there, and its own end. */
    private static int[] steps(Path folder, RunReader reader, Overrides range) {
        Timeline timeline = reader.run().timeline();
        int to = step(range.to(), timeline, Integer.MAX_VALUE);
        // After a break, the first step serves only for the states that it ended in.
        List<int[]> stretches = reader.stretches().stream()
                .map(own -> new int[] {own[0] == 0 ? 0 : own[0] + 1, own[1]})
                .filter(own -> own[0] < own[1])
                .toList();
        if (stretches.isEmpty()) {
            throw new BadInput(folder + " has no steps yet. Let it run for a while.");
        }
        int from = step(range.from(), timeline, 0);
        int[] last = stretches.stream()
                .filter(own -> Math.max(from, own[0]) < Math.min(to, own[1]))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new BadInput(folder + " covers "
                        + Suggestions.list(stretches.stream()
                                .map(own -> timeline.clock(own[0]) + " to " + timeline.clock(own[1]))
                                .toList())
                        + ". Give a --from and a --to within that, with a whole step between them."));
        return new int[] {Math.max(from, last[0]), Math.min(to, last[1]), last[1]};
    }

    private static int step(Stamps.@Nullable Stamp stamp, Timeline timeline, int otherwise) {
        return stamp == null ? otherwise : timeline.stepFrom(stamp.epochSecond(timeline.zone()));
    }

    private static Operation.Operator operator(StoredRun run, LoadedPark loaded) {
        Park park = loaded.study().park();
        if (run.get("command").equals("dispatch")) {
            return Operation.Operator.WHOLE_PERIOD;
        } else if (run.get("controller").equals("external")) {
            return Operation.Operator.OTHER;
        } else if (park.dispatch().strategy() != DispatchSettings.Strategy.OPTIMAL) {
            return Operation.Operator.RULES;
        }
        return park.external().isEmpty()
                        && !loaded.hasFmus()
                        && !run.get("metered").equals("true")
                        && !ParkFlags.of(run).given().containsKey(FineSeries.FLAG)
                ? Operation.Operator.DISPATCHER
                : Operation.Operator.LIVE;
    }
}
