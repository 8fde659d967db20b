package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Copies a store or a journal, which may be in use. */
public final class SqliteCopy {
    private SqliteCopy() {}

    /** The copy is of one moment, and is on disk once this returns. Nothing may be at its path yet.
     *
     * @throws RunFailure if it cannot be made
     */
    public static void of(Path file, Path copy) {
        try (Connection connection = RunReader.connect(file);
                PreparedStatement vacuum = connection.prepareStatement("VACUUM INTO ?")) {
            vacuum.setString(1, copy.toAbsolutePath().toString());
            vacuum.executeUpdate();
            try (FileChannel written = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                written.force(true);
            }
        } catch (SQLException | IOException e) {
            throw new RunFailure("Cannot copy " + file + " to " + copy + ": " + e.getMessage(), e);
        }
    }
}
