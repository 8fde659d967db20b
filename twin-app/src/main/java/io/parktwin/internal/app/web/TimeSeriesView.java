package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.live.DayHistory;
import io.parktwin.internal.live.LivePark;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last day and the schedule in one shape, as {@code /api/v1/history} and {@code /api/v1/schedule} give them. */
final class TimeSeriesView {
    private final Park park;
    private final List<Series> series;

    TimeSeriesView(LivePark live) {
        this.park = live.park();
        this.series = live.study().series().series();
    }

    String history(List<DayHistory.Stretch> stretches) {
        return course(stretches).toString();
    }

    String schedule(Status.@Nullable Planned planned) {
        if (planned == null) {
            return course(List.of()).toString();
        }
        Schedule schedule = planned.schedule();
        ObjectNode json = course(planned.slots(park).stream()
                .map(slot -> new DayHistory.Stretch(
                        slot.step(),
                        slot.moment().seconds() / park.timeline().stepSeconds(),
                        slot.entries().stream().map(entry -> entry.flow().kw()).toArray(double[][]::new),
                        slot.moment().values(),
                        slot))
                .toList());
        json.put("issued", park.timeline().stampOfSecond(planned.millis() / 1000))
                .put("reason", Words.of(schedule.reason()))
                .put("optimal", schedule.optimal())
                .put("gap", schedule.gap());
        json.putPOJO("cost", numbers(Arrays.stream(schedule.costs())));
        ObjectNode prices = json.putObject("prices");
        IntStream.range(0, park.buses().size())
                .forEach(bus ->
                        prices.putPOJO(park.buses().get(bus).name(), numbers(Arrays.stream(schedule.prices()[bus]))));
        ObjectNode bands = json.putObject("bands");
        schedule.outlook()
                .spreads()
                .forEach(spread -> bands.putObject(series.get(spread.series()).name())
                        .putPOJO("low", numbers(Arrays.stream(spread.low())))
                        .putPOJO("high", numbers(Arrays.stream(spread.high()))));
        return json.toString();
    }

    private ObjectNode course(List<DayHistory.Stretch> slots) {
        ObjectNode json = Json.object().put("format", SummaryJson.FORMAT);
        ArrayNode times = json.putArray("times");
        ArrayNode seconds = json.putArray("seconds");
        slots.forEach(slot -> {
            times.add(park.timeline().stamp(slot.first()));
            seconds.add((long) slot.steps() * park.timeline().stepSeconds());
        });
        ObjectNode flows = json.putObject("kw");
        ObjectNode levels = json.putObject("level_kwh");
        IntStream.range(0, park.devices().size()).forEach(d -> {
            Device device = park.devices().get(d);
            ObjectNode byBus = flows.putObject(device.name());
            IntStream.range(0, device.ports().length)
                    .forEach(port -> byBus.putPOJO(
                            park.buses().get(device.ports()[port]).name(),
                            numbers(slots.stream().mapToDouble(slot -> slot.kw()[d][port]))));
            if (device.asStore().isPresent()) {
                levels.putPOJO(
                        device.name(),
                        numbers(slots.stream()
                                .mapToDouble(slot -> ((State.Level) slot.last()
                                                .entries()
                                                .get(d)
                                                .flow()
                                                .state())
                                        .kwh())));
            }
        });
        ObjectNode values = json.putObject("series");
        IntStream.range(0, series.size())
                .filter(s -> !series.get(s).foresight().isSurprise())
                .forEach(s -> values.putPOJO(
                        series.get(s).name(), numbers(slots.stream().mapToDouble(slot -> slot.series()[s]))));
        return json;
    }

    private static JsonSerializable numbers(DoubleStream values) {
        return Json.rounded(values.toArray(), 4);
    }
}
