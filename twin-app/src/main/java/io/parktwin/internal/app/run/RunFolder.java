package io.parktwin.internal.app.run;

import io.parktwin.internal.app.findings.BillFindings;
import io.parktwin.internal.app.findings.EvaluationFindings;
import io.parktwin.internal.app.findings.HedgeFindings;
import io.parktwin.internal.app.findings.PlanFindings;
import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.app.output.CycleFile;
import io.parktwin.internal.connectors.influx.Exporter;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.files.parkfile.DesignFile;
import io.parktwin.internal.files.parkfile.FittedFile;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a run is written. One process at a time holds a folder. */
public final class RunFolder implements AutoCloseable {
    public static final String STORE = "run.sqlite";
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    public static final String JOURNAL = "readings.sqlite";
    static final String METRICS = "metrics.prom";
    static final String ENDURANCE = "endurance.csv";
    static final String BROKER = "kafka";

    private static final Path RUNS = Path.of("runs");
    private static final List<String> FILES = Stream.concat(
                    Stream.of(
                            STORE,
                            STORE + "-wal",
                            STORE + "-shm",
                            SUMMARY,
                            REPORT,
                            METRICS,
                            CsvFiles.TEMPERATURES,
                            ENDURANCE,
                            CalibrationLog.FILE,
                            Exporter.REJECTED,
                            EvaluationFindings.DAYS,
                            BillFindings.CSV,
                            HedgeFindings.SCENARIOS,
                            ScoreJournal.FILE,
                            CycleFile.NAME,
                            JOURNAL,
                            JOURNAL + "-wal",
                            JOURNAL + "-shm"),
                    CsvFiles.NAMES.stream())
            .toList();

    /** What to do with a run that is in the folder. */
    public enum Existing {
        REFUSE,
        OVERWRITE,
        RESUME
    }

    private final Existing existing;
    private @Nullable Path path;
    private @Nullable FileChannel lock;

    /**
     * Checks the folder that the user chose, if any, but leaves it as it is until the run begins.
     *
     * @throws BadInput if it is not free
     */
    public RunFolder(@Nullable Path chosen, Existing existing) {
        this.path = chosen;
        this.existing = existing;
        if (chosen != null && Files.exists(chosen) && !Files.isDirectory(chosen)) {
            throw new BadInput(chosen + " is a file. Give --out a folder.");
        }
        if (chosen != null) {
            refuseIfTaken(chosen);
        }
    }

