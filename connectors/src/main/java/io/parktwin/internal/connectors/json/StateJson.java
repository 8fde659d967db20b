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
        } else if (state instanceof State.Account account) {
            return Json.object()
                    .put("month", account.month())
                    .put("day", account.day())
                    .put("days", account.days())
                    .put("import_kwh", account.importKwh())
                    .put("export_kwh", account.exportKwh())
                    .put("bought", account.bought())
                    .put("sold", account.sold())
                    .put("credit", account.credit())
                    .putPOJO("tiered_kwh", account.tieredKwh())
                    .putPOJO("demands", Json.list(account.demands(), StateJson::demand));
        } else if (state instanceof State.Sessions all) {
            return Json.object()
                    .putPOJO("sessions", Json.list(all.present(), StateJson::progress))
                    .put("early_kwh", all.earlyKwh())
                    .put("late_kwh", all.lateKwh())
                    .put("recent_kwh", all.recentKwh())
                    .put("recent_early_kwh", all.recentEarlyKwh());
        } else if (state instanceof State.Temperature air) {
            return Json.object().put("celsius", Json.finite(air.celsius()));
        } else if (state instanceof State.Standby standby) {
            return Json.object()
                    .put("failed", standby.failed())
                    .put("since_s", standby.sinceSeconds())
                    .put("short_kw", standby.shortKw());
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
                    json.get("kwh").number(), json.node().has("layers") ? numbers(json.get("layers")) : List.of());
        } else if (json.node().has("used")) {
            return new State.Used(
                    json.get("year").index(10_000), json.get("used").number());
        } else if (json.node().has("demands")) {
            return new State.Account(
                    json.get("month").index(Integer.MAX_VALUE),
                    json.get("day").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                    json.get("days").number(),
                    json.get("import_kwh").number(),
                    json.get("export_kwh").number(),
                    json.get("bought").number(),
                    json.get("sold").number(),
                    json.get("credit").number(),
                    numbers(json.get("tiered_kwh")),
                    json.get("demands").list().stream().map(StateJson::demand).toList());
        } else if (json.node().has("sessions")) {
            return new State.Sessions(
                    json.get("sessions").list().stream()
                            .map(StateJson::progress)
                            .toList(),
                    json.get("early_kwh").number(),
                    json.get("late_kwh").number(),
                    json.get("recent_kwh").number(),
                    json.get("recent_early_kwh").number());
        } else if (json.node().has("celsius")) {
            return new State.Temperature(json.get("celsius").numberOr(Double.NaN));
        } else if (json.node().has("failed")) {
            return new State.Standby(
                    json.get("failed").flag(),
                    json.get("since_s").whole(0, Long.MAX_VALUE),
                    json.get("short_kw").number());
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

    private static ObjectNode demand(State.Demand demand) {
        return Json.object()
                .put("period", demand.period())
                .put("peak_kw", demand.peakKw())
                .put("kwh", demand.kwh())
                .put("interval_start", demand.interval())
                .put("accrued", demand.accrued())
                .putPOJO("earlier_kw", demand.earlierKw())
                .put("paid", demand.paid())
                .put("paid_blocks", demand.paidBlocks())
                .put("in_month", demand.inMonth())
                .put("blocks_in_month", demand.blocksInMonth());
    }

    private static State.Demand demand(JsonValue json) {
        return new State.Demand(
                json.get("period").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("peak_kw").number(),
                json.get("kwh").number(),
                json.get("interval_start").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("accrued").number(),
                numbers(json.get("earlier_kw")),
                json.get("paid").number(),
                json.get("paid_blocks").number(),
                json.get("in_month").number(),
                json.get("blocks_in_month").number());
    }

    private static ObjectNode progress(State.Progress one) {
        return Json.object()
                .put("control", one.control())
                .put("arrival", one.arrival())
                .put("due", one.due())
                .put("asked_kwh", one.askedKwh())
                .put("given_kwh", one.givenKwh());
    }

    private static State.Progress progress(JsonValue json) {
        return new State.Progress(
                json.get("control").index(Integer.MAX_VALUE),
                json.get("arrival").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("due").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                json.get("asked_kwh").number(),
                json.get("given_kwh").number());
    }

    private static List<Double> numbers(JsonValue json) {
        return Arrays.stream(json.numbers()).boxed().toList();
    }
}
