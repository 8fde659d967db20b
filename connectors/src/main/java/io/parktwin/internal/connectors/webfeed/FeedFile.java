package io.parktwin.internal.connectors.webfeed;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A CSV file of what a feed has answered, which is only ever added to. Of two rows for one time, the later counts. */
record FeedFile(Path path) {
    /** The column of the rows that say which stretches have been fetched. */
    static final String FETCHED = "(fetched)";

    private static final String FORMAT = "# Parktwin feed, format 1";
    private static final String TITLES = "issued,from,to,column,value";

    /** What a file holds. {@code lastIssued} is {@link Long#MIN_VALUE} if that is nothing. */
    record Content(Map<String, List<Interval>> rows, long lastIssued) {}

    /** A line that a crash has cut off is passed over.
     *
     * @throws RunFailure if it cannot be read
     */
    Content read() {
        Map<String, List<Interval>> rows = new TreeMap<>();
        long issued = Long.MIN_VALUE;
        try {
            String text = Files.exists(path) ? Files.readString(path, StandardCharsets.ISO_8859_1) : "";
            List<String> lines =
                    text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
            if (!lines.isEmpty() && !lines.get(0).equals(FORMAT)) {
                throw damaged(1);
            }
            for (int line = 2; line < lines.size(); line++) {
                String[] cells = lines.get(line).split(",", -1);
                try {
                    issued = Instant.parse(cells[0]).getEpochSecond();
                    rows.computeIfAbsent(cells[3], key -> new ArrayList<>())
                            .add(new Interval(
                                    Instant.parse(cells[1]).getEpochSecond(),
                                    Instant.parse(cells[2]).getEpochSecond(),
                                    Double.parseDouble(cells[4])));
                } catch (DateTimeException | NumberFormatException | IndexOutOfBoundsException e) {
                    throw damaged(line + 1);
                }
            }
        } catch (IOException e) {
            throw new RunFailure("Cannot read " + path + ": " + Reasons.of(e) + ".", e);
        }
        return new Content(rows, issued);
    }

    private RunFailure damaged(int line) {
        return new RunFailure(path + ", line " + line
                + ", is not as this version keeps a feed. Delete the file, and it is fetched again.");
    }

    /** The file is replaced in one move, so that a reader never sees a part of a reply. */
    void add(long issuedSecond, Map<String, List<Interval>> rows) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(path.toAbsolutePath().getParent()));
        String before = Files.exists(path) ? Files.readString(path, StandardCharsets.ISO_8859_1) : "";
        StringBuilder text = new StringBuilder(
                before.contains("\n")
                        ? before.substring(0, before.lastIndexOf('\n') + 1)
                        : FORMAT + "\n" + TITLES + "\n");
        rows.forEach((column, own) -> own.forEach(row -> text.append(String.join(
                        ",",
                        stamp(issuedSecond),
                        stamp(row.fromSecond()),
                        stamp(row.toSecond()),
                        column,
                        String.valueOf(row.value())))
                .append('\n')));
        Path next = folder.resolve(
                path.getFileName() + "." + ProcessHandle.current().pid() + ".new");
        try (FileChannel file = FileChannel.open(
                next, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(file).write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
            file.force(false);
        }
        Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String stamp(long second) {
        return Instant.ofEpochSecond(second).toString();
    }
}
