package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.step.Event;
import org.jspecify.annotations.Nullable;

/** What every event starts with. */
public final class Envelope {
    private Envelope() {}

    public static ObjectNode of(String type) {
        return Json.object().put("v", Event.VERSION).put("type", type);
    }

    /**
     * Parses an event of this version.
     *
     * @throws Malformed if it is not one
     */
    public static JsonValue open(byte @Nullable [] json) {
        JsonValue event = JsonValue.of(json);
        if (!event.get("v").node().isInt() || event.get("v").node().intValue() != Event.VERSION) {
            throw event.get("v").isNot(String.valueOf(Event.VERSION));
        }
        return event;
    }

    public static String type(JsonValue event) {
        return event.get("type").text();
    }

    /** Which coordinator of the run an event belongs to. */
    public static long epoch(JsonValue event) {
        return event.get("epoch").whole(0, Long.MAX_VALUE);
    }
}
