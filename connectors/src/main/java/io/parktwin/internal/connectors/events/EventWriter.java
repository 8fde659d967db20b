package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonObject;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.step.Event;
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
        JsonObject json = Envelope.of(type).raw("epoch", epoch).raw("step", event.step());
        if (event instanceof Event.OfDispatcher own) {
            json.raw("session", own.session());
        } else {
            json.text("device", park.devices().get(event.device()).name());
        }
        if (event instanceof Event.Tick tick) {
            json.raw("state", Json.of(tick.state()));
        } else if (event instanceof Event.Offered offered) {
            json.raw("offer", offer(offered.offer()));
        } else if (event instanceof Event.Command command && isForExternal(event)) {
            addSetPoint(json, command);
        } else if (event instanceof Event.Command command) {
            json.raw("state", Json.of(command.state())).raw("set_points", Json.setPoints(command.setPoints()));
        } else if (event instanceof Event.Flowed flowed) {
            Flow flow = flowed.flow();
            json.raw("kw", byBus(event.device(), flow.kw()))
                    .raw("reached", Json.setPoints(flow.reached()))
                    .raw("state", Json.of(flow.state()));
        } else if (event instanceof Event.Metered metered) {
            json.raw("kw", byBus(event.device(), metered.kw())).number("level_kwh", metered.levelKwh());
        } else if (event instanceof Event.Decide decide) {
            json.list("offers", decide.offers(), EventWriter::offer)
                    .list("revisions", decide.revisions(), EventWriter::revision);
        } else if (event instanceof Event.Decided decided) {
            addDecision(json, decided.decision());
        }
        return json.toString();
    }

    private void addSetPoint(JsonObject json, Event.Command command) {
        Flow expected = physics.get(command.device())
                .apply(study.series().moment(command.step()), command.state(), command.setPoints());
        addTime(json, command.step())
                .raw("kw", byBus(command.device(), expected.kw()))
                .raw("set_points", Json.setPoints(expected.reached()));
        if (command.state() instanceof State.Level level) {
            json.number("level_kwh", level.kwh());
        }
    }

    private JsonObject addTime(JsonObject json, int step) {
        return json.text("time", park.timeline().stamp(step))
                .raw("seconds", park.timeline().stepSeconds());
    }

    private JsonObject byBus(int device, double[] kw) {
        JsonObject json = new JsonObject();
        for (int port = 0; port < kw.length; port++) {
            json.number(park.buses().get(physics.get(device).ports()[port]).name(), kw[port]);
        }
        return json;
    }

    private static JsonObject offer(Offer offer) {
        return new JsonObject()
                .raw("state", Json.of(offer.state()))
                .list(
                        "controls",
                        offer.controls(),
                        control -> new JsonObject()
                                .raw("may_stop", control.mayStop())
                                .number("start_cost", control.startCost())
                                .word("lower", control.lower())
                                .word("upper", control.upper())
                                .list(
                                        "bands",
                                        control.bands(),
                                        band -> new JsonObject()
                                                .word("role", band.role())
                                                .raw("mode", band.mode())
                                                .number("from_kw", band.fromKw())
                                                .number("to_kw", band.toKw())
                                                .raw("fixed_kw", Json.exact(band.fixedKw()))
                                                .raw("per_kw", Json.exact(band.perKw()))
                                                .number("cost_per_kwh", band.costPerKwh())));
    }

    private static JsonObject revision(Revision revision) {
        return new JsonObject()
                .text("identity", revision.identity())
                .raw("known_step", revision.knownStep())
                .raw("series", revision.series())
                .raw("first_step", revision.firstStep())
                .raw("values", Json.exact(revision.values()));
    }

    private static void addDecision(JsonObject json, Decision decision) {
        json.word("basis", decision.basis())
                .list("set_points", decision.setPoints(), Json::setPoints)
                .raw("prices", Json.exact(decision.prices()));
        Schedule schedule = decision.issued();
        if (schedule != null) {
            json.raw(
                    "schedule",
                    new JsonObject()
                            .word("reason", schedule.reason())
                            .raw("optimal", schedule.optimal())
                            .number("gap", schedule.gap())
                            .raw("edges", Json.of(schedule.outlook().edges()))
                            .list("expected", schedule.outlook().slots(), slot -> Json.exact(slot.values()))
                            .list(
                                    "spreads",
                                    schedule.outlook().spreads(),
                                    spread -> new JsonObject()
                                            .raw("series", spread.series())
                                            .raw("low", Json.exact(spread.low()))
                                            .raw("high", Json.exact(spread.high())))
                            .raw("costs", Json.exact(schedule.costs()))
                            .raw("prices", Json.exact(schedule.prices()))
                            .list(
                                    "plans",
                                    schedule.plans(),
                                    plan -> new JsonObject()
                                            .raw("kw", Json.exact(plan.kw()))
                                            .raw("modes", Json.of(plan.modes()))
                                            .raw("level_kwh", Json.exact(plan.levelKwh()))));
        }
    }

    /** A settled step, for programs that watch the run. */
    public String write(SettledStep step, String runId) {
        JsonObject flows = new JsonObject();
        JsonObject levels = new JsonObject();
        for (int d = 0; d < step.entries().size(); d++) {
            Flow flow = step.entries().get(d).flow();
            flows.raw(park.devices().get(d).name(), byBus(d, flow.kw()));
            if (flow.state() instanceof State.Level level) {
                levels.number(park.devices().get(d).name(), level.kwh());
            }
        }
        JsonObject unserved = new JsonObject();
        JsonObject spilled = new JsonObject();
        for (int bus = 0; bus < step.balances().size(); bus++) {
            unserved.number(
                    park.buses().get(bus).name(), step.balances().get(bus).unservedKw());
            spilled.number(
                    park.buses().get(bus).name(), step.balances().get(bus).spilledKw());
        }
        Costs costs = step.costs(park);
        JsonObject cost = new JsonObject().number("total", costs.total());
        costs.byKind().forEach(cost::number);
        return addTime(Envelope.of("settled").text("run_id", runId).raw("step", step.step()), step.step())
                .word("basis", step.decision().basis())
                .raw("kw", flows)
                .raw("level_kwh", levels)
                .raw("unserved_kw", unserved)
                .raw("spilled_kw", spilled)
                .raw("cost", cost)
                .toString();
    }
}
