package io.parktwin.internal.app.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.sqlite.JournalEntry;
import io.parktwin.internal.connectors.sqlite.JournalReader;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.live.Meters;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.files.parkfile.ParkFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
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
    private final JournalReader journal;
    private final Path park;
    private final Map<String, String> environment;
    private final Metrics metrics;
    private final Path out;
    private @Nullable CsvFiles files;
    private @Nullable Result result;

    private LiveReplay(
            RunReader stored,
            JournalReader journal,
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
            try (JournalReader journal = new JournalReader(folder.resolve(RunFolder.JOURNAL))) {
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
        List<Map.Entry<Long, JournalEntry>> starts =
                List.copyOf(journal.starts().entrySet());
        try {
            for (int i = 0; i < starts.size(); i++) {
                int end = i + 1 < starts.size() ? starts.get(i + 1).getValue().step() : stored.committedSteps();
                if (starts.get(i).getValue().step() < end) {
                    options(starts.get(i).getKey(), starts.get(i).getValue(), end);
                }
            }
        } finally {
            Optional.ofNullable(files).ifPresent(CsvFiles::close);
        }
        return requireNonNull(result);
    }

    /** What a process did after the last step that it committed is left out: the next one did it again. */
    private void options(long place, JournalEntry start, int end) {
        LivePark live = LivePark.load(
                park,
                ParkFlags.of(stored.run()),
                LiveOptions.of(start.detail()),
                Optional.of(stored.run()),
                environment);
        Meters meters =
                new Meters(live.points(), live.park().timeline(), live.options().speed());
        meters.begin(start.step());
        int before = stored.stepBefore(start.step());
        List<State> states = before < 0
                ? Physics.initialStates(live.park())
                : stored.bareStep(before).states();
        try (Twin twin = new Twin(live, start.step(), states, Optional.of(stored), metrics, Duration.ofMinutes(2))) {
            long forecasts = 0;
            long readings = start.seen();
            for (SortedMap<Long, JournalEntry> looks = journal.looksAfter(place);
                    !looks.isEmpty();
                    looks = journal.looksAfter(looks.lastKey())) {
                for (JournalEntry look : looks.values()) {
                    if (twin.step() >= end || look.kind() == JournalEntry.Kind.START) {
                        return;
                    }
                    metrics.check();
                    journal.feed(meters, live.points(), forecasts, readings, look.seen(), start.step());
                    forecasts = look.seen();
                    readings = look.seen();
                    act(live.park(), twin, meters, look);
                }
            }
        }
    }

    private void act(Park own, Twin twin, Meters meters, JournalEntry look) {
        if (look.kind() == JournalEntry.Kind.DECIDE) {
            twin.decide(meters.take(look.millis()));
            return;
        }
        files = files == null ? new CsvFiles(out, own, look.step(), twin.states()) : files;
        Result before = result == null ? new Result(own, 0, 0, -1, new Totals(own)) : result;
        int next = Integer.parseInt(look.detail());
        SettledStep step = twin.settle(meters.end(look.step(), next), next);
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
