package io.parktwin.internal.app.report;

import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.FlexibleOutput;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The series that the report draws. A long run is averaged into buckets of several steps, so that neither the heap nor
 * the page grows with it. What a device feeds and what it draws are kept apart, or averaging would cancel them.
 */
public final class ChartData implements StepListener {
    private static final int MOST_BUCKETS = 36_000;
    private static final int MOST_VALUES = 1_200_000;
    private static final int[] ROUND_SECONDS = {
        1, 5, 10, 30, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, Durations.DAY
    };

    /** A device's connection to a bus; device -1 is what the bus left unserved or spilled. */
    private record Connection(int device, int bus, double[] fedKwh, double[] drawnKwh) {}

    private final Park park;
    private final int stepsPerBucket;
    private final int buckets;
    private final List<Connection> connections = new ArrayList<>();
    private final Map<Integer, double[]> levels = new TreeMap<>();
    private final Map<Integer, double[]> tariffSums = new TreeMap<>();
    private final Map<Integer, double[]> temperatures = new TreeMap<>();
    private final Map<String, double[]> endurances = new HashMap<>();
    private final double[][] priceSums;
    private final int[] pricedSteps;
    private final Map<String, double[]> costs = new LinkedHashMap<>();

    public ChartData(Park park, List<State> initial) {
        this.park = park;
        int columns = 6
                + 3 * park.buses().size()
                + park.devices().stream()
                        .mapToInt(device -> 2 * device.ports().length)
                        .sum();
        stepsPerBucket = stepsPerBucket(park.timeline(), Math.max(100, Math.min(MOST_BUCKETS, MOST_VALUES / columns)));
        buckets = (park.timeline().steps() + stepsPerBucket - 1) / stepsPerBucket;
        for (int d = 0; d < park.devices().size(); d++) {
            for (int bus : park.devices().get(d).ports()) {
                connections.add(new Connection(d, bus, new double[buckets], new double[buckets]));
            }
            if (initial.get(d) instanceof State.Level level) {
                levels.computeIfAbsent(d, key -> new double[buckets + 1])[0] = level.kwh();
            } else if (initial.get(d) instanceof State.Temperature) {
                temperatures.put(d, new double[buckets]);
            } else if (park.devices()
                    .get(d)
                    .asTrader()
                    .filter(grid -> grid.imports().isOpen())
                    .isPresent()) {
                tariffSums.put(d, new double[buckets]);
            }
        }
        for (int bus = 0; bus < park.buses().size(); bus++) {
            connections.add(new Connection(-1, bus, new double[buckets], new double[buckets]));
        }
        priceSums = new double[park.buses().size()][buckets];
        pricedSteps = new int[buckets];
    }

    private static int stepsPerBucket(Timeline timeline, int mostBuckets) {
        int least = (timeline.steps() + mostBuckets - 1) / mostBuckets;
        return least == 1
                ? 1
                : Arrays.stream(ROUND_SECONDS)
                        .filter(seconds ->
                                seconds % timeline.stepSeconds() == 0 && seconds / timeline.stepSeconds() >= least)
                        .map(seconds -> seconds / timeline.stepSeconds())
                        .findFirst()
                        .orElse(least);
    }

    @Override
    public void settled(SettledStep step) {
        int bucket = step.step() / stepsPerBucket;
        double hours = step.moment().hours();
        Iterator<Connection> next = connections.iterator();
        for (SettledStep.Entry entry : step.entries()) {
            for (double kw : entry.flow().kw()) {
                Connection connection = next.next();
                (kw > 0 ? connection.fedKwh() : connection.drawnKwh())[bucket] += Math.abs(kw) * hours;
            }
        }
        for (SettledStep.Balance balance : step.balances()) {
            Connection connection = next.next();
            connection.fedKwh()[bucket] += balance.unservedKw() * hours;
            connection.drawnKwh()[bucket] += balance.spilledKw() * hours;
        }
        levels.forEach((d, kwh) ->
                kwh[bucket + 1] = ((State.Level) step.entries().get(d).flow().state()).kwh());
        temperatures.forEach((d, celsius) -> celsius[bucket] =
                ((State.Temperature) step.entries().get(d).flow().state()).celsius());
        tariffSums.forEach((d, sums) -> sums[bucket] +=
                park.devices().get(d).asTrader().orElseThrow().imports().pricePerKwh(step.moment()));
        double[] prices = step.decision().prices();
        for (int bus = 0; bus < prices.length; bus++) {
            priceSums[bus][bucket] += prices[bus];
        }
        pricedSteps[bucket] += prices.length > 0 ? 1 : 0;
        step.costs(park)
                .byKind()
                .forEach((kind, amount) -> costs.computeIfAbsent(kind, key -> new double[buckets])[bucket] += amount);
    }

