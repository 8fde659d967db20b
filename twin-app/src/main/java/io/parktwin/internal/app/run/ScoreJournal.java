package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.planning.search.Scoring;
import io.parktwin.internal.planning.sizing.Score;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The scores of a search, kept in its folder as they come. A search repeats itself from its seed, so this is all that resuming needs. */
final class ScoreJournal implements AutoCloseable {
    static final String FILE = "scores.jsonl";

    private static final int FORMAT = 1;

    private final Path path;
    private final Map<String, Score> known = new HashMap<>();
    private final Writer writer;
    private final String fingerprint;

    /**
     * Opens the journal of a plan, or begins it.
     *
     * @throws BadInput if the folder has that of another
     */
    ScoreJournal(Path folder, PlanRequest request) {
        this.path = folder.resolve(FILE);

        try {
            List<String> lines = Files.exists(path) ? Files.readAllLines(path, StandardCharsets.ISO_8859_1) : List.of();
            fingerprint = lines.isEmpty() ? request.fingerprint() : fingerprintIn(lines.get(0));
            if (!request.hasFingerprint(fingerprint)) {
                throw new BadInput(
                        folder
                                + " holds the search of another park, or with other flags. Give the same as before, or start afresh with --overwrite in place of --resume.");
            }
            if (!hasOutdatedScores(request)) {
                lines.stream().skip(1).forEach(this::recall);
            }
            writer = Files.newBufferedWriter(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            writer.write(
                    lines.isEmpty()
                            ? Json.write(Json.object().put("format", FORMAT).put("plan", fingerprint))
                            : "");
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }

    /** Release 0.1.0 did not bill a demand charge twelve times a year, so its scores cannot be ranked beside today's. */
    private boolean hasOutdatedScores(PlanRequest request) {
        return !fingerprint.equals(request.fingerprint())
                && request.loaded().study().park().devicesWith(Device::asTrader).values().stream()
                        .anyMatch(grid -> !grid.tariff().isEmpty());
    }

    private static String fingerprintIn(String head) {
        try {
            JsonValue json = JsonValue.of(head);
            return json.get("format").number() == FORMAT ? json.get("plan").text() : "";
        } catch (MalformedJson notAJournal) {
            return "";
        }
    }

    /** The plan's fingerprint as it was when the search began. */
    String fingerprint() {
        return fingerprint;
    }

    private void recall(String line) {
        try {
            JsonValue json = JsonValue.of(line);
            known.put(
                    Arrays.toString(json.get("design").numbers()),
                    Score.of(json.get("score").list(Score.NUMBERS).stream()
                            .mapToDouble(figure -> figure.numberOr(Double.NaN))
                            .toArray()));
        } catch (MalformedJson cutOffByACrash) {
            // That design is scored again.
        }
    }

    /** A scoring that asks another only for what is not in the journal. */
    Scoring before(Scoring other) {
        return (designs, done) -> {
            designs.forEach(design -> Optional.ofNullable(known.get(Arrays.toString(design)))
                    .ifPresent(score -> done.accept(design, score)));
            other.score(
                    designs.stream()
                            .filter(design -> !known.containsKey(Arrays.toString(design)))
                            .toList(),
                    (design, score) -> {
                        append(design, score);
                        done.accept(design, score);
                    });
        };
    }

    /** Each record begins its line, so that one which was cut off spoils no other. */
    private synchronized void append(double[] design, Score score) {
        try {
            writer.write("\n"
                    + Json.object()
                            .putPOJO("design", Json.exact(design))
                            .putPOJO("score", Json.exact(score.numbers())));
            writer.flush();
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }
}
