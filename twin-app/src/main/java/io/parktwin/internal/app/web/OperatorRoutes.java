package io.parktwin.internal.app.web;

import static io.parktwin.internal.app.web.Replies.body;
import static io.parktwin.internal.app.web.Replies.found;
import static io.parktwin.internal.app.web.Replies.id;
import static io.parktwin.internal.app.web.Replies.json;
import static io.parktwin.internal.app.web.Replies.later;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Strike;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.HoldCost;
import io.parktwin.internal.live.LiveRun;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.ZoneId;
import java.util.Optional;

/** The routes by which a person acts on the twin. Each act is logged with the name that was given and the address that it came from. */
record OperatorRoutes(LiveRun run, Jobs jobs, Records records) {
    void addTo(Router routes) {
        routes.get("/api/v1/overrides")
                .handler(context -> json(
                        context,
                        200,
                        Json.object().set("overrides", Json.list(run.desk().overrides(), this::shown))));
        routes.post("/api/v1/overrides/preview")
                .handler(context -> later(
                        context,
                        jobs.costOf(override(context)),
                        cost -> json(context, 200, withCost(Json.object(), cost))));
        routes.post("/api/v1/overrides").handler(this::add);
        routes.post("/api/v1/overrides/:id/end")
                .handler(context -> run.desk()
                        .end(id(context), who(context))
                        .ifPresentOrElse(
                                done -> later(context, done, stored -> {
                                    if (stored) {
                                        json(context, 200, Json.object().put("id", id(context)));
                                    } else {
                                        Replies.notStored(context);
                                    }
                                }),
                                () -> found(context, Optional.empty())));
        routes.post("/api/v1/alarms/:id/ack").handler(this::acknowledge);
        routes.post("/api/v1/strikes").handler(this::strike);
        routes.get("/api/v1/log")
                .handler(context -> json(
                        context,
                        200,
                        Json.object()
                                .set(
                                        "actions",
                                        Json.list(
                                                run.desk().actions(),
                                                action -> Json.object()
                                                        .put(
                                                                "time",
                                                                run.live()
                                                                        .park()
                                                                        .timeline()
                                                                        .stampOfSecond(action.millis() / 1000))
                                                        .put("by", action.by())
                                                        .put("what", action.what())))));
    }

    private ObjectNode shown(ManualOverride one) {
        return OverrideJson.of(one, run.live().park(), run.inputs().millis());
    }

    private ManualOverride override(RoutingContext context) {
        if (run.isComplete()) {
            throw new MalformedJson("the period has been played");
        }
        return OverrideJson.read(body(context), run.live(), run.inputs().millis());
    }

    /** It takes effect at once, and does not wait for its cost. */
    private void add(RoutingContext context) {
        later(
                context,
                run.desk().add(override(context), who(context)),
                added ->
                        added.ifPresentOrElse(one -> json(context, 201, shown(one)), () -> Replies.notStored(context)));
    }

    private ObjectNode withCost(ObjectNode json, Optional<HoldCost> cost) {
        StateView.put(json, "cost", cost.map(HoldCost::cost).orElse(Double.NaN));
        StateView.put(json, "unserved_kwh", cost.map(HoldCost::unservedKwh).orElse(Double.NaN));
        Park park = run.live().park();
        StateView.put(
                json,
                "unserved_cost",
                cost.map(known -> known.unservedKwh() * park.unservedPrice()).orElse(Double.NaN));
        cost.ifPresent(known -> known.givesWayAt()
                .ifPresent(step -> json.put("gives_way_at", park.timeline().stamp(step))));
        return json.put(
                "counted_until",
                cost.map(known -> park.timeline().stamp(known.endStep())).orElse(null));
    }

    private void acknowledge(RoutingContext context) {
        String who = who(context);
        Optional<Alarm> alarm = run.alarms().listed().stream()
                .filter(one -> one.id() == id(context))
                .findFirst();
        alarm.filter(one -> !one.acknowledged())
                .ifPresent(one -> run.desk().note(who, "acknowledged: " + one.message()));
        found(
                context,
                alarm.map(Alarm::id)
                        .filter(run.alarms()::acknowledge)
                        .map(id -> Json.object().put("id", id)));
    }

    private void strike(RoutingContext context) {
        Strike strike = new JsonInputs(run.inputs()).strike(body(context));
        ZoneId zone = run.live().park().timeline().zone();
        run.desk()
                .note(
                        who(context),
                        "struck the readings of " + strike.point() + " from "
                                + Timeline.clock(strike.fromMillis() / 1000, zone) + " to "
                                + Timeline.clock(strike.toMillis() / 1000, zone));
        later(context, run.strikes().add(strike), outcome -> {
            records.forget();
            json(
                    context,
                    200,
                    StateView.put(
                            Json.object().put("status", "struck").put("steps", outcome.steps()),
                            "cost_change",
                            outcome.costChange()));
        });
    }

    /** A request that needs no body may have any. */
    static String who(RoutingContext context) {
        JsonValue json;
        try {
            json = body(context);
        } catch (MalformedJson notJson) {
            json = JsonValue.of("{}");
        }
        return OverrideJson.by(json) + " at "
                + context.request().remoteAddress().hostAddress();
    }
}
