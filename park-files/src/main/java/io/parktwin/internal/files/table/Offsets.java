package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A time's offset from UTC as a number of seconds, or one of a few codes for what the stamp says in its place. */
final class Offsets {
    static final int NONE = Integer.MIN_VALUE;

    /** The stamp is marked as the first, or the second, of the two that the clocks show in autumn. */
    static final int FIRST_PASS = NONE + 1;

    static final int SECOND_PASS = NONE + 2;

    private static final int FIRST_SHARED = NONE + 3;

    /** Abbreviations that mean one thing in practice, in minutes from UTC. */
    private static final Map<String, Integer> NAMED = table(
            "z utc gmt wet:0, cet mez west:60, cest mesz eet sast:120, eest msk:180, awst hkt sgt:480, jst kst:540, acst:570, aest:600, acdt:630, aedt:660, nzst:720, nzdt:780, adt:-180, edt:-240, est cdt:-300, mdt:-360, mst pdt:-420, pst akdt:-480, akst:-540, hst:-600");

    /** Those that several places use, with their meanings in minutes. */
    private static final List<Map.Entry<String, List<Integer>>> SHARED = List.of(
            Map.entry("cst", List.of(-360, 480)),
            Map.entry("ist", List.of(330, 60, 120)),
            Map.entry("bst", List.of(60, 360)),
            Map.entry("ast", List.of(-240, 180)));

    private Offsets() {}

    private static Map<String, Integer> table(String text) {
        Map<String, Integer> minutes = new HashMap<>();
        for (String entry : text.split(", ", -1)) {
            String[] parts = entry.split(":", -1);
            Stream.of(parts[0].split(" ", -1)).forEach(name -> minutes.put(name, Integer.valueOf(parts[1])));
        }
        return minutes;
    }

    static boolean isPlain(int offset) {
        return Math.abs((long) offset) <= ZoneOffset.MAX.getTotalSeconds();
    }

    /** Reads {@code +01:00}, {@code utc-5} or {@code cest}. Anything else is {@link #NONE}. */
    static int of(@Nullable String zone) {
        if (zone == null || zone.isEmpty() || NAMED.containsKey(zone)) {
            return zone == null || zone.isEmpty() ? NONE : 60 * NAMED.getOrDefault(zone, 0);
        }
        for (int i = 0; i < SHARED.size(); i++) {
            if (SHARED.get(i).getKey().equals(zone)) {
                return FIRST_SHARED + i;
            }
        }
        try {
            return ZoneOffset.of(zone.replaceFirst("^(utc|gmt) ?", "").replaceFirst("^([-+])(\\d:)", "$10$2"))
                    .getTotalSeconds();
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    /** Takes an abbreviation that several places use for what it means in a zone. Any other offset or code stays. */
    static int in(ZoneId zone, int offset, long clockSecond, int line) {
        if (offset < FIRST_SHARED || isPlain(offset)) {
            return offset;
        }
        Map.Entry<String, List<Integer>> shared = SHARED.get(offset - FIRST_SHARED);
        int standard = zone.getRules()
                .getStandardOffset(Instant.ofEpochSecond(clockSecond))
                .getTotalSeconds();
        return shared.getValue().stream()
                .map(minutes -> 60 * minutes)
                .filter(seconds -> seconds == standard || seconds == standard + 3600)
                .findFirst()
                .orElseThrow(() -> new UnreadableTable(
                        line,
                        shared.getKey().toUpperCase(Locale.ROOT) + " names several zones, and none is near " + zone
                                + ". Give the series the timezone of the place that is meant."));
    }
}