    private void refuseIfTaken(Path folder) {
        if (existing == Existing.REFUSE || (existing == Existing.RESUME && !isBegun(folder))) {
            FILES.stream()
                    .filter(name -> Files.exists(folder.resolve(name)))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new BadInput(folder + " holds a run already (" + name
                                + "). Choose another --out, or add --overwrite to replace it."
                                + (isBegun(folder) && !Files.exists(folder.resolve(SUMMARY))
                                        ? " If it is a simulation or a search, --resume goes on with it."
                                        : ""));
                    });
        }
    }

    /**
     * The folder under {@code runs/} with the latest unfinished simulation of a park.
     *
     * @throws BadInput if there is none
     */
    public static Path latestUnfinished(Path park) {
        String file = ParkFile.locate(park).toAbsolutePath().normalize().toString();
        File[] folders = Objects.requireNonNullElse(RUNS.toFile().listFiles(), new File[0]);
        return Stream.of(folders)
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .map(File::toPath)
                .filter(folder -> stored(folder)
                        .filter(run -> !run.isFinished()
                                && run.get("command").equals("simulate")
                                && run.get("park_path").equals(file))
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "There is no unfinished run of " + park + " under runs/. Name its folder with --out."));
    }

    private static Optional<StoredRun> stored(Path folder) {
        return RunReader.open(folder.resolve(STORE)).map(reader -> {
            try (reader) {
                return reader.run();
            }
        });
    }

    /** The run to go on with, if that was asked for and there is one. */
    public Optional<StoredRun> toResume() {
        return existing == Existing.RESUME && path != null ? stored(path) : Optional.empty();
    }

    boolean overwrites() {
        return existing == Existing.OVERWRITE;
    }

    /** The folder, once this process has claimed it and has begun its store. */
    public Optional<Path> begun() {
        return Optional.ofNullable(path).filter(folder -> lock != null && isBegun(folder));
    }

    private static boolean isBegun(Path folder) {
        return Files.exists(folder.resolve(STORE))
                || Files.exists(folder.resolve(ScoreJournal.FILE))
                || Files.exists(folder.resolve(JOURNAL));
    }

    /** Makes the folder ready, and holds it until closed. */
    public Path claim(LoadedPark loaded, String command) {
        return claim(
                loaded.study().park().name(),
                command,
                Stream.concat(Stream.of(loaded.path()), loaded.files().stream()).toList());
    }

    /** The same for a park of some name, whose files must not be replaced. */
    public Path claim(String park, String command, List<Path> inputs) {
        Path folder = path == null ? RUNS : path;
        try {
            Files.createDirectories(folder);
            folder = path == null ? nextFree(folder, slug(park) + "-" + command) : folder;
            path = folder;
            hold(folder);
            refuseIfTaken(folder);
            if (overwrites()) {
                clear(folder, inputs);
            }
            return folder;
        } catch (IOException e) {
            throw new BadInput(
                    "Cannot write to " + folder + ": " + Reasons.of(e) + ". Choose another folder with --out.");
        }
    }

    /** The system lifts the lock when the process ends, however it ends. */
    private void hold(Path folder) throws IOException {
        FileChannel channel =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            lock = channel.tryLock() == null ? null : channel;
        } catch (OverlappingFileLockException heldByThisProcess) {
            lock = null;
        }
        if (lock == null) {
            channel.close();
            throw new BadInput("The run in " + folder
                    + " has a coordinator already, and it is running. Stop that one first, or choose another --out.");
        }
    }

    private static void clear(Path folder, List<Path> inputs) throws IOException {
        for (String name : FILES) {
            for (Path input : inputs) {
                if (Files.exists(folder.resolve(name)) && Files.isSameFile(folder.resolve(name), input)) {
                    throw new BadInput(input
                            + " is one of the park's own files, and the run would replace it. Choose another --out.");
                }
            }
        }
        for (String name : FILES) {
            Files.deleteIfExists(folder.resolve(name));
        }
        if (Files.exists(folder.resolve(BROKER).resolve("address"))) {
            try (Stream<Path> files = Files.walk(folder.resolve(BROKER).resolve("data"))) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            } catch (NoSuchFileException clearedBefore) {
                // An earlier run without a broker has removed it.
            }
        }
    }

    private static Path nextFree(Path parent, String name) throws IOException {
        for (int number = 1; ; number++) {
            try {
                return Files.createDirectory(parent.resolve(name + "-" + number));
            } catch (FileAlreadyExistsException taken) {
                // An earlier run has this number.
            }
        }
    }

    public static void write(Path folder, String name, String text) {
        try {
            Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw RunFailure.writing(folder.resolve(name), e);
        }
    }

    /**
     * Makes sure that a park file from plan or calibrate can go in the folder without replacing a park file of the user's.
     *
     * @throws BadInput if not
     */
    public void refuseOwnPark() {
        Path file = path == null ? null : path.resolve(PlanFindings.DESIGN);
        if (file != null
                && Files.exists(file)
                && Stream.of(DesignFile.HEADING, FittedFile.HEADING).noneMatch(ParkFile.text(file)::startsWith)) {
            throw new BadInput(
                    file
                            + " is a park file that Parktwin did not write, and the new one would replace it. Choose another --out.");
        }
    }

    public static Path usualFor(String park, String command) {
        return RUNS.resolve(slug(park) + "-" + command);
    }

    static String slug(String name) {
        String slug =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        return slug.isEmpty() ? "park" : slug.substring(0, Math.min(slug.length(), 60));
    }

    @Override
    public void close() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            throw RunFailure.writing(String.valueOf(path), e);
        }
    }
}
