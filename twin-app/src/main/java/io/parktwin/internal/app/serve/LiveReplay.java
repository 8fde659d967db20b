package io.parktwin.internal.app.serve;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.actors.Deployment;
import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.Simulation;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.fmi.Fmus;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.SqliteJournalReader;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.live.JournalEntry;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.live.SessionReplay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Runs a live run again from its journal, and holds each step against the one that was stored. */
public final class LiveReplay {
    /**
     * What came of it.
     *
     * @param firstDifference the first step that came out otherwise, or -1
     */
    public record Result(Park park, int steps, int differing, int firstDifference, Totals totals) {}

    private final RunReader stored;
    private final SqliteJournalReader journal;
    private final Path park;
    private final Map<String, String> environment;
    private final Metrics metrics;
    private final Path out;
    private @Nullable CsvFiles files;
    private @Nullable Result result;

    private LiveReplay(
            RunReader stored,
            SqliteJournalReader journal,
            Path park,
            Map<String, String> environment,
            Metrics metrics,
            Path out) {
        this.stored = stored;
        this.journal = journal;
        this.park = park;
        this.environment = environment;
        this.metrics = metrics;
        this.out = out;
    }

    /**
     * Replays a run's folder, and writes its CSV files into another, which it asks for by the park's name.
     *
     * @param park where the park file was, for the files that it names; null for where the run says
     * @throws BadInput if it holds nothing to replay
     */
    public static Result run(
            Path folder,
            @Nullable Path park,
            Map<String, String> environment,
            Metrics metrics,
            Function<String, Path> out) {
        try (RunReader stored = StoredOperation.open(folder)) {
            if (!Files.exists(folder.resolve(RunFolder.JOURNAL))) {
                throw new BadInput(folder + " has no " + RunFolder.JOURNAL
                        + ". Give the folder that serve wrote; a simulation repeats by itself.");
            }
            try (SqliteJournalReader journal = new SqliteJournalReader(folder.resolve(RunFolder.JOURNAL))) {
                if (journal.starts().values().stream().noneMatch(start -> start.step() < stored.committedSteps())) {
                    throw new BadInput(
                            folder
                                    + " has no step since a start of the twin that its retention has kept. Let it run for a while after its next start.");
                }
                return new LiveReplay(
                                stored,
                                journal,
                                park == null ? Path.of(stored.run().get("park_path")) : ParkFile.locate(park),
                                environment,
                                metrics,
                                out.apply(stored.run().get("name")))
                        .all();
            }
        }
    }

    private Result all() {
        List<Map.Entry<Long, JournalEntry.Start>> starts =
                List.copyOf(journal.starts().entrySet());
        try {
            for (int i = 0; i < starts.size(); i++) {
                int end = i + 1 < starts.size() ? starts.get(i + 1).getValue().step() : stored.committedSteps();
                if (starts.get(i).getValue().step() < end) {
                    session(starts.get(i).getKey(), starts.get(i).getValue(), end);
                }
            }
        } finally {
            Optional.ofNullable(files).ifPresent(CsvFiles::close);
        }
        return requireNonNull(result);
    }

    private void session(long place, JournalEntry.Start start, int end) {
        ServedPark served = ServedPark.load(
                park, ParkFlags.of(stored.run()), start.options(), Optional.of(stored.run()), environment);
        try (Fmus fmus = new Fmus(served.park(), served.loaded().fmus(), Simulation.DEFAULT_TIMEOUT)) {
            new SessionReplay(served.live(), journal, stored, metrics)
                    .run(
                            place,
                            start,
                            end,
                            Deployment.inProcess(
                                    DeviceModel.of(served.live().study(), fmus.coSimulations()),
                                    Simulation.DEFAULT_TIMEOUT),
                            (step, before) -> compare(served.park(), step, before));
        }
    }

    private void compare(Park own, SettledStep step, List<State> began) {
        files = files == null ? new CsvFiles(out, own, step.step(), began) : files;
        Result before = result == null ? new Result(own, 0, 0, -1, new Totals(own)) : result;

        files.settled(step);
        before.totals().settled(step);
        boolean same = Arrays.equals(essence(step), essence(stored.bareStep(step.step())));
        result = new Result(
                own,
                before.steps() + 1,
                before.differing() + (same ? 0 : 1),
                same || before.differing() > 0 ? before.firstDifference() : step.step(),
                before.totals());
    }

    /** The store does not keep the sign of a zero. */
    private static double[] essence(SettledStep step) {
        return step.entries().stream()
                .flatMapToDouble(entry -> DoubleStream.concat(
                        Arrays.stream(entry.flow().kw()),
                        DoubleStream.of(entry.bill().total(1))))
                .map(value -> value + 0.0)
                .toArray();
    }
}
