package io.parktwin.internal.connectors.json;

import io.parktwin.internal.core.text.Words;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object, written field by field. */
public final class JsonObject {
    private final StringBuilder out = new StringBuilder(256).append('{');

    /** Adds a value that is JSON already. */
    public JsonObject raw(String field, @Nullable Object json) {
        out.append(out.length() == 1 ? "" : ",")
                .append(Json.text(field))
                .append(':')
                .append(json);
        return this;
    }

    public JsonObject text(String field, String text) {
        return raw(field, Json.text(text));
    }

    public JsonObject word(String field, Enum<?> constant) {
        return text(field, Words.of(constant));
    }

    public JsonObject number(String field, double value) {
        return raw(field, Json.number(new StringBuilder(), value));
    }

    public <T> JsonObject list(String field, List<T> items, Function<T, Object> json) {
        return raw(field, Json.array(items.size(), (array, i) -> array.append(json.apply(items.get(i)))));
    }

    @Override
    public String toString() {
        return out + "}";
    }
}
