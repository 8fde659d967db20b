package io.parktwin.internal.app.live;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;

/**
 * How one process runs a live twin, from its start to its end. The journal keeps it for a replay.
 *
 * @param control whether set-points go to hardware
 * @param external whether another controller sets the devices
 */
public record LiveOptions(double speed, boolean control, boolean external, String parkText) {
    String json() {
        return Json.object()
                .put("speed", Json.finite(speed))
                .put("control", control)
                .put("external", external)
                .put("park_file", parkText)
                .toString();
    }

    static LiveOptions of(String json) {
        JsonValue read = JsonValue.of(json);
        return new LiveOptions(
                read.get("speed").number(),
                read.get("control").flag(),
                read.get("external").flag(),
                read.get("park_file").text());
    }
}
