package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a scratch folder, and a command line that works in it. */
abstract class CliTest {
    static final org.assertj.core.data.Offset<Double> CLOSE = within(1e-5);

    @TempDir
    Path folder;

    Cli cli;

    @BeforeEach
    void openCommandLine() {
        cli = new Cli(folder);
    }
}
