package io.parktwin.internal.app.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.ledger.Shortfall;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Timeline;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** {@code summary.json}. Fields may be added within a format, but none is removed or changes its meaning. */
public final class SummaryJson {
    public static final int FORMAT = 1;

    private SummaryJson() {}

    public static ObjectNode of(Outcome outcome) {
        Park park = outcome.park();
        Totals totals = outcome.totals();
        ObjectNode summary = begin(outcome.status(), park)
                .put("command", outcome.command())
                .put("strategy", Words.of(park.dispatch().strategy()));
        addTotals(summary, park, totals);
        ObjectNode energy = summary.putObject("energy_kwh");
        ObjectNode costs = summary.putObject("cost_by_device");
        ObjectNode quotas = summary.putObject("quota_used");
        ObjectNode levels = summary.putObject("final_kwh");
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            ObjectNode byBus = energy.putObject(device.name());
            for (int port = 0; port < device.ports().length; port++) {
                byBus.put(
                        park.buses().get(device.ports()[port]).name(),
                        number(totals.fedKwh(d, port) - totals.drawnKwh(d, port)));
            }
            costs.put(device.name(), number(totals.bill(d).total(park.carbonPrice())));
            if (totals.finalState(d) instanceof State.Level level) {
                levels.put(device.name(), number(level.kwh()));
            } else if (totals.finalState(d) instanceof State.Used used) {
                quotas.put(device.name(), number(used.amount()));
            }
        }
        FlexibleOutput.addMissed(summary, park, totals);
        FlexibleOutput.add(summary, outcome.lastings());
        Totals rules = outcome.rules();
        if (rules != null) {
            addTotals(summary.putObject("rules"), park, rules);
            summary.put("saving", number(outcome.saving()))
                    .put("saving_from_final_levels", number(outcome.chargeCredit()));
        }
        Optional.ofNullable(outcome.threshold())
                .ifPresent(threshold -> addTotals(summary.putObject("threshold"), park, threshold));
        Optional.ofNullable(outcome.comparison()).ifPresent(comparison -> ComparisonOutput.add(summary, comparison));
        summary.put("unserved_price", number(park.unservedPrice())).put("gap", totals.largestGap());
        addCounts(summary.putObject("schedules"), totals.schedules());
        addCounts(summary.putObject("steps_by_basis"), totals.stepsByBasis());
        addShortfalls(summary, outcome);
        return summary.put("run", outcome.run()).put("out", outcome.folder().toString());
    }

    /** The fields that the summary of every command starts with. */
    public static ObjectNode begin(String status, Park park) {
        Timeline timeline = park.timeline();
        return Json.object()
                .put("format", FORMAT)
                .put("status", status)
                .put("name", park.name())
                .put("currency", park.currency())
                .put("timezone", timeline.zone().getId())
                .put("from", timeline.stamp(0))
                .put("to", timeline.stamp(timeline.steps()))
                .put("step_s", timeline.stepSeconds())
                .put("steps", timeline.steps());
    }

    public static void addTotals(ObjectNode node, Park park, Totals totals) {
        ObjectNode cost =
                node.putObject("cost").put("total", number(totals.costs().total()));
        totals.costs().byKind().forEach((kind, amount) -> cost.put(kind, number(amount)));
        node.put("co2_kg", number(totals.bill().co2Kg()));
        node.putObject("import")
                .put("peak_kw", number(totals.imports().peakKw()))
                .put("fluctuation_kw", number(totals.imports().fluctuationKw()));
        Map<String, Double> emitted = new TreeMap<>();
        for (int d = 0; d < park.devices().size(); d++) {
            double kwh = totals.bill(d).pollutingKwh();
            park.devices()
                    .get(d)
                    .pollution()
                    .kgPerKwh()
                    .forEach((pollutant, kg) -> emitted.merge(pollutant, kg * kwh, Double::sum));
        }
        ObjectNode emissions = node.putObject("emissions_kg");
        emitted.forEach((pollutant, kg) -> emissions.put(pollutant, number(kg)));
        ObjectNode unserved = node.putObject("unserved_kwh");
        ObjectNode spilled = node.putObject("spilled_kwh");
        for (int bus = 0; bus < park.buses().size(); bus++) {
            unserved.put(park.buses().get(bus).name(), number(totals.unservedKwh(bus)));
            spilled.put(park.buses().get(bus).name(), number(totals.spilledKwh(bus)));
        }
    }

    private static void addCounts(ObjectNode node, Map<? extends Enum<?>, Integer> counts) {
        counts.forEach((key, count) -> node.put(key.name().toLowerCase(Locale.ROOT), count));
    }

    private static void addShortfalls(ObjectNode summary, Outcome outcome) {
        Park park = outcome.park();
        summary.put("shortfall_count", outcome.totals().shortfalls().count());
        ArrayNode shortfalls = summary.putArray("shortfalls");
        for (Shortfall shortfall : outcome.totals().shortfalls().largest()) {
            ArrayNode limits = shortfalls
                    .addObject()
                    .put("bus", park.buses().get(shortfall.bus()).name())
                    .put("kind", shortfall.spilled() ? Park.SPILLED : Park.UNSERVED)
                    .put("from", park.timeline().stamp(shortfall.fromStep()))
                    .put("to", park.timeline().stamp(shortfall.toStep()))
                    .put("peak_kw", number(shortfall.peakKw()))
                    .put("kwh", number(shortfall.kwh()))
                    .putArray("limits");
            shortfall.limits().forEach(limits::add);
        }
        ArrayNode missed = summary.putArray("missed_levels");
        outcome.missedLevels()
                .forEach(level -> missed.addObject()
                        .put("device", level.device())
                        .put("target_kwh", number(level.targetKwh()))
                        .put("kwh", number(level.kwh())));
    }

    /** Without the noise in a double's last digits. */
    public static BigDecimal number(double value) {
        return new BigDecimal(Decimals.append(new StringBuilder(), value, 8).toString());
    }
}
