package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.time.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each forecast that a live twin has fetched from a feed, by the time of its issue: one file for each day in UTC. */
record IssueArchive(Path folder, long retentionSeconds) {
    /** The newest day's issues. */
    FeedFile.Content last() throws IOException {
        List<Path> days = days();
        return days.isEmpty()
                ? new FeedFile.Content(Map.of(), Long.MIN_VALUE)
                : new FeedFile(days.get(days.size() - 1)).read();
    }

    void add(long issuedSecond, Map<String, List<Interval>> rows) throws IOException {
        new FeedFile(file(issuedSecond)).add(issuedSecond, rows);
        for (Path day : days()) {
            if (day.compareTo(file(issuedSecond - retentionSeconds)) < 0) {
                Files.delete(day);
            }
        }
    }

    private Path file(long second) {
        return folder.resolve(LocalDate.ofEpochDay(Math.floorDiv(second, Durations.DAY)) + ".csv");
    }

    private List<Path> days() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[-\\d]{10}\\.csv"))
                    .sorted()
                    .toList();
        }
    }
}
