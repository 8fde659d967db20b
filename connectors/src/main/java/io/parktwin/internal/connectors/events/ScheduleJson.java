package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.PlanJson;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.Spread;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.text.Words;
import java.util.List;
import java.util.stream.IntStream;

/** A schedule and its outlook with every figure exact, as events and the journal have them. */
public final class ScheduleJson {
    private static final double[] NONE = {};

    private final Park park;
    private final int series;

    public ScheduleJson(Study study) {
        this.park = study.park();
        this.series = study.series().series().size();
    }

    static ObjectNode of(Outlook outlook) {
        return Json.object()
                .putPOJO("edges", outlook.edges())
                .putPOJO("expected", Json.list(outlook.slots(), slot -> Json.exact(slot.values())))
                .putPOJO(
                        "spreads",
                        Json.list(
                                outlook.spreads(),
                                spread -> Json.object()
                                        .put("series", spread.series())
                                        .putPOJO("low", Json.exact(spread.low()))
                                        .putPOJO("high", Json.exact(spread.high()))));
    }

    static ObjectNode of(Schedule schedule) {
        return of(schedule.outlook())
                .put("reason", Words.of(schedule.reason()))
                .put("optimal", schedule.optimal())
                .put("gap", Json.finite(schedule.gap()))
                .putPOJO("costs", Json.exact(schedule.costs()))
                .putPOJO("prices", Json.exact(schedule.prices()))
                .putPOJO(
                        "plans",
                        Json.list(
                                schedule.plans(),
                                plan -> Json.object()
                                        .putPOJO("kw", Json.exact(plan.kw()))
                                        .putPOJO("modes", plan.modes())
                                        .putPOJO("level_kwh", Json.exact(plan.levelKwh()))
                                        .putPOJO("stored_worth", Json.exact(plan.storedWorth()))
                                        .putPOJO("peak_kw", Json.exact(plan.peakKw()))));
    }

    /** Adds an answer's fields to an object. A pending answer has none. */
    public static ObjectNode add(ObjectNode json, WindowAnswer answer) {
        Schedule schedule = answer.schedule();
        return schedule != null
                ? json.putPOJO("schedule", of(schedule))
                : answer.isPending() ? json : json.put("fault", answer.fault());
    }

    public WindowAnswer answer(JsonValue json) {
        return json.get("schedule").isAbsent()
                ? new WindowAnswer(
                        null,
                        json.get("fault").isAbsent() ? "" : json.get("fault").text())
                : WindowAnswer.of(schedule(json.get("schedule")));
    }

    Outlook outlook(JsonValue json) {
        int[] edges = json.get("edges").list().stream()
                .mapToInt(edge -> edge.index(park.timeline().steps() + 1))
                .toArray();
        int slots = edges.length - 1;
        if (slots < 1 || IntStream.range(0, slots).anyMatch(slot -> edges[slot] >= edges[slot + 1])) {
            throw json.get("edges").isNot("a list of rising steps");
        }
        return Outlook.of(
                park.timeline(),
                edges,
                table(json.get("expected"), slots, series),
                json.get("spreads").list().stream()
                        .map(spread -> new Spread(
                                spread.get("series").index(series),
                                spread.get("low").numbers(slots),
                                spread.get("high").numbers(slots)))
                        .toList());
    }

    static double[][] table(JsonValue json, int rows, int columns) {
        return json.list(rows).stream().map(row -> row.numbers(columns)).toArray(double[][]::new);
    }

    Schedule schedule(JsonValue json) {
        Outlook outlook = outlook(json);
        List<JsonValue> plans = json.get("plans").list(park.devices().size());
        return new Schedule(
                json.get("reason").word(Schedule.Reason.class),
                outlook,
                IntStream.range(0, plans.size())
                        .mapToObj(d -> plan(plans.get(d), park.devices().get(d), outlook.size()))
                        .toList(),
                table(json.get("prices"), park.buses().size(), outlook.size()),
                json.get("costs").numbers(outlook.size()),
                json.get("gap").numberOr(Double.POSITIVE_INFINITY),
                json.get("optimal").flag());
    }

    private static Schedule.Plan plan(JsonValue json, Device device, int slots) {
        json.get("kw").list(device.controls()).forEach(row -> row.list(slots));
        Schedule.Plan plan = PlanJson.read(json.get("kw"), json.get("modes"), json.get("level_kwh"));
        return new Schedule.Plan(
                plan.modes(),
                plan.kw(),
                plan.levelKwh(),
                optional(json.get("stored_worth")),
                optional(json.get("peak_kw")));
    }

    private static double[] optional(JsonValue json) {
        return json.isAbsent() ? NONE : json.numbers();
    }
}
