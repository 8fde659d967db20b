package io.parktwin.internal.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the project's files. Tests run in their module's folder. */
public final class Checkout {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Checkout() {}

    /** A path in the shared material beside the checkout; the test is skipped where that is missing. */
    public static Path shared(String path) {
        Path found = ROOT.resolveSibling("shared").resolve(path);
        assumeTrue(Files.exists(found), "needs " + found);
        return found;
    }

    /** The folder of a park with an {@code expected.json}. Those that need no data file are in the checkout, and the others are shared. */
    public static Path knownCase(String name) {
        Path own = ROOT.resolve("park-files/src/test/resources/cases").resolve(name);
        return Files.exists(own) ? own : shared("cases/" + name);
    }

    public static String read(Path path) {
        try {
            return Files.readString(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
