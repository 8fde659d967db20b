package io.parktwin.internal.connectors.events;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.Measurement;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.step.Round;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads the events of a park's steps. Whatever it returns fits the park; for anything else it throws {@link MalformedJson}. */
public final class EventReader {
    private final Study study;
    private final Park park;
    private final ScheduleJson schedules;
    private final List<State> initial;
    private final Map<String, Integer> devices = new HashMap<>();

    public EventReader(Study study) {
        this.study = study;
        this.park = study.park();
        this.schedules = new ScheduleJson(study);
        this.initial = Physics.initialStates(park);
        park.devices().forEach(device -> devices.put(device.name(), devices.size()));
    }

    public Event read(JsonValue json) {
        int step = json.get("step").index(park.timeline().steps());
        String type = Envelope.type(json);
        if (Set.of("decide", "decided", "lost", "solve", "solved").contains(type)) {
            long session = json.get("session").whole(0, Long.MAX_VALUE);
            return switch (type) {
                case "decide" ->
                    new Event.Decide(
                            step,
                            session,
                            byDevice(json.get("offers"), this::offer),
                            json.get("revisions").list().stream()
                                    .map(this::revision)
                                    .toList());
                case "decided" -> new Event.Decided(step, session, decision(json));
                case "solve" -> new Event.Solve(step, session, window(json));
                case "solved" -> new Event.Solved(step, session, schedules.answer(json));
                default -> new Event.Lost(step, session);
            };
        }
        Integer device = devices.get(json.get("device").text());
        if (device == null) {
            throw json.get("device").isNot("a device of the park");
        }
        boolean external = park.external().contains(device);
        if (type.equals(external ? "flowed" : "metered")) {
            throw new MalformedJson(
                    external
                            ? "an external device answers with the type metered"
                            : "only a device of type external can be metered");
        }
        long round = json.get("round").isAbsent() ? 0 : json.get("round").whole(1, Long.MAX_VALUE);
        return switch (type) {
            case "tick" -> new Event.Tick(step, device, state(json.get("state"), device), round(round, json));
            case "offered" -> new Event.Offered(step, device, offer(json.get("offer"), device), round);
            case "command" ->
                new Event.Command(
                        step,
                        device,
                        state(json.get("state"), device),
                        setPoints(json.get("set_points"), device),
                        round(round, json),
                        measurement(json.get("measured"), device));
            case "flowed" ->
                new Event.Flowed(
                        step,
                        device,
                        new Flow(
                                byPort(json.get("kw"), device),
                                setPoints(json.get("reached"), device),
                                state(json.get("state"), device)),
                        round);
            case "metered" ->
                new Event.Metered(step, device, byPort(json.get("kw"), device), level(json.get("level_kwh"), device));
            default -> throw json.get("type").isNot("a type of event");
        };
    }

    private Round round(long number, JsonValue json) {
        return number == 0
                ? Round.SIMULATED
                : new Round(
                        number,
                        json.get("values").numbers(study.series().series().size()));
    }

    private Measurement measurement(JsonValue json, int device) {
        JsonValue kw = json.get("kw");
        return json.isAbsent()
                ? Measurement.NONE
                : new Measurement(
                        kw
                                .list(
                                        kw.list().isEmpty()
                                                ? 0
                                                : park.devices().get(device).ports().length)
                                .stream()
                                .mapToDouble(port -> port.numberOr(Double.NaN))
                                .toArray(),
                        level(json.get("level_kwh"), device));
    }

    private WindowRequest window(JsonValue json) {
        Outlook outlook = schedules.outlook(json.get("outlook"));
        int buses =
                json.get("reserve_up_kw").list().isEmpty() ? 0 : park.buses().size();
        Guidance guidance = GuidanceJson.read(json.get("guidance"), park, outlook.size());
        return new WindowRequest(
                json.get("reason").word(Schedule.Reason.class),
                outlook,
                byDevice(json.get("states"), this::state),
                null,
                ScheduleJson.table(json.get("reserve_up_kw"), buses, outlook.size()),
                ScheduleJson.table(json.get("reserve_down_kw"), buses, outlook.size()),
                () -> guidance);
    }

