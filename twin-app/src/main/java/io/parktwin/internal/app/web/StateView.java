package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.live.DayHistory;
import io.parktwin.internal.live.Explanations;
import io.parktwin.internal.live.LivePark;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.live.Meters;
import io.parktwin.internal.live.StepTiming;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A live park as {@code /api/v1/state} gives it. */
final class StateView {
    private final LiveRun run;
    private final LivePark live;
    private final Park park;
    private final Planning planning;
    private final List<Physics> physics;
    private final Map<String, String> units;

    StateView(LiveSite site) {
        this.run = site.run();
        this.planning = site.loaded().planning();
        this.live = run.live();
        this.park = live.park();
        this.physics = Physics.of(park.plant());
        this.units = units();
    }

    static ObjectNode put(ObjectNode node, String name, double value) {
        return Double.isFinite(value) ? node.put(name, Math.rint(value * 1e4) / 1e4 + 0.0) : node.putNull(name);
    }

    String json() {
        Status status = run.status();
        Timeline timeline = park.timeline();
        ObjectNode state = Json.object()
                .put("format", SummaryJson.FORMAT)
                .put("status", run.isComplete() ? "complete" : "running")
                .put("name", park.name())
                .put("currency", park.currency())
                .put("timezone", timeline.zone().getId())
                .put("time", timeline.stampOfSecond(status.millis() / 1000))
                .put("step", status.now().step())
                .put("step_s", timeline.stepSeconds())
                .put("speed", live.options().speed())
                .put("control", live.options().control())
                .put("basis", Words.of(status.now().decision().basis()));
        addBuses(state.putArray("buses"), status);
        ArrayNode devices = state.putArray("devices");
        List<ManualOverride> overrides = run.desk().overrides();
        Explanations why = new Explanations(park, status, overrides, run.lastWindow());
        IntStream.range(0, park.devices().size()).forEach(d -> {
            ObjectNode device = devices.addObject();
            addDevice(device, d, status);
            addLimits(device.put("why", why.of(d)), d, status, why);
        });
        state.set("overrides", Json.list(overrides, one -> OverrideJson.of(one, park, status.millis())));
        units.forEach(state.putObject("units")::put);
        DayHistory.Today today = run.history().today();
        Map<String, DayHistory.Sum> sums = new TreeMap<>(Map.of(
                "realized",
                today.realized(),
                "planned",
                today.planned(),
                "planned_whole_day",
                today.plannedWholeDay()));
        sums.forEach((name, sum) ->
                put(put(state.withObjectProperty("today").putObject(name), "cost", sum.cost()), "co2_kg", sum.co2Kg()));
        ArrayNode alarms = state.putArray("alarms");
        run.alarms().listed().forEach(alarm -> alarms.add(AlarmJson.of(alarm, park)));
        addFeeds(state.putArray("meters"), status);
        ArrayNode links = state.putArray("links");
        run.links()
                .troubles()
                .forEach((name, trouble) -> links.addObject().put("name", name).put("trouble", trouble));
        StepTiming.Figures timing = run.timing().figures();
        put(
                        put(
                                put(
                                        state.putObject("pacing")
                                                .put("steps", timing.steps())
                                                .put("overruns", timing.overruns()),
                                        "jitter_p99_ms",
                                        timing.jitterP99()),
                                "jitter_max_ms",
                                timing.jitterMax()),
                        "latency_p99_ms",
                        timing.latencyP99())
                .put("cycle_age_s", (double) run.cycle().age().toMillis() / 1000);
        Status.Comparison comparison = status.comparison();
        if (comparison != null) {
            put(
                    put(
                            put(
                                    put(state.putObject("controller"), "cost", comparison.theirs()),
                                    "parktwin_cost",
                                    comparison.ours()),
                            "stored_worth",
                            comparison.stored()),
                    "extra_cost",
                    comparison.theirs() - comparison.ours() + comparison.stored());
        }
        return state.toString();
    }

    private void addBuses(ArrayNode buses, Status status) {
        double[] prices = status.now().decision().prices();
        for (int b = 0; b < park.buses().size(); b++) {
            SettledStep.Balance balance = status.now().balances().get(b);
            // A price that stems from the penalty on unserved load is no price that anybody pays.
            double price = prices.length > 0 && Math.abs(prices[b]) < park.unservedPrice() / 5 ? prices[b] : Double.NaN;
            ObjectNode bus = buses.addObject()
                    .put("name", park.buses().get(b).name())
                    .put("carrier", park.buses().get(b).carrier());
            put(
                    put(
                            put(put(bus, "price", price), "unserved_kw", balance.unservedKw()),
                            "spilled_kw",
                            balance.spilledKw()),
                    "unexplained_kw",
                    balance.unexplainedKw());
        }
    }

