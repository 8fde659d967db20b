package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Round;
import io.parktwin.internal.core.text.Words;
import java.util.List;
import java.util.Locale;

/** Writes the events of a park's steps. */
public final class EventWriter {
    private final Study study;
    private final Park park;
    private final List<Physics> physics;

    public EventWriter(Study study) {
        this.study = study;
        this.park = study.park();
        this.physics = Physics.of(park.plant());
    }

    /** Whether an event is for a program that plays a device, and so is written in its simpler form. */
    public boolean isForExternal(Event event) {
        return event instanceof Event.Command && park.external().contains(event.device());
    }

    public String write(Event event, long epoch) {
        String type = isForExternal(event)
                ? "set_point"
                : event.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        ObjectNode json = Envelope.of(type).put("epoch", epoch).put("step", event.step());
        if (event instanceof Event.OfDispatcher own) {
            json.put("session", own.session());
        } else {
            json.put("device", park.devices().get(event.device()).name());
        }
        if (event instanceof Event.Reply reply && reply.round() > 0) {
            json.put("round", reply.round());
        }
        if (event instanceof Event.Tick tick) {
            addRound(json, tick.round()).putPOJO("state", StateJson.of(tick.state()));
        } else if (event instanceof Event.Offered offered) {
            json.putPOJO("offer", offer(offered.offer()));
        } else if (event instanceof Event.Command command && isForExternal(event)) {
            addSetPoint(json, command);
        } else if (event instanceof Event.Command command) {
            Measurement measured = command.measured();
            if (!measured.isEmpty()) {
                json.putObject("measured")
                        .putPOJO("kw", Json.exact(measured.kw()))
                        .put("level_kwh", Json.finite(measured.gauge()));
            }
            addRound(json, command.round())
                    .putPOJO("state", StateJson.of(command.state()))
                    .putPOJO("set_points", SetPointJson.of(command.setPoints()));
        } else if (event instanceof Event.Flowed flowed) {
            Flow flow = flowed.flow();
            json.putPOJO("kw", byBus(event.device(), flow.kw()))
                    .putPOJO("reached", SetPointJson.of(flow.reached()))
                    .putPOJO("state", StateJson.of(flow.state()));
        } else if (event instanceof Event.Metered metered) {
            json.putPOJO("kw", byBus(event.device(), metered.kw())).put("level_kwh", Json.finite(metered.levelKwh()));
        } else if (event instanceof Event.Decide decide) {
            json.putPOJO("offers", Json.list(decide.offers(), EventWriter::offer))
                    .putPOJO("revisions", Json.list(decide.revisions(), EventWriter::revision));
        } else if (event instanceof Event.Decided decided) {
            addDecision(json, decided.decision());
        } else if (event instanceof Event.Solve solve) {
            WindowRequest window = solve.window();
            json.put("reason", Words.of(window.reason()))
                    .putPOJO("outlook", ScheduleJson.of(window.outlook()))
                    .putPOJO("states", Json.list(window.states(), StateJson::of))
                    .putPOJO("reserve_up_kw", Json.exact(window.reserveUpKw()))
                    .putPOJO("reserve_down_kw", Json.exact(window.reserveDownKw()))
                    .putPOJO("guidance", GuidanceJson.of(window.guidance().get()));
        } else if (event instanceof Event.Solved solved) {
            ScheduleJson.add(json, solved.answer());
        }
        return Json.write(json);
    }

    private static ObjectNode addRound(ObjectNode json, Round round) {
        return round.isLive() ? json.put("round", round.number()).putPOJO("values", Json.exact(round.values())) : json;
    }

    private void addSetPoint(ObjectNode json, Event.Command command) {
        Flow expected = physics.get(command.device())
                .apply(study.series().moment(command.step()), command.state(), command.setPoints());
        addTime(json, command.step())
                .putPOJO("kw", byBus(command.device(), expected.kw()))
                .putPOJO("set_points", SetPointJson.of(expected.reached()));
        if (command.state() instanceof State.Level level) {
            json.put("level_kwh", Json.finite(level.kwh()));
        }
    }

