package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.influxdb.dto.Point;

/**
 * A stored run as InfluxDB points, to the schema in {@code docs/influxdb.md}. A field keeps its type in every point.
 */
final class Points {
    static final long FORMAT = 1;

    private final StoredRun run;
    private final Timeline timeline;
    private final String name;
    private final Map<String, List<String>> lines = new LinkedHashMap<>();

    Points(StoredRun run) {
        this.run = run;
        this.timeline = run.timeline();
        this.name = run.get("name");
    }

    /** The lines so far, by measurement. */
    Map<String, List<String>> lines() {
        return lines;
    }

    int size() {
        return lines.values().stream().mapToInt(List::size).sum();
    }

    /** The point that says how many steps of which run have arrived. */
    String progress(int steps, int atStep) {
        return at("run", atStep)
                .addField("format", FORMAT)
                .addField("id", run.get("id"))
                .addField("steps", (long) steps)
                .addField("step_s", (long) timeline.stepSeconds())
                .build()
                .lineProtocol(TimeUnit.SECONDS);
    }

    void add(SettledStep step) {
        int t = step.step();
        for (int d = 0; d < run.devices().size(); d++) {
            Flow flow = step.entries().get(d).flow();
            for (int port = 0; port < flow.kw().length; port++) {
                addFlow(t, run.devices().get(d), run.ports().get(d)[port], flow.kw()[port]);
            }
            if (t == 0) {
                addLevel(0, d, run.initial().get(d));
            }
            addLevel(t + 1, d, flow.state());
        }
        for (int bus = 0; bus < run.buses().size(); bus++) {
            SettledStep.Balance balance = step.balances().get(bus);
            if (balance.spilledKw() > 0 || balance.missingKw() > 0) {
                addFlow(
                        t,
                        balance.spilledKw() > 0 ? Park.SPILLED : Park.UNSERVED,
                        bus,
                        balance.missingKw() - balance.spilledKw());
            }
            Point.Builder point = at("balance", t)
                    .tag("bus", tag(run.buses().get(bus)))
                    .addField("unserved_kw", balance.unservedKw())
                    .addField("spilled_kw", balance.spilledKw());
            keep(
                    "balance",
                    bus < step.decision().prices().length
                            ? point.addField("price", step.decision().prices()[bus])
                            : point);
        }
        for (int s = 0; s < run.series().size(); s++) {
            if (!Double.isNaN(step.moment().values()[s])) {
                keep(
                        "reading",
                        at("reading", t)
                                .tag("source", tag(run.series().get(s)))
                                .addField("value", step.moment().values()[s]));
            }
        }
        Costs costs = run.costs(step);
        Point.Builder cost = at("cost", t)
                .addField("total", costs.total())
                .addField(
                        "co2_kg",
                        step.entries().stream()
                                .mapToDouble(entry -> entry.bill().co2Kg())
                                .sum());
        costs.byKind().forEach((kind, amount) -> cost.addField(kind, amount.doubleValue()));
        keep("cost", cost);
        if (step.decision().issued() != null) {
            add(step.decision().issued());
        }
    }

    private void addFlow(int step, String device, int bus, double kw) {
        keep(
                "flow",
                at("flow", step)
                        .tag("device", tag(device))
                        .tag("bus", tag(run.buses().get(bus)))
                        .addField("kw", kw)
                        .addField("kwh", kw * timeline.stepHours()));
    }

    private void addLevel(int step, int device, State state) {
        if (state instanceof State.Level level) {
            keep(
                    "level",
                    at("level", step)
                            .tag("device", tag(run.devices().get(device)))
                            .addField("kwh", level.kwh()));
        }
    }

    private void add(Schedule schedule) {
        Outlook outlook = schedule.outlook();
        // The slot tag keeps schedules that cover the same time from overwriting each other. The dispatch command makes
        // only one schedule, so it always writes slot 0.
        boolean rolling = !run.get("command").equals("dispatch");
        for (int slot = 0; slot < outlook.size(); slot++) {
            int t = slot;
            Function<String, Point.Builder> planned = measurement -> at(measurement, outlook.edges()[t])
                    .tag("slot", rolling ? String.valueOf(t) : "0")
                    .addField("issued", timeline.epochSecond(outlook.firstStep()));
            for (int s = 0; s < run.series().size(); s++) {
                double value = outlook.slots().get(t).values()[s];
                if (!Double.isNaN(value)) {
                    keep(
                            "forecast",
                            planned.apply("forecast")
                                    .tag("source", tag(run.series().get(s)))
                                    .addField("value", value));
                }
            }
            for (int d = 0; d < run.devices().size(); d++) {
                Schedule.Plan plan = schedule.plans().get(d);
                Point.Builder point = planned.apply("schedule")
                        .tag("device", tag(run.devices().get(d)))
                        .addField(
                                "kw",
                                Arrays.stream(plan.kw())
                                        .mapToDouble(control -> control[t])
                                        .sum());
                keep("schedule", plan.levelKwh().length == 0 ? point : point.addField("level_kwh", plan.levelKwh()[t]));
            }
        }
    }

    private Point.Builder at(String measurement, int step) {
        return Point.measurement(measurement).tag("run", name).time(timeline.epochSecond(step), TimeUnit.SECONDS);
    }

    private void keep(String measurement, Point.Builder point) {
        lines.computeIfAbsent(measurement, key -> new ArrayList<>())
                .add(point.build().lineProtocol(TimeUnit.SECONDS));
    }

    /** The line protocol has no safe way to write a backslash or a line break in a tag. */
    private static String tag(String text) {
        return text.replace("\\", "%5C")
                .replace("\n", "%0A")
                .replace("\r", "%0D")
                .replace("\t", "%09");
    }
}