    private void addDevice(ObjectNode node, int d, Status status) {
        Device device = park.devices().get(d);
        int series = device.asDemand().map(load -> load.demandKw().series()).orElse(-1);
        int[] loadMeters = live.pointsOf(Point.Kind.SERIES, series);
        boolean lost = status.now().estimated().series().contains(series);
        boolean measured = status.measured().contains(d) && !lost;
        node.put("name", device.name())
                .put("type", device.type())
                .put(
                        "source",
                        measured
                                ? "measured"
                                : lost || loadMeters.length + live.pointsOf(Point.Kind.FLOW, d).length > 0
                                        ? "stale"
                                        : "simulated");
        if (measured
                && live.field().derivation().balances().stream()
                        .anyMatch(balance -> balance.loads().contains(d))
                && (loadMeters.length == 0
                        || Arrays.stream(loadMeters).anyMatch(point -> Double.isNaN(status.values()[point])))) {
            node.put("derived", true);
        }
        put(node, "set_point_kw", SetPoint.totalKw(status.modelled().get(d).reached()));
        ObjectNode kw = node.putObject("kw");
        ObjectNode modelled = node.putObject("modelled_kw");
        for (int port = 0; port < device.ports().length; port++) {
            String bus = park.buses().get(device.ports()[port]).name();
            put(kw, bus, status.now().entries().get(d).flow().kw()[port]);
            put(modelled, bus, status.modelled().get(d).kw()[port]);
        }
        if (device.ports().length > 0) {
            node.put("bus", park.buses().get(device.mainBus()).name());
        }
        device.asStore()
                .ifPresent(store ->
                        put(put(node, "level_kwh", status.levelKwh()[d]), "capacity_kwh", store.capacityKwh()));
        planning.investments().stream()
                .filter(one -> one.device() == d)
                .forEach(one -> put(node, "size", one.standing() * one.sizeOfOne())
                        .put("costed", one.kind() != Investment.Kind.NOT_COSTED));
        run.links().register(d).ifPresent(register -> node.put("register", register));
    }

    private void addLimits(ObjectNode node, int d, Status status, Explanations why) {
        Device device = park.devices().get(d);
        Moment now = status.now().moment();
        device.asTrader().ifPresent(grid -> {
            put(
                    put(node, "highest_kw", grid.imports().maxKw().at(now)),
                    "lowest_kw",
                    -grid.exports().maxKw().at(now));
            put(
                    put(
                            node,
                            "peak_kw",
                            physics.get(d)
                                    .billedKw(now, status.offers().get(d).state())
                                    .orElse(Double.NaN)),
                    "defended_kw",
                    why.defendedKw(d));
        });
        if (device.isDispatchable()) {
            put(put(node, "highest_kw", device.ratedKw()), "lowest_kw", device.lowestKw())
                    .put("overridable", !live.options().external());
            device.modeNames().stream()
                    .filter(mode -> !mode.isEmpty())
                    .forEach(mode -> node.withArrayProperty("modes").add(mode));
        }
    }

    /** By series, its unit, as far as its use shows that. */
    private Map<String, String> units() {
        Map<Integer, String> units = new TreeMap<>();
        for (Device device : park.devices()) {
            device.asDemand().ifPresent(load -> units.put(load.demandKw().series(), "kW"));
            device.asGenerator()
                    .ifPresent(source -> units.put(source.availability().series(), "share of capacity"));
            device.asTrader()
                    .ifPresent(grid -> Stream.of(grid.imports(), grid.exports()).forEach(side -> {
                        units.put(side.maxKw().series(), "kW");
                        units.put(
                                side.price().series(),
                                (park.currency() + " per "
                                                + (side.billingUnitKwh() == 1
                                                        ? ""
                                                        : Decimals.brief(side.billingUnitKwh()) + " ")
                                                + "kWh")
                                        .strip());
                    }));
        }
        units.remove(-1);
        return units.entrySet().stream()
                .collect(Collectors.toMap(
                        unit -> live.study()
                                .series()
                                .series()
                                .get(unit.getKey())
                                .name(),
                        Map.Entry::getValue));
    }

    private void addFeeds(ArrayNode meters, Status status) {
        List<Meters.Health> health = run.health();
        for (int p = 0; p < live.field().inputs().size(); p++) {
            Field.Input input = live.field().inputs().get(p);
            Meters.Health own = health.get(p);
            boolean never = own.lastMillis() == Long.MIN_VALUE;
            ObjectNode meter = meters.addObject()
                    .put("name", input.point().name())
                    .put("feed", input.protocol().map(Protocol::key).orElse("sent"))
                    .put(
                            "quality",
                            !Double.isNaN(status.values()[p]) ? "good" : never ? "none" : own.bad() ? "bad" : "stale")
                    .put(
                            "unit",
                            input.point().kind() == Point.Kind.LEVEL
                                    ? "kWh"
                                    : input.point().isGauge()
                                            ? "°C"
                                            : input.point().kind() != Point.Kind.SERIES
                                                    ? "kW"
                                                    : units.getOrDefault(
                                                            live.study()
                                                                    .series()
                                                                    .series()
                                                                    .get(input.point()
                                                                            .target())
                                                                    .name(),
                                                            ""))
                    .put("late", own.late())
                    .put(
                            "note",
                            run.links().trouble(p).isEmpty()
                                    ? own.note()
                                    : run.links().trouble(p));
            put(
                    put(meter, "value", status.values()[p]),
                    "age_s",
                    never
                            ? Double.NaN
                            : Math.max(0, (double) (status.millis() - own.lastMillis()))
                                    / 1000
                                    / live.options().speed());
        }
    }
}
