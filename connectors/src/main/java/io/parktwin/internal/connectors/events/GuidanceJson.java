package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.PeakCurve;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** A window's guidance with every figure exact, for a dispatcher on another node. */
final class GuidanceJson {
    private GuidanceJson() {}

    static ObjectNode of(Guidance guidance) {
        Guidance.Margins margins = guidance.margins();
        return Json.object()
                .put("uncertain", guidance.uncertain())
                .putPOJO(
                        "peaks",
                        Json.list(
                                guidance.peaks(),
                                peak -> Json.object()
                                        .put("grid", peak.grid())
                                        .put("charge", peak.charge())
                                        .put("from", peak.from())
                                        .put("price", peak.price())
                                        .putPOJO("weights", Json.exact(peak.weights()))
                                        .putPOJO(
                                                "edges", Json.exact(peak.curve().edges()))
                                        .putPOJO(
                                                "shares",
                                                Json.exact(peak.curve().shares()))))
                .putPOJO("stores", byDevice(guidance.endings().stores(), GuidanceJson::figures))
                .putPOJO("quotas", byDevice(guidance.endings().quotas(), GuidanceJson::figures))
                .putPOJO("running", byDevice(guidance.endings().running(), worth -> worth))
                .putPOJO(
                        "floors",
                        Json.list(
                                guidance.floors(),
                                floor -> Json.object()
                                        .put("price", floor.price())
                                        .putPOJO("weights", Json.exact(floor.weights()))
                                        .putPOJO("kwh", Json.exact(floor.kwh()))))
                .putPOJO(
                        "holds",
                        Json.list(
                                guidance.holds(),
                                hold -> Json.object()
                                        .put("device", hold.device())
                                        .put("from", hold.fromStep())
                                        .put("to", hold.toStep())
                                        .put("mode", hold.mode())
                                        .put("kw", hold.kw())))
                .putPOJO(
                        "margins",
                        Json.object()
                                .put("price", margins.price())
                                .putPOJO("up_kw", Json.exact(margins.upKw()))
                                .putPOJO("down_kw", Json.exact(margins.downKw())));
    }

    private static double[] figures(Guidance.Target target) {
        return new double[] {target.amount(), target.lowPrice(), target.highPrice()};
    }

    private static <T> ArrayNode byDevice(Map<Integer, T> all, Function<T, double[]> figures) {
        return Json.list(
                List.copyOf(all.entrySet()),
                one -> Json.object()
                        .put("device", one.getKey())
                        .putPOJO("figures", Json.exact(figures.apply(one.getValue()))));
    }

    /** A request with no guidance gets none. */
    static Guidance read(JsonValue json, Park park, int slots) {
        if (json.isAbsent()) {
            return Guidance.NONE;
        }
        int devices = park.devices().size();
        JsonValue margins = json.get("margins");

        return new Guidance(
                json.get("peaks").list().stream()
                        .map(peak -> peak(peak, devices, slots))
                        .toList(),
                new Guidance.Endings(
                        byDevice(json.get("stores"), devices, GuidanceJson::target),
                        byDevice(json.get("quotas"), devices, GuidanceJson::target),
                        byDevice(json.get("running"), devices, JsonValue::numbers)),
                json.get("floors").list().stream()
                        .map(floor -> new Guidance.Floor(
                                floor.get("weights").numbers(devices),
                                floor.get("kwh").numbers(slots),
                                floor.get("price").number()))
                        .toList(),
                new Guidance.Margins(
                        margin(margins.get("up_kw"), park, slots),
                        margin(margins.get("down_kw"), park, slots),
                        margins.get("price").number()),
                json.get("uncertain").flag(),
                json.get("holds").isAbsent()
                        ? List.of()
                        : json.get("holds").list().stream()
                                .map(hold -> hold(hold, devices))
                                .toList());
    }

    private static Hold hold(JsonValue json, int devices) {
        return new Hold(
                json.get("device").index(devices),
                json.get("from").index(Integer.MAX_VALUE),
                json.get("to").index(Integer.MAX_VALUE),
                (int) json.get("mode").whole(SetPoint.OFF, Integer.MAX_VALUE),
                json.get("kw").number());
    }

    private static double[][] margin(JsonValue json, Park park, int slots) {
        return json.list().isEmpty()
                ? new double[0][]
                : ScheduleJson.table(
                        json,
                        park.buses().size(),
                        Math.min(slots, json.list().get(0).list().size()));
    }

    private static Guidance.Peak peak(JsonValue json, int devices, int slots) {
        double[] edges = json.get("edges").numbers();
        if (edges.length == 0) {
            throw json.get("edges").isNot("a list of rising demands");
        }
        return new Guidance.Peak(
                json.get("grid").index(devices),
                json.get("charge").index(Integer.MAX_VALUE),
                json.get("from").index(slots),
                json.get("weights").numbers(slots),
                json.get("price").number(),
                new PeakCurve(edges, json.get("shares").numbers(edges.length)));
    }

    private static Guidance.Target target(JsonValue json) {
        double[] figures = json.numbers(3);
        return new Guidance.Target(figures[0], figures[1], figures[2]);
    }

    private static <T> Map<Integer, T> byDevice(JsonValue json, int devices, Function<JsonValue, T> figures) {
        Map<Integer, T> all = new TreeMap<>();
        json.list().forEach(one -> all.put(one.get("device").index(devices), figures.apply(one.get("figures"))));
        return all;
    }
}
