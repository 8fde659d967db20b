package io.parktwin.internal.app.serve;

import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.connectors.sqlite.JournalSequel;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.SqliteCopy;
import io.parktwin.internal.connectors.sqlite.StoreExtension;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The copies that a live run keeps of itself from before each time that its park got other devices or series. Each is a run's folder that can be evaluated and replayed. */
public final class EarlierParks {
    public static final String FOLDER = "earlier";

    private static final Pattern NAME = Pattern.compile("before-step-(\\d{1,9})(-\\d+)?");

    private EarlierParks() {}

    /** Brings a run's folder to a park, if that has other devices or series than its store. No twin may be running in it. */
    static void extend(Path folder, ServedPark served) {
        Path store = folder.resolve(RunFolder.STORE);
        StoredRun run;
        int steps;
        try (RunReader reader = RunReader.open(store).orElse(null)) {
            if (reader == null || served.hasShapeOf(reader.run())) {
                return;
            }
            run = reader.run();
            steps = reader.committedSteps();
        }
        Path copy = folder.resolve(FOLDER).resolve("before-step-" + steps);
        for (int number = 2; Files.exists(copy); number++) {
            copy = copy.resolveSibling("before-step-" + steps + "-" + number);
        }
        try {
            Files.createDirectories(copy);
        } catch (IOException e) {
            throw RunFailure.writing(copy, e);
        }
        SqliteCopy.of(store, copy.resolve(RunFolder.STORE));
        if (Files.exists(folder.resolve(RunFolder.JOURNAL))) {
            JournalSequel.begin(
                    folder.resolve(RunFolder.JOURNAL),
                    copy.resolve(RunFolder.JOURNAL),
                    run.series(),
                    served.seriesNames());
        }
        StoreExtension.apply(
                store, run, served.live().study(), served.live().options().parkText());
    }

    /** Deletes those that ended before a step. */
    static void forgetBefore(Path folder, int step) {
        for (File copy :
                Objects.requireNonNullElse(folder.resolve(FOLDER).toFile().listFiles(), new File[0])) {
            Matcher name = NAME.matcher(copy.getName());
            if (name.matches() && Integer.parseInt(name.group(1)) < step) {
                Stream.of(RunFolder.STORE, RunFolder.JOURNAL)
                        .flatMap(file -> Stream.of(file, file + "-wal", file + "-shm"))
                        .forEach(file -> new File(copy, file).delete());
                copy.delete();
            }
        }
    }
}
