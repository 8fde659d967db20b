package io.parktwin.internal.app.run;

import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a run is written. */
public final class RunFolder {
    static final String STORE = "run.sqlite";
    static final String SUMMARY = "summary.json";
    static final String REPORT = "report.html";

    private static final List<String> FILES = Stream.concat(
                    Stream.of(STORE, STORE + "-wal", STORE + "-shm", SUMMARY, REPORT), CsvFiles.NAMES.stream())
            .toList();

    private final @Nullable Path chosen;
    private final boolean overwrite;

    /**
     * Checks the folder that the user chose, if any, but leaves it as it is until the run begins.
     *
     * @throws BadInput if it is not free
     */
    public RunFolder(@Nullable Path chosen, boolean overwrite) {
        this.chosen = chosen;
        this.overwrite = overwrite;
        if (chosen != null && Files.exists(chosen) && !Files.isDirectory(chosen)) {
            throw new BadInput(chosen + " is a file. Give --out a folder.");
        }
        if (chosen != null && !overwrite) {
            FILES.stream()
                    .filter(name -> Files.exists(chosen.resolve(name)))
                    .findFirst()
                    .ifPresent(name -> {
                        throw taken(chosen, name);
                    });
        }
    }

    private static BadInput taken(Path folder, String file) {
        return new BadInput(folder + " holds a run already (" + file
                + "). Choose another --out, or add --overwrite to replace it.");
    }

    /** Makes the folder ready. Creating the store's file is what claims it, so two runs cannot both have it. */
    Path claim(LoadedPark loaded, String command) {
        Path folder = chosen == null ? Path.of("runs") : chosen;
        try {
            Files.createDirectories(folder);
            if (chosen == null) {
                folder = nextFree(folder, slug(loaded.study().park().name()) + "-" + command);
            } else if (overwrite) {
                refuseToReplaceInput(loaded, folder);
                for (String name : FILES) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
            Files.createFile(folder.resolve(STORE));
            return folder;
        } catch (IOException e) {
            throw new BadInput(
                    "Cannot write to " + folder + ": " + Reasons.of(e) + ". Choose another folder with --out.");
        }
    }

    private static void refuseToReplaceInput(LoadedPark loaded, Path folder) throws IOException {
        for (String name : FILES) {
            for (Path input : loaded.files()) {
                if (Files.exists(folder.resolve(name)) && Files.isSameFile(folder.resolve(name), input)) {
                    throw new BadInput(input
                            + " is one of the park's own files, and the run would replace it. Choose another --out.");
                }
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

    private static String slug(String name) {
        String slug =
                name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        return slug.isEmpty() ? "park" : slug.substring(0, Math.min(slug.length(), 60));
    }
}
