package io.parktwin.internal.connectors.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.core.physics.State;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A device's state as stores and events have it. Each kind of state is told by its fields. */
public final class StateJson {
    private StateJson() {}

    /** Null for a device that has no state. */
    public static @Nullable ObjectNode of(State state) {
        if (state instanceof State.Level level) {
            ObjectNode json = Json.object().put("kwh", level.kwh());
            return level.layers().isEmpty() ? json : json.putPOJO("layers", level.layers());
        } else if (state instanceof State.Used used) {
            return Json.object().put("year", used.year()).put("used", used.amount());
        } else if (state instanceof State.Peak peak) {
            return Json.object()
                    .put("month_start", peak.monthStart())
                    .put("billed", peak.billed())
                    .put("interval_start", peak.intervalStart())
                    .put("accrued", peak.accrued());
        } else if (state instanceof State.Parts several) {
            return Json.object().putPOJO("parts", Json.list(several.parts(), part -> requireNonNull(of(part))));
        } else if (state instanceof State.Units all) {
            return Json.object()
                    .putPOJO(
                            "units",
                            Json.list(
                                    all.units(),
                                    unit -> Json.object()
                                            .put("running", unit.running())
                                            .put("since_s", unit.sinceSeconds())
                                            .put("kw", Json.finite(unit.kw()))));
        }
        return null;
    }

    public static State read(JsonValue json) {
        if (json.isAbsent()) {
            return State.NONE;
        } else if (json.node().has("kwh")) {
            return new State.Level(
                    json.get("kwh").number(),
                    json.node().has("layers")
                            ? Arrays.stream(json.get("layers").numbers())
                                    .boxed()
                                    .toList()
                            : List.of());
        } else if (json.node().has("used")) {
            return new State.Used(
                    json.get("year").index(10_000), json.get("used").number());
        } else if (json.node().has("parts")) {
            return new State.Parts(
                    json.get("parts").list().stream().map(StateJson::read).toList());
        } else if (json.node().has("units")) {
            return new State.Units(json.get("units").list().stream()
                    .map(unit -> new State.Unit(
                            unit.get("running").flag(),
                            unit.get("since_s").whole(0, Long.MAX_VALUE),
                            unit.get("kw").numberOr(Double.NaN)))
                    .toList());
        }
        return new State.Peak(
                json.get("month_start").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("billed").number(),
                json.get("interval_start").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("accrued").number());
    }
}
