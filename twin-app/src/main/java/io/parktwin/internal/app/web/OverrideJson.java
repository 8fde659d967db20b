package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.live.LivePark;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** An override as the API takes it and shows it. */
final class OverrideJson {
    private static final long LONGEST_SECONDS = 366L * Durations.DAY;
    private static final int MOST_CHARS = 200;
    private static final List<String> FIELDS =
            List.of("device", "kw", "maintenance", "mode", "from", "until", "for", "by", "reason");

    private OverrideJson() {}

    static ObjectNode of(ManualOverride one, Park park, long millis) {
        ObjectNode json = Json.object()
                .put("id", one.id())
                .put("device", one.device())
                .put("maintenance", one.isMaintenance())
                .put("kw", one.kw())
                .put("from", park.timeline().stampOfSecond(one.fromMillis() / 1000))
                .put("until", park.timeline().stampOfSecond(one.toMillis() / 1000))
                .put("active", one.isActive(millis))
                .put("by", one.by())
                .put("reason", one.reason());
        park.devices().stream()
                .filter(device ->
                        device.name().equals(one.device()) && device.modeNames().size() > 1 && !one.isMaintenance())
                .forEach(device -> json.put("mode", device.modeNames().get(one.mode())));
        return json;
    }

    /** Reads one, which has no number yet.
     *
     * @throws MalformedJson if it is none that this twin can follow
     */
    static ManualOverride read(JsonValue json, LivePark live, long nowMillis) {
        if (live.options().external()) {
            throw new MalformedJson("another controller has the plant, so the twin takes no overrides");
        }
        json.node().fieldNames().forEachRemaining(field -> {
            if (!FIELDS.contains(field)) {
                throw new MalformedJson("an override has no field " + field + ". " + Suggestions.fix(field, FIELDS));
            }
        });
        List<Device> plant =
                live.park().devices().stream().filter(Device::isDispatchable).toList();
        Device device = plant.stream()
                .filter(one -> one.name().equals(json.get("device").text()))
                .findFirst()
                .orElseThrow(() -> json.get("device")
                        .isNot("one of "
                                + Suggestions.list(
                                        plant.stream().map(Device::name).toList())));
        boolean maintenance =
                !json.get("maintenance").isAbsent() && json.get("maintenance").flag();
        if (maintenance != json.get("kw").isAbsent()) {
            throw new MalformedJson("an override has either kw, or maintenance: true");
        }
        double kw = json.get("kw").numberOr(0);
        double mostKw = device.asGenerator().isPresent() ? 1.5 * device.ratedKw() : device.ratedKw();
        if (!maintenance && (kw < device.lowestKw() || kw > mostKw)) {
            throw json.get("kw")
                    .isNot("from " + Decimals.brief(device.lowestKw()) + " to " + Decimals.brief(device.ratedKw())
                            + ", which is what " + device.name() + " can do"
                            + (device.asStore().isPresent() ? ". Below zero, it charges" : ""));
        }
        int mode = json.get("mode").isAbsent()
                ? 0
                : device.modeNames().indexOf(json.get("mode").text());
        if (mode < 0) {
            throw json.get("mode").isNot("a mode of " + device.name() + ": " + Suggestions.list(device.modeNames()));
        }
        ZoneId zone = live.park().timeline().zone();
        long from = json.get("from").isAbsent()
                ? nowMillis
                : Math.max(nowMillis, json.get("from").epochMilli(zone));
        return new ManualOverride(
                0,
                device.name(),
                from,
                until(json, from, nowMillis, zone),
                maintenance ? SetPoint.OFF : mode,
                kw,
                by(json),
                text(json.get("reason")));
    }

    private static long until(JsonValue json, long from, long nowMillis, ZoneId zone) {
        if (json.get("until").isAbsent() == json.get("for").isAbsent()) {
            throw new MalformedJson(
                    "an override ends by itself. Give it either until, a time, or for, a duration such as 2h");
        }
        long until = json.get("for").isAbsent()
                ? json.get("until").epochMilli(zone)
                : from
                        + 1000
                                * Durations.parse(json.get("for").text())
                                        .orElseThrow(() -> json.get("for").isNot("a duration such as 30min, 2h or 3d"));
        if (until <= from || until - nowMillis > 1000 * LONGEST_SECONDS) {
            throw new MalformedJson("an override has to end after it begins, and within a year. The twin's clock says "
                    + Timeline.clock(nowMillis / 1000, zone));
        }
        return until;
    }

    /** Who says that they sent a request. */
    static String by(JsonValue json) {
        return Optional.of(text(json.get("by"))).filter(name -> !name.isEmpty()).orElse("an unnamed operator");
    }

    private static String text(JsonValue json) {
        String text =
                json.isAbsent() ? "" : json.text().replaceAll("\\p{Cc}+", " ").strip();
        if (text.length() > MOST_CHARS) {
            throw json.isNot("a text of at most " + MOST_CHARS + " characters");
        }
        return text;
    }
}
