package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import java.util.Map;
import java.util.TreeMap;

/**
 * A coordinator's claim to a run, with all that a node needs to take part.
 *
 * @param runId tells runs apart that had the same name
 * @param fingerprint of the park as it is run
 * @param flags those of the command line that change the park
 */
public record Announcement(String runId, String fingerprint, Map<String, String> flags) {
    public static final String STARTED = "started";

    public String write() {
        ObjectNode given = Json.object();
        flags.forEach(given::put);
        return Envelope.of(STARTED)
                .put("run_id", runId)
                .put("fingerprint", fingerprint)
                .putPOJO("flags", given)
                .toString();
    }

    public static Announcement read(JsonValue json) {
        Map<String, String> flags = new TreeMap<>();
        json.get("flags")
                .node()
                .fieldNames()
                .forEachRemaining(
                        flag -> flags.put(flag, json.get("flags").get(flag).text()));
        return new Announcement(
                json.get("run_id").text(), json.get("fingerprint").text(), flags);
    }
}
