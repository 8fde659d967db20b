package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.files.cells.Encodings;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The text of a park file.
 *
 * @param guess the code page that it was read in, if that is only a guess
 */
record ParkText(String text, Optional<Charset> guess) {
    /** Its keys {@code encoding} and {@code timezone} can be made out in any code page. Unicode needs neither. */
    static ParkText of(byte[] bytes) {
        String ascii = new String(bytes, StandardCharsets.ISO_8859_1);
        List<Charset> likely = Encodings.likely(
                bytes,
                key(ascii, "timezone")
                        .filter(ZoneId.getAvailableZoneIds()::contains)
                        .map(ZoneId::of)
                        .orElse(ZoneOffset.UTC));
        Optional<Charset> named =
                key(ascii, "encoding").flatMap(Encodings::named).filter(charset -> likely.size() > 1);
        return new ParkText(
                Encodings.decode(bytes, named.orElse(likely.get(0))),
                Optional.of(likely.get(0)).filter(charset -> likely.size() > 1 && named.isEmpty()));
    }

    private static Optional<String> key(String text, String key) {
        return Pattern.compile((text.stripLeading().startsWith("{") ? "[{,]\\s*" : "(?m)^") + "\"?" + key
                        + "\"?: *[\"']?([\\w/+-]+)")
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }

    /** Shows the first line outside comments that depends on the guess. */
    Optional<Problem> doubt(Path path) {
        List<String> lines = text.lines()
                .map(line -> line.replaceFirst("(^|\\s)#.*", "").strip())
                .toList();
        return guess.flatMap(charset -> IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).chars().anyMatch(c -> c > 127))
                .mapToObj(i -> new Problem(
                        path.toString(),
                        i + 1,
                        "the file is not in UTF-8, and was read as " + Encodings.name(charset) + ": "
                                + UnreadableTable.quote(
                                        lines.get(i).replaceFirst("^\\p{ASCII}*?(\\p{ASCII}{0,20}\\P{ASCII})", "$1"))
                                + ". Save it as UTF-8, or add encoding: " + Encodings.name(charset)
                                + " if that is right, or its own if not."))
                .findFirst());
    }
}
