package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.Malformed;
import io.parktwin.internal.connectors.json.Parsed;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.text.Suggestions;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the readings that other programs send. */
public final class ReadingReader {
    /** How a point's own topic carries it. Each path is dotted, or a JSON pointer; with no {@code field}, a payload is a bare number. */
    public record Payload(String field, String timeField, String qualityField) {}

    /** How far a sender's clock may be ahead. */
    private static final long AHEAD_MILLIS = 60_000;

    private static final List<String> FIELDS = List.of("point", "value", "time", "quality");

    private final Map<String, Integer> points = new LinkedHashMap<>();
    private final ZoneId zone;

    public ReadingReader(List<Point> all, ZoneId zone) {
        IntStream.range(0, all.size()).forEach(p -> points.put(all.get(p).name(), p));
        this.zone = zone;
    }

    /**
     * Reads one reading that names its point, or a list of them.
     *
     * @throws Malformed if any is none
     */
    public List<Reading> named(Parsed json, long nowMillis) {
        return (json.node().isArray() ? json.list() : List.of(json))
                .stream()
                        .map(one -> {
                            one.node().fieldNames().forEachRemaining(field -> {
                                if (!FIELDS.contains(field)) {
                                    throw new Malformed(
                                            "a reading has no field " + field + ". " + Suggestions.fix(field, FIELDS));
                                }
                            });
                            Integer point = points.get(one.get("point").text());
                            if (point == null) {
                                throw new Malformed(
                                        "there is no meter " + one.get("point").text() + ". "
                                                + (points.isEmpty()
                                                        ? "The park has none."
                                                        : Suggestions.fix(
                                                                one.get("point").text(), points.keySet())));
                            }
                            return reading(point, one.get("value"), one.get("time"), one.get("quality"), nowMillis);
                        })
                        .toList();
    }

    /**
     * Reads a point's own message. There is no reading in one that lacks the field, or in an old one that does not say how old it is.
     *
     * @throws Malformed if it is something else
     */
    public Optional<Reading> own(int point, Payload payload, Parsed json, boolean retained, long nowMillis) {
        Parsed none = json.get("\0");
        Parsed value = json.at(payload.field());
        Parsed time = payload.timeField().isEmpty() ? none : json.at(payload.timeField());
        return (value.node().isMissingNode() && !payload.field().isEmpty()) || (retained && time.isAbsent())
                ? Optional.empty()
                : Optional.of(reading(
                        point,
                        value,
                        time,
                        payload.qualityField().isEmpty() ? none : json.at(payload.qualityField()),
                        nowMillis));
    }

    private Reading reading(int point, Parsed value, Parsed time, Parsed quality, long nowMillis) {
        long millis = time.isAbsent() ? nowMillis : time.epochMilli(zone);
        if (millis > nowMillis + AHEAD_MILLIS) {
            throw new Malformed(time.name() + " is ahead of the twin's clock, which says "
                    + Instant.ofEpochMilli(nowMillis) + ". Set the sender's clock, or leave the time out");
        }
        boolean good = !value.node().isNull()
                && (quality.isAbsent()
                        || Set.of("good", "ok", "true", "1")
                                .contains(quality.node().asText().toLowerCase(Locale.ROOT)));
        double number = !good
                ? Double.NaN
                : value.node().isTextual() && value.text().matches("\\s*-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?\\s*")
                        ? Double.parseDouble(value.text())
                        : value.number();
        if (Math.abs(number) > Range.LARGEST) {
            throw value.isNot("a number of at most 1e12");
        }
        return new Reading(point, millis, number);
    }
}
