package io.parktwin.internal.connectors.json;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.parktwin.internal.core.time.Stamps;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, read strictly: each method throws {@link MalformedJson} if the value is of another kind.
 *
 * @param name of the field that holds it, for messages
 */
public record JsonValue(JsonNode node, String name) {
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final Pattern FRACTION = Pattern.compile("\\.\\d+");

    /** Larger numbers are no measurement, and would overflow when added up. */
    private static final double LARGEST = 1e30;

    public static JsonValue of(byte @Nullable [] json) {
        try {
            return new JsonValue(MAPPER.readTree(json == null ? new byte[0] : json), "the event");
        } catch (IOException e) {
            throw new MalformedJson("it is not JSON");
        }
    }

    public static JsonValue of(@Nullable String json) {
        return of(json == null ? null : json.getBytes(StandardCharsets.UTF_8));
    }

    public JsonValue get(String field) {
        return new JsonValue(node.path(field), field);
    }

    /** The value at a dotted path or a JSON pointer; this value if the path is empty. */
    public JsonValue at(String path) {
        return path.isEmpty()
                ? this
                : new JsonValue(node.at(path.startsWith("/") ? path : "/" + path.replace('.', '/')), path);
    }

    /** An ISO 8601 time, or a number of epoch seconds; of milliseconds if that would be past the year 5000. */
    public long epochMilli(ZoneId zone) {
        if (node.isNumber()) {
            if (number() < 0 || number() > 1e14) {
                throw isNot("in epoch seconds or milliseconds");
            }
            return (long) (number() > 1e11 ? number() : number() * 1000);
        }
        Matcher fraction = FRACTION.matcher(text());
        return 1000
                        * Stamps.parse(text())
                                .orElseThrow(() -> isNot("an ISO 8601 time, such as 2025-06-02T09:10"))
                                .epochSecond(zone)
                + (fraction.find() ? (long) (1000 * Double.parseDouble(fraction.group())) : 0);
    }

    public boolean isAbsent() {
        return node.isNull() || node.isMissingNode();
    }

    public MalformedJson isNot(String what) {
        return new MalformedJson(name + (isAbsent() ? " is missing; it should be " : " is not ") + what);
    }

    public String text() {
        if (!node.isTextual()) {
            throw isNot("a text");
        }
        return node.textValue();
    }

    public boolean flag() {
        if (!node.isBoolean()) {
            throw isNot("true or false");
        }
        return node.booleanValue();
    }

    public double number() {
        if (!node.isNumber() || !(Math.abs(node.doubleValue()) < LARGEST)) {
            throw isNot(node.isNumber() ? "a number below 1e30" : "a number");
        }
        return node.doubleValue();
    }

    public double numberOr(double absent) {
        return isAbsent() ? absent : number();
    }

    public long whole(long least, long most) {
        if (!node.canConvertToExactIntegral()
                || !node.canConvertToLong()
                || node.longValue() < least
                || node.longValue() > most) {
            throw isNot("a whole number from " + least + (most >= Integer.MAX_VALUE ? " up" : " to " + most));
        }
        return node.longValue();
    }

    public int index(int size) {
        return (int) whole(0, size - 1L);
    }

    /** An ISO 8601 time with an offset, in epoch seconds. */
    public long epochSecond() {
        try {
            return OffsetDateTime.parse(text()).toEpochSecond();
        } catch (DateTimeParseException e) {
            throw isNot("a time with an offset, like 2025-01-31T06:00:00+01:00");
        }
    }

    public <E extends Enum<E>> E word(Class<E> type) {
        try {
            return Enum.valueOf(type, text().toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw isNot("a known word");
        }
    }

    public List<JsonValue> list() {
        if (!node.isArray()) {
            throw isNot("a list");
        }
        List<JsonValue> elements = new ArrayList<>(node.size());
        node.forEach(element -> elements.add(new JsonValue(element, "an entry of " + name)));
        return elements;
    }

    public List<JsonValue> list(int size) {
        if (!node.isArray() || node.size() != size) {
            throw isNot("a list of " + size);
        }
        return list();
    }

    public double[] numbers() {
        return list().stream().mapToDouble(JsonValue::number).toArray();
    }

    public double[] numbers(int size) {
        return list(size).stream().mapToDouble(JsonValue::number).toArray();
    }

    public double[][] table() {
        return list().stream().map(JsonValue::numbers).toArray(double[][]::new);
    }

    public int[] wholes() {
        return list().stream()
                .mapToInt(entry -> (int) entry.whole(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .toArray();
    }
}
