package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.text.Suggestions;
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
                            one.node().fieldNames().forEachRemaining(field -> {
                                if (!FIELDS.contains(field)) {
                                    throw new MalformedJson(
                                            "a reading has no field " + field + ". " + Suggestions.fix(field, FIELDS));
                                }
                            });
                            Integer point = points.get(one.get("point").text());
                            if (point == null) {
                                throw new MalformedJson(
                                        "there is no meter " + one.get("point").text() + ". "
                                                + (points.isEmpty()
                                                        ? "The park has none."
                                                        : Suggestions.fix(
                                                                one.get("point").text(), points.keySet())));
                            }
                            return ReadingFormat.bareNumber(zone)
                                    .reading(point, one.get("value"), one.get("time"), one.get("quality"), nowMillis);
                        })
                        .toList();
    }
}
