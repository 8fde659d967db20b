package io.parktwin;

import io.parktwin.internal.connectors.json.JsonValue;
import java.util.List;

/** The summary of a command, as {@code --json} prints it. */
public final class Result {
    private final String json;
    private final JsonValue summary;
    private final List<String> messages;

    Result(String json, List<String> messages) {
        this.json = json;
        this.summary = JsonValue.of(json);
        this.messages = messages;
    }

    /** Such as {@code optimal}, {@code feasible} or {@code rules}. */
    public String status() {
        return summary.get("status").text();
    }

    /**
     * A number, by the fields that lead to it: {@code number("cost", "total")}, or {@code number("unserved_kwh", "heat")}.
     *
     * @throws IllegalArgumentException if the summary has none there
     */
    public double number(String... fields) {
        JsonValue value = summary;
        for (String field : fields) {
            value = value.get(field);
        }
        if (!value.node().isNumber()) {
            throw new IllegalArgumentException("The summary has no number at " + String.join(".", fields) + ".");
        }
        return value.node().doubleValue();
    }

    public String json() {
        return json;
    }

    /** The warnings and notes that the command would have shown, line by line. */
    public List<String> messages() {
        return messages;
    }
}
