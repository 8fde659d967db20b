package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Puts a live run's journal aside, and begins the next one for a park with other series. Alarms, overrides, the operators' log, forecasts and the latest readings carry over. */
public final class JournalSequel {
    private JournalSequel() {}

    /** The old journal must not be open. If this is cut off, the run goes on with an empty journal. */
    public static void begin(Path journal, Path aside, List<String> seriesBefore, List<String> seriesAfter) {
        Path next = journal.resolveSibling(journal.getFileName() + ".new");
        try {
            try (Connection old = RunReader.connect(journal);
                    Statement sql = old.createStatement()) {
                sql.execute("PRAGMA wal_checkpoint(TRUNCATE)");
            }
            Files.deleteIfExists(next);
            try (Connection fresh = RunReader.connect(next);
                    Statement sql = fresh.createStatement();
                    PreparedStatement attach = fresh.prepareStatement("ATTACH ? AS earlier")) {
                sql.executeUpdate(RunStore.script("journal.sql") + RunStore.script("journal-2.sql"));
                attach.setString(1, journal.toAbsolutePath().toString());
                attach.executeUpdate();
                StoreExtension.placesOf(sql, "series", seriesBefore, seriesAfter);
                sql.executeUpdate(RunStore.script("journal-sequel.sql"));
            }
            for (String ending : List.of("", "-wal", "-shm")) {
                Path part = journal.resolveSibling(journal.getFileName() + ending);
                if (Files.exists(part)) {
                    Files.move(part, aside.resolveSibling(aside.getFileName() + ending));
                }
            }
            Files.move(next, journal);
        } catch (SQLException | IOException e) {
            throw new RunFailure("Cannot begin a new journal at " + journal + ": " + e.getMessage(), e);
        }
    }
}
