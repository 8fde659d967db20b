package io.parktwin.internal.files.testing;

import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a scratch folder for its parks. */
public abstract class ParkFolderTest {
    protected static final org.assertj.core.data.Offset<Double> CLOSE = within(1e-5);

    @TempDir
    protected Path folder;

    protected ParkFolder parks;

    @BeforeEach
    protected void openFolder() {
        parks = new ParkFolder(folder);
    }
}
