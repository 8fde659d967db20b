package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.SqliteJournalReader;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.connectors.sqlite.StoredSeries;
import io.parktwin.internal.core.live.JournalReader;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.evaluation.Evaluation;
import io.parktwin.internal.planning.evaluation.Operation;
import io.parktwin.internal.planning.evaluation.Stretches;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a run from its store alone, so that its folder can be moved and its park's files can change. */
public final class StoredOperation {
    private StoredOperation() {}

    /** Evaluates the steps of a run that the flags {@code from} and {@code to} leave.
     *
     * @throws BadInput if there are none
     */
    public static Evaluation evaluate(Path folder, ParkFlags given, Map<String, String> environment) {
        try (RunReader reader = open(folder)) {
            StoredRun run = reader.run();
            StoredStretches stretches = stretches(folder, reader, given.overrides(Purpose.RUN));
            LoadedPark loaded = park(folder, run, stretches.series(), given, environment);
            Park park = loaded.study().park();
            Study study = new Study(
                    park.withPrices(park.carbonPrice(), Double.parseDouble(run.get("unserved_price"))),
                    loaded.study().series());
            return Stretches.evaluate(
                    stretches.operations(study, operator(run, loaded), overrides(folder)),
                    stretches.gaps(),
                    loaded.planning().convertibility());
        }
    }

    private static List<ManualOverride> overrides(Path folder) {
        if (!Files.exists(folder.resolve(RunFolder.JOURNAL))) {
            return List.of();
        }
        try (JournalReader journal = new SqliteJournalReader(folder.resolve(RunFolder.JOURNAL))) {
            return journal.overridesEver();
        }
    }

    /** What a run's store says of it.
     *
     * @throws BadInput if the folder has none
     */
    public static StoredRun about(Path folder) {
        try (RunReader reader = open(folder)) {
            return reader.run();
        }
    }

    static LoadedPark park(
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
     * Opens a run's store as it is now.
     *
     * @throws BadInput if the folder has none
     */
    public static RunReader open(Path folder) {
        return RunReader.open(folder.resolve(RunFolder.STORE))
                .map(RunReader::frozen)
                .orElseThrow(() -> new BadInput(
                        folder + " holds no run. Give the folder that dispatch, simulate or serve wrote."));
    }

    /** A run's series with the forecasts that it had, as a period to replay. A gap repeats the day before. */
    public static SeriesTable history(Path folder, Overrides range) {
        try (RunReader reader = open(folder)) {
            StoredStretches steps = stretches(folder, reader, range);
            return StoredSeries.read(reader, steps.from(), steps.to()).part(steps.from(), steps.to());
        }
    }

    static StoredStretches stretches(Path folder, RunReader reader, Overrides range) {
        Timeline timeline = reader.run().timeline();
        StoredStretches found = StoredStretches.within(
                reader, step(range.from(), timeline, 0), step(range.to(), timeline, Integer.MAX_VALUE));
        if (found.stretches().isEmpty()) {
            List<String> covered = StoredStretches.within(reader, 0, Integer.MAX_VALUE).stretches().stream()
                    .map(own -> timeline.clock(own[0]) + " to " + timeline.clock(own[1]))
                    .toList();
            throw new BadInput(folder
                    + (covered.isEmpty()
                            ? " has no steps yet. Let it run for a while."
                            : " covers " + Suggestions.list(covered)
                                    + ". Give a --from and a --to within that, with a whole step between them.")
                    + (reader.presentDevicesSince() > 0
                            ? " What it did before its park got other devices or series is in "
                                    + folder.resolve("earlier") + "."
                            : ""));
        }
        return found;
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