    private ObjectNode addTime(ObjectNode json, int step) {
        return json.put("time", park.timeline().stamp(step))
                .put("seconds", park.timeline().stepSeconds());
    }

    private ObjectNode byBus(int device, double[] kw) {
        ObjectNode json = Json.object();
        for (int port = 0; port < kw.length; port++) {
            json.put(park.buses().get(physics.get(device).ports()[port]).name(), Json.finite(kw[port]));
        }
        return json;
    }

    private static ObjectNode offer(Offer offer) {
        return Json.object()
                .putPOJO("state", StateJson.of(offer.state()))
                .putPOJO(
                        "controls",
                        Json.list(
                                offer.controls(),
                                control -> Json.object()
                                        .put("may_stop", control.mayStop())
                                        .put("start_cost", Json.finite(control.startCost()))
                                        .put("lower", Words.of(control.lower()))
                                        .put("upper", Words.of(control.upper()))
                                        .putPOJO(
                                                "bands",
                                                Json.list(
                                                        control.bands(),
                                                        band -> Json.object()
                                                                .put("role", Words.of(band.role()))
                                                                .put("mode", band.mode())
                                                                .put("from_kw", Json.finite(band.fromKw()))
                                                                .put("to_kw", Json.finite(band.toKw()))
                                                                .putPOJO("fixed_kw", Json.exact(band.fixedKw()))
                                                                .putPOJO("per_kw", Json.exact(band.perKw()))
                                                                .put(
                                                                        "cost_per_kwh",
                                                                        Json.finite(band.costPerKwh()))))));
    }

    private static ObjectNode revision(Revision revision) {
        return Json.object()
                .put("identity", revision.identity())
                .put("known_step", revision.knownStep())
                .put("series", revision.series())
                .put("first_step", revision.firstStep())
                .putPOJO("values", Json.exact(revision.values()));
    }

    private static void addDecision(ObjectNode json, Decision decision) {
        json.put("basis", Words.of(decision.basis()))
                .putPOJO("set_points", Json.list(decision.setPoints(), SetPointJson::of))
                .putPOJO("prices", Json.exact(decision.prices()));
        Schedule schedule = decision.issued();
        if (schedule != null) {
            json.putPOJO("schedule", ScheduleJson.of(schedule));
        }
    }

    /** A settled step, for programs that watch the run. */
    public String write(SettledStep step, String runId) {
        ObjectNode flows = Json.object();
        ObjectNode levels = Json.object();
        for (int d = 0; d < step.entries().size(); d++) {
            Flow flow = step.entries().get(d).flow();
            flows.putPOJO(park.devices().get(d).name(), byBus(d, flow.kw()));
            if (flow.state() instanceof State.Level level) {
                levels.put(park.devices().get(d).name(), Json.finite(level.kwh()));
            }
        }
        ObjectNode unserved = Json.object();
        ObjectNode spilled = Json.object();
        ObjectNode unexplained = Json.object();
        for (int bus = 0; bus < step.balances().size(); bus++) {
            unserved.put(
                    park.buses().get(bus).name(),
                    Json.finite(step.balances().get(bus).unservedKw()));
            spilled.put(
                    park.buses().get(bus).name(),
                    Json.finite(step.balances().get(bus).spilledKw()));
            unexplained.put(
                    park.buses().get(bus).name(),
                    Json.finite(step.balances().get(bus).unexplainedKw()));
        }
        Costs costs = step.costs(park);
        ObjectNode cost = Json.object().put("total", Json.finite(costs.total()));
        costs.byKind().forEach(cost::put);
        return addTime(Envelope.of("settled").put("run_id", runId).put("step", step.step()), step.step())
                .put("basis", Words.of(step.decision().basis()))
                .putPOJO("kw", flows)
                .putPOJO("level_kwh", levels)
                .putPOJO("unserved_kw", unserved)
                .putPOJO("spilled_kw", spilled)
                .putPOJO("unexplained_kw", unexplained)
                .putPOJO("cost", cost)
                .toString();
    }
}