    private <T> List<T> byDevice(JsonValue json, BiFunction<JsonValue, Integer, T> reader) {
        List<JsonValue> entries = json.list(initial.size());
        return IntStream.range(0, entries.size())
                .mapToObj(d -> reader.apply(entries.get(d), d))
                .toList();
    }

    private int controls(int device) {
        return park.devices().get(device).controls();
    }

    private int modes(int device) {
        return park.devices().get(device).modeNames().size();
    }

    private State state(JsonValue json, int device) {
        State state = StateJson.read(json);
        if (!state.shape().equals(initial.get(device).shape())) {
            throw json.isNot("a state of this device");
        }
        return state;
    }

    private List<SetPoint> setPoints(JsonValue json, int device) {
        List<SetPoint> points = SetPointJson.read(json);
        if (points.size() != controls(device) || points.stream().anyMatch(point -> point.mode() >= modes(device))) {
            throw json.isNot("a set-point for each of the device's controls");
        }
        return points;
    }

    private double[] byPort(JsonValue json, int device) {
        List<String> buses = Arrays.stream(park.devices().get(device).ports())
                .mapToObj(bus -> park.buses().get(bus).name())
                .toList();
        if (json.node().size() != buses.size() || !buses.stream().allMatch(json.node()::has)) {
            throw json.isNot("a number for each of " + String.join(", ", buses));
        }
        return buses.stream().mapToDouble(bus -> json.get(bus).number()).toArray();
    }

    private double level(JsonValue json, int device) {
        double kwh = json.numberOr(Double.NaN);
        if (!json.isAbsent()
                && !(park.devices().get(device).asStore().isPresent() && kwh >= 0)
                && park.devices().get(device).asBuilding().isEmpty()) {
            throw json.isNot("the level of a storage, 0 or more");
        }
        return kwh;
    }

    private Offer offer(JsonValue json, int device) {
        return new Offer(
                state(json.get("state"), device),
                json.get("controls").list(controls(device)).stream()
                        .map(control -> {
                            List<Band> bands = control.get("bands").list().stream()
                                    .map(band -> band(band, device))
                                    .toList();
                            if (bands.isEmpty() && !park.devices().get(device).converts()) {
                                throw control.get("bands").isNot("a list of at least one");
                            }
                            return new Control(
                                    bands,
                                    control.get("may_stop").flag(),
                                    control.get("start_cost").number(),
                                    control.get("lower").word(Limit.class),
                                    control.get("upper").word(Limit.class));
                        })
                        .toList());
    }

    private Band band(JsonValue json, int device) {
        int ports = park.devices().get(device).ports().length;
        Band band = new Band(
                json.get("role").word(Band.Role.class),
                json.get("mode").index(modes(device)),
                json.get("from_kw").numberOr(Double.NEGATIVE_INFINITY),
                json.get("to_kw").numberOr(Double.POSITIVE_INFINITY),
                json.get("fixed_kw").numbers(ports),
                json.get("per_kw").numbers(ports),
                json.get("cost_per_kwh").number());
        if (band.fromKw() > band.toKw()
                || (band.role() == Band.Role.CONVERT)
                        != park.devices().get(device).converts()) {
            throw json.isNot("a band of this device");
        }
        return band;
    }

    private Revision revision(JsonValue json) {
        int steps = park.timeline().steps();
        return new Revision(
                json.get("identity").text(),
                json.get("known_step").index(steps),
                json.get("series").index(study.series().series().size()),
                json.get("first_step").index(steps),
                json.get("values").numbers());
    }

    private Decision decision(JsonValue json) {
        JsonValue prices = json.get("prices");
        return new Decision(
                byDevice(json.get("set_points"), this::setPoints),
                json.get("basis").word(Decision.Basis.class),
                prices.numbers(prices.list().isEmpty() ? 0 : park.buses().size()),
                json.get("schedule").isAbsent() ? null : schedules.schedule(json.get("schedule")));
    }
}
