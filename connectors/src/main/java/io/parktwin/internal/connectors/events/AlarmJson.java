package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;

/** An alarm as the API, MQTT, the webhook and the journal have it. */
public final class AlarmJson {
    private AlarmJson() {}

    public static ObjectNode of(Alarm alarm, Park park) {
        return Json.object()
                .put("id", alarm.id())
                .put("kind", Words.of(alarm.kind()))
                .put("subject", alarm.subject())
                .put("message", alarm.message())
                .put("raised", park.timeline().stampOfSecond(alarm.millis() / 1000))
                .put("active", alarm.active())
                .put("acknowledged", alarm.acknowledged());
    }

    /** With the park's name, for a receiver that hears from several parks. */
    public static String announcement(Alarm alarm, Park park) {
        return Json.write(of(alarm, park).put("park", park.name()));
    }

    public static Alarm read(JsonValue json) {
        return new Alarm(
                json.get("id").index(Integer.MAX_VALUE),
                json.get("kind").word(Alarm.Kind.class),
                json.get("subject").text(),
                json.get("message").text(),
                1000 * json.get("raised").epochSecond(),
                json.get("active").flag(),
                json.get("acknowledged").flag());
    }
}
