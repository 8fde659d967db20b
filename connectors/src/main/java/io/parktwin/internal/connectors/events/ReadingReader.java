package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.text.Suggestions;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the readings that other programs send. */
public final class ReadingReader {

    private static final List<String> FIELDS = List.of("point", "value", "time", "quality");

    private final Map<String, Integer> points = new LinkedHashMap<>();
    private final ZoneId zone;

    public ReadingReader(List<Point> all, ZoneId zone) {
        IntStream.range(0, all.size())
                .filter(p -> all.get(p).kind() != Point.Kind.APPLIED)
                .forEach(p -> points.put(all.get(p).name(), p));
        this.zone = zone;
    }

    /**
     * Reads one reading that names its point, or a list of them.
     *
     * @throws MalformedJson if any is none
     */
    public List<Reading> named(JsonValue json, long nowMillis) {
        return (json.node().isArray() ? json.list() : List.of(json))
                .stream()
                        .map(one -> {
                            refuseOthers(one, "reading", FIELDS);
                            int point = point(one.get("point").text());
                            return ReadingFormat.bareNumber(zone)
                                    .reading(point, one.get("value"), one.get("time"), one.get("quality"), nowMillis);
                        })
                        .toList();
    }

    /**
     * Reads a stretch of a meter's readings that is to be struck. Without {@code to}, it ends now.
     *
     * @throws MalformedJson if it is none
     */
    public Strike strike(JsonValue json, long nowMillis) {
        refuseOthers(json, "strike", List.of("point", "from", "to"));
        point(json.get("point").text());
        long from = json.get("from").epochMilli(zone);
        long to = json.get("to").isAbsent() ? nowMillis : json.get("to").epochMilli(zone);
        if (from >= to || to > nowMillis) {
            throw new MalformedJson("from has to be before to, and to not after the twin's clock, which says "
                    + Instant.ofEpochMilli(nowMillis));
        }
        return new Strike(json.get("point").text(), from, to);
    }

    private static void refuseOthers(JsonValue json, String what, List<String> fields) {
        json.node().fieldNames().forEachRemaining(field -> {
            if (!fields.contains(field)) {
                throw new MalformedJson("a " + what + " has no field " + field + ". " + Suggestions.fix(field, fields));
            }
        });
    }

    private int point(String name) {
        Integer point = points.get(name);
        if (point == null) {
            throw new MalformedJson("there is no meter " + name + ". "
                    + (points.isEmpty() ? "The park has none." : Suggestions.fix(name, points.keySet())));
        }
        return point;
    }
}