    /** Adds how long each reserve would last: the least from any hour that ends in a bucket. */
    public ChartData with(List<FlexibleOutput.Lasting> lastings) {
        for (FlexibleOutput.Lasting one : lastings) {
            double[] hours = new double[buckets];
            Arrays.fill(hours, Double.NaN);
            for (int i = 0; i < one.hours().length; i++) {
                for (int bucket = i == 0 ? 0 : one.steps()[i - 1] / stepsPerBucket;
                        bucket <= (one.steps()[i] - 1) / stepsPerBucket;
                        bucket++) {
                    hours[bucket] = hours[bucket] < one.hours()[i] ? hours[bucket] : one.hours()[i];
                }
            }
            endurances.put(one.device(), hours);
        }
        return this;
    }

    /** The data as {@code data.js} describes them. */
    ObjectNode toJson() {
        Timeline timeline = park.timeline();
        ObjectNode data = Json.object()
                .put("start", timeline.epochSecond(0))
                .put("end", timeline.epochSecond(timeline.steps()))
                .put("bucketSeconds", (long) stepsPerBucket * timeline.stepSeconds())
                .put("buckets", buckets);
        addOffsets(data.putArray("offsets"));
        ArrayNode buses = data.putArray("buses");
        for (int b = 0; b < park.buses().size(); b++) {
            int bus = b;
            buses.addObject()
                    .put("name", park.buses().get(bus).name())
                    .put("carrier", park.buses().get(bus).carrier())
                    .putPOJO("price", numbers(buckets, i -> priceSums[bus][i] / pricedSteps[i]));
        }
        ArrayNode devices = data.putArray("devices");
        for (int d = 0; d < park.devices().size(); d++) {
            addDevice(devices.addObject(), d);
        }
        ArrayNode flows = data.putArray("flows");
        for (Connection connection : connections) {
            addFlow(flows, connection, 1, connection.fedKwh());
            addFlow(flows, connection, -1, connection.drawnKwh());
        }
        ObjectNode kinds = data.putObject("costs");
        costs.forEach((kind, amounts) -> {
            if (Arrays.stream(amounts).anyMatch(amount -> amount != 0)) {
                kinds.putPOJO(kind, numbers(buckets, i -> amounts[i]));
            }
        });
        return data;
    }

    /** Adds the UTC offsets from which the page shows the park's local time, whatever zone rules the browser has. */
    private void addOffsets(ArrayNode offsets) {
        int last = Integer.MIN_VALUE;
        for (int bucket = 0; bucket <= buckets; bucket++) {
            int offset =
                    park.timeline().local(bucket * stepsPerBucket).getOffset().getTotalSeconds();
            if (offset != last) {
                offsets.addArray().add(bucket).add(offset);
            }
            last = offset;
        }
    }

    private void addDevice(ObjectNode node, int d) {
        Device device = park.devices().get(d);
        node.put("name", device.name()).put("type", device.type());
        Optional.ofNullable(temperatures.get(d))
                .ifPresent(celsius -> node.putPOJO("celsius", numbers(buckets, i -> celsius[i])));
        Optional.ofNullable(endurances.get(device.name()))
                .ifPresent(hours -> node.putPOJO("enduranceHours", numbers(buckets, i -> hours[i])));
        double[] kwh = levels.get(d);
        double[] tariff = tariffSums.get(d);
        if (kwh != null) {
            node.put("capacityKwh", device.asStore().orElseThrow().capacityKwh())
                    .putPOJO("levelKwh", numbers(buckets + 1, i -> kwh[i]));
        } else if (tariff != null) {
            node.put("bus", device.mainBus())
                    .putPOJO(
                            "tariff",
                            numbers(
                                    buckets,
                                    i -> tariff[i]
                                            / Math.min(
                                                    stepsPerBucket,
                                                    park.timeline().steps() - i * stepsPerBucket)));
        }
    }

    private void addFlow(ArrayNode flows, Connection connection, int sign, double[] kwh) {
        if (Arrays.stream(kwh).anyMatch(value -> value > 1e-9)) {
            flows.addObject()
                    .put("device", connection.device())
                    .put("bus", connection.bus())
                    .put("sign", sign)
                    .putPOJO("kwh", numbers(buckets, i -> kwh[i]));
        }
    }

    /** A JSON array with five significant digits, and null for NaN. */
    private static JsonSerializable numbers(int count, IntToDoubleFunction values) {
        return Json.rounded(IntStream.range(0, count).mapToDouble(values).toArray(), value ->
                (int) Math.max(0, Math.min(8, 4 - Math.floor(Math.log10(Math.abs(value))))));
    }
}
