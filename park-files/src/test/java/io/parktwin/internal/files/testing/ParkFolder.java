package io.parktwin.internal.files.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes park files and their data into a scratch folder, and loads them. A park that loads is also held against the schema. */
public class ParkFolder {
    private final Path folder;

    public ParkFolder(Path folder) {
        this.folder = folder;
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A park of hourly steps in UTC from 2025-01-01; the body starts on line 6. */
    public Path hourly(int steps, String body) {
        return write(
                "park.yaml",
                "format: 1\ntimezone: UTC\nstep: 1h\nstart: 2025-01-01\nend: "
                        + LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(steps) + "\n" + body);
    }

    public static LoadedPark load(Path park, TestOverrides overrides) {
        LoadedPark loaded = ParkFile.load(park, overrides.build(), Map.of());
        ParkSchema.assertAccepts(park);
        return loaded;
    }

    public static LoadedPark load(Path park) {
        return load(park, TestOverrides.overriding());
    }

    public static Study study(Path park, TestOverrides overrides) {
        return load(park, overrides).study();
    }

    public static Study study(Path park) {
        return load(park).study();
    }

    /** The mistakes of a park that has to be refused, one to a line. */
    public static String errors(Path park) {
        return assertThrows(BadInput.class, () -> load(park)).getMessage();
    }

    /** The warnings about a park that has to load, one to a line. */
    public static String warnings(Path park) {
        return warnings(load(park));
    }

    public static String warnings(LoadedPark loaded) {
        return loaded.warnings().stream().map(Problem::toString).collect(Collectors.joining("\n"));
    }
}
