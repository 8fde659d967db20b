package io.parktwin.internal.app.serve;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.SqliteCopy;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Copies a run's folder, which may be in use. Its tokens are left out. */
public final class Backup {
    private static final List<String> FOLDERS = List.of("feeds", EarlierParks.FOLDER);

    private Backup() {}

    /** The copy gets its name only once it is whole.
     *
     * @return how many steps it has
     * @throws BadInput if there is no run, or the copy's place is taken
     */
    public static int make(Path run, Path copy) {
        StoredOperation.about(run);
        if (Files.exists(copy)
                && !Objects.equals(
                        0,
                        Optional.ofNullable(copy.toFile().list())
                                .map(names -> names.length)
                                .orElse(-1))) {
            throw new BadInput(copy + " is there already. Name a new folder, so that no earlier backup is replaced.");
        }
        Path whole = copy.toAbsolutePath().normalize();
        try {
            Path partial = Files.createTempDirectory(
                    Files.createDirectories(requireNonNull(whole.getParent())), whole.getFileName() + ".partial-");
            copyRun(run, partial);
            for (String name : FOLDERS) {
                copyFolder(run.resolve(name), partial.resolve(name));
            }
            Files.move(partial, whole, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw RunFailure.writing(copy, e);
        }
        try (RunReader reader = StoredOperation.open(copy)) {
            return reader.stretches().stream()
                    .mapToInt(stretch -> stretch[1] - stretch[0])
                    .sum();
        }
    }

    /** The store comes first. A journal that is ahead of it is just what a twin finds after a crash. */
    private static void copyRun(Path run, Path copy) {
        Stream.of(RunFolder.STORE, RunFolder.JOURNAL)
                .filter(name -> Files.exists(run.resolve(name)))
                .forEach(name -> SqliteCopy.of(run.resolve(name), copy.resolve(name)));
    }

    private static void copyFolder(Path folder, Path copy) throws IOException {
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        copyRun(folder, Files.createDirectories(copy));
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                if (name.endsWith(".csv")) {
                    Files.copy(entry, copy.resolve(name));
                } else {
                    copyFolder(entry, copy.resolve(name));
                }
            }
        }
    }
}
