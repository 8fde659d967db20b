package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.live.Reading;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * How a meter's own messages carry its reading. Each path is dotted, or a JSON pointer; with no {@code field}, a message is a
 * bare number.
 *
 * @param zone of times without an offset
 */
public record ReadingFormat(String field, String timeField, String qualityField, ZoneId zone) {
    /** How far a sender's clock may be ahead. */
    private static final long AHEAD_MILLIS = 60_000;

    public static ReadingFormat bareNumber(ZoneId zone) {
        return new ReadingFormat("", "", "", zone);
    }

    /**
     * Reads a message. There is no reading in one that lacks the field, or in an old one that does not say how old it is.
     *
     * @throws MalformedJson if it is something else
     */
    public Optional<Reading> read(int point, JsonValue json, boolean retained, long nowMillis) {
        JsonValue none = json.get("\0");
        JsonValue value = json.at(field);
        JsonValue time = timeField.isEmpty() ? none : json.at(timeField);
        return (value.node().isMissingNode() && !field.isEmpty()) || (retained && time.isAbsent())
                ? Optional.empty()
                : Optional.of(
                        reading(point, value, time, qualityField.isEmpty() ? none : json.at(qualityField), nowMillis));
    }

    Reading reading(int point, JsonValue value, JsonValue time, JsonValue quality, long nowMillis) {
        long millis = time.isAbsent() ? nowMillis : time.epochMilli(zone);
        if (millis > nowMillis + AHEAD_MILLIS) {
            throw new MalformedJson(time.name() + " is ahead of the twin's clock, which says "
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
