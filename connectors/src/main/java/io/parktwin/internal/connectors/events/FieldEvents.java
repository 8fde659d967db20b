package io.parktwin.internal.connectors.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.SetPointJson;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.HostReport;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The events between a live twin and the nodes that host its wired devices. Devices and meters go by their names. */
public final class FieldEvents {
    public static final String ORDERS = "orders";
    public static final String REPORT = "hosting";
    public static final String READINGS = "readings";

    private final List<String> devices;
    private final List<String> points;

    public FieldEvents(Park park, Field field) {
        this.devices = park.devices().stream().map(Device::name).toList();
        this.points = field.inputs().stream().map(input -> input.point().name()).toList();
    }

    public String orders(Collection<Order> orders, long millis, long epoch) {
        return Json.write(Envelope.of(ORDERS)
                .put("epoch", epoch)
                .put("time_ms", millis)
                .putPOJO(
                        "orders",
                        Json.list(
                                List.copyOf(orders),
                                order -> Json.object()
                                        .put("device", devices.get(order.device()))
                                        .put("host", order.host())
                                        .put("action", Words.of(order.action()))
                                        .putPOJO("set_points", SetPointJson.of(order.setPoints())))));
    }

    public List<Order> orders(JsonValue json) {
        return json.get("orders").list().stream()
                .map(order -> new Order(
                        index(order.get("device"), devices),
                        order.get("host").text(),
                        order.get("action").word(Order.Action.class),
                        SetPointJson.read(order.get("set_points"))))
                .toList();
    }

    public String report(HostReport report, long epoch) {
        ObjectNode json = Envelope.of(REPORT)
                .put("epoch", epoch)
                .put("host", report.host())
                .putPOJO("devices", report.devices().stream().map(devices::get).toList());
        ObjectNode meters = json.putObject("meter_troubles");
        ObjectNode outputs = json.putObject("output_troubles");
        report.meterTroubles().forEach((point, trouble) -> meters.put(points.get(point), trouble));
        report.outputTroubles().forEach((device, trouble) -> outputs.put(devices.get(device), trouble));
        return Json.write(json);
    }

    public HostReport report(JsonValue json) {
        return new HostReport(
                json.get("host").text(),
                json.get("devices").list().stream()
                        .map(name -> index(name, devices))
                        .collect(Collectors.toSet()),
                troubles(json.get("meter_troubles"), points),
                troubles(json.get("output_troubles"), devices));
    }

    private static Map<Integer, String> troubles(JsonValue json, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(i -> json.node().has(names.get(i)))
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> json.get(names.get(i)).text()));
    }

    public String readings(List<Reading> readings, long epoch) {
        return Json.write(Envelope.of(READINGS)
                .put("epoch", epoch)
                .putPOJO(
                        "readings",
                        Json.list(
                                readings,
                                reading -> Json.object()
                                        .put("point", points.get(reading.point()))
                                        .put("time_ms", reading.millis())
                                        .put("value", Json.finite(reading.value())))));
    }

    /** A reading of a meter that the park no longer has is left out. */
    public List<Reading> readings(JsonValue json) {
        return json.get("readings").list().stream()
                .filter(reading -> points.contains(reading.get("point").text()))
                .map(reading -> new Reading(
                        index(reading.get("point"), points),
                        reading.get("time_ms").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                        reading.get("value").node().isNumber()
                                ? reading.get("value").node().doubleValue()
                                : Double.NaN))
                .toList();
    }

    private static int index(JsonValue name, List<String> names) {
        int index = names.indexOf(name.text());
        if (index < 0) {
            throw name.isNot("one of the park's");
        }
        return index;
    }
}
