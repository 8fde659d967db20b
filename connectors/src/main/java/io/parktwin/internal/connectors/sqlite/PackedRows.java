package io.parktwin.internal.connectors.sqlite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.StateJson;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Foresight;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a long simulation's store, which {@code schema-packed.sql} turns back into those of the documented tables. */
final class PackedRows {
    private static final int MOST_PLAIN_SCHEDULES = 2000;
    private static final String FIRST_KW = "@";

    /** One of a schedule's arrays, and where the views find it. {@code item} is a device or a series. */
    record Place(String field, int item, Function<Schedule, @Nullable Object> array) {}

    private final List<Place> places = new ArrayList<>();

    PackedRows(Study study) {
        Park park = study.park();
        places.add(new Place("edges", 0, schedule -> wholes(schedule.outlook().edges())));
        places.add(new Place("costs", 0, schedule -> PackedArray.rounded(schedule.costs(), 6, 3)));
        IntStream.range(0, park.buses().size())
                .forEach(bus -> places.add(
                        new Place("prices", 0, schedule -> PackedArray.rounded(schedule.prices()[bus], 6, 2))));
        IntStream.range(0, park.devices().size())
                .forEach(d -> addPlan(d, park.devices().get(d)));
        IntStream.range(0, study.series().series().size())
                .filter(s -> !(study.series().series().get(s).foresight() instanceof Foresight.Known))
                .forEach(this::addForecast);
    }

    /** Whether a new run has so many schedules that its store is packed. A live run's never is, since its rows are replaced and deleted. */
    static boolean suits(Park park, Map<String, String> about) {
        return "simulate".equals(about.get("command"))
                && park.timeline().steps() / park.everySteps() > MOST_PLAIN_SCHEDULES;
    }

    /** The rows of a plan that a store keeps. Of a fleet that is only the sum, as a row for each charger would be most of the store. */
    static double[][] keptKw(Device device, Schedule.Plan plan) {
        return isSummed(device) ? new double[][] {plan.totalKw()} : plan.kw();
    }

    private static boolean isSummed(Device device) {
        return device.asFlexible().isPresent();
    }

    private void addPlan(int d, Device device) {
        IntStream.range(0, isSummed(device) ? 1 : device.controls()).forEach(c -> {
            places.add(new Place(
                    "kw",
                    d,
                    schedule ->
                            PackedArray.rounded(keptKw(device, schedule.plans().get(d))[c], 3, 2)));
            if (device.isCommitted()) {
                places.add(new Place(
                        "modes", d, schedule -> wholes(schedule.plans().get(d).modes()[c])));
            }
        });
        if (device.asStore().isPresent()) {
            places.add(new Place(
                    "level_kwh",
                    d,
                    schedule -> PackedArray.rounded(schedule.plans().get(d).levelKwh(), 3, 2)));
        }
    }

    private void addForecast(int s) {
        places.add(new Place(
                "expected", s, schedule -> PackedArray.exact(schedule.outlook().valuesOf(s))));
        places.add(new Place(
                "low",
                s,
                schedule -> schedule.outlook()
                        .spreadOf(s)
                        .map(spread -> PackedArray.rounded(spread.low(), 6, 1))
                        .orElse(null)));
        places.add(new Place(
                "high",
                s,
                schedule -> schedule.outlook()
                        .spreadOf(s)
                        .map(spread -> PackedArray.rounded(spread.high(), 6, 1))
                        .orElse(null)));
    }

    private static Object wholes(int[] values) {
        Object packed = PackedArray.exact(Arrays.stream(values).asDoubleStream().toArray());
        return packed instanceof String ? packed : values;
    }

    List<Place> places() {
        return places;
    }

    /** All arrays of a schedule, as one JSON list. */
    String arrays(Schedule schedule) {
        List<@Nullable Object> arrays = new ArrayList<>(places.size());
        places.forEach(place -> arrays.add(place.array().apply(schedule)));
        return Json.write(arrays);
    }

    /** Shortens the JSON of an event. Its first set-point mostly stands in all four texts, so that is written once, and {@code @} takes its place. The usual forms of the texts become null. */
    static List<@Nullable String> event(List<SetPoint> asked, Flow flow) {
        double firstKw = asked.isEmpty() ? Double.NaN : asked.get(0).kw();
        DoubleFunction<String> kw =
                value -> Double.isFinite(value) && Double.compare(value, firstKw) == 0 ? FIRST_KW : Json.number(value);
        StringJoiner flows = new StringJoiner(",", "[", "]");
        for (double value : flow.kw()) {
            flows.add(kw.apply(value));
        }
        return Arrays.asList(
                asked.isEmpty() ? FIRST_KW : Json.number(firstKw),
                unless("[[0,@]]", setPoints(asked, kw)),
                flow.reached().equals(asked) ? null : setPoints(flow.reached(), kw),
                unless("[@]", flows.toString()),
                state(flow.state(), kw));
    }

    private static String setPoints(List<SetPoint> points, DoubleFunction<String> kw) {
        StringJoiner pairs = new StringJoiner(",", "[", "]");
        for (SetPoint point : points) {
            pairs.add("[" + point.mode() + "," + kw.apply(point.kw()) + "]");
        }
        return pairs.toString();
    }

    /** One unit that runs at its set-point is written as its seconds since the start, in angle brackets. */
    private static @Nullable String state(State state, DoubleFunction<String> kw) {
        if (state instanceof State.Units all
                && all.units().size() == 1
                && all.units().get(0).running()
                && kw.apply(all.units().get(0).kw()).equals(FIRST_KW)) {
            return "<" + all.units().get(0).sinceSeconds() + ">";
        }
        ObjectNode json = StateJson.of(state);
        return json == null ? null : Json.write(json);
    }

    private static @Nullable String unless(String usual, String text) {
        return text.equals(usual) ? null : text;
    }
}
