package io.parktwin.internal.connectors.webfeed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.time.Stamps;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Where the times and values are in a JSON reply. A path has dots between its keys, and * for each entry of a list.
 *
 * @param times empty if the values are those of an object whose keys are the times
 * @param ends empty if the reply does not say when each row ends
 * @param zone of times that have no offset
 */
record JsonLayout(String times, String ends, String values, boolean stampedAtEnd, ZoneId zone) {
    /** Rows further apart than this many times the usual have a gap between them. */
    private static final double GAP_FACTOR = 1.5;

    private static final long LONE_ROW_SECONDS = 3600;

    static JsonLayout read(Section keys, ZoneId parkZone) {
        return new JsonLayout(
                keys.text("times", ""),
                keys.text("ends", ""),
                keys.require("values", "prices.*.value, the path to its numbers")
                        .map(Item::text)
                        .orElse(""),
                keys.get("stamps").filter(item -> item.is("end")).isPresent(),
                keys.get("timezone").flatMap(Item::zone).orElse(parkZone));
    }

    List<Interval> rows(JsonValue reply) {
        List<JsonValue> numbers = at(reply, values);
        long[] stamps = seconds(times.isEmpty() ? keysAt(reply) : at(reply, times));
        long[] until = ends.isEmpty() ? stamps : seconds(at(reply, ends));
        if (stamps.length != numbers.size() || until.length != stamps.length) {
            throw new MalformedJson("it has " + stamps.length + " times for " + numbers.size() + " values");
        }
        if (!ends.isEmpty()) {
            return IntStream.range(0, stamps.length)
                    .mapToObj(i -> new Interval(stamps[i], until[i], number(numbers.get(i))))
                    .toList();
        }
        SortedMap<Long, Double> byTime = new TreeMap<>();
        IntStream.range(0, stamps.length).forEach(i -> byTime.put(stamps[i], number(numbers.get(i))));
        long[] sorted = byTime.keySet().stream().mapToLong(Long::longValue).toArray();
        List<Double> inOrder = List.copyOf(byTime.values());
        return IntStream.range(0, sorted.length)
                .mapToObj(i -> stampedAtEnd
                        ? new Interval(sorted[i] - length(sorted, i - 1), sorted[i], inOrder.get(i))
                        : new Interval(sorted[i], sorted[i] + length(sorted, i), inOrder.get(i)))
                .toList();
    }

    /** How long the row between a stamp and the next lasts. That is their distance, unless it is far longer than those on both sides. */
    private static long length(long[] stamps, int i) {
        IntToLongFunction distance = at -> at >= 0 && at + 1 < stamps.length ? stamps[at + 1] - stamps[at] : 0;
        long beside = Math.max(distance.applyAsLong(i - 1), distance.applyAsLong(i + 1));
        long own = distance.applyAsLong(i);
        return own == 0
                ? (beside == 0 ? LONE_ROW_SECONDS : beside)
                : beside > 0 && (double) own > GAP_FACTOR * (double) beside ? beside : own;
    }

    private List<JsonValue> keysAt(JsonValue reply) {
        JsonNode object = reply.at(values).node();
        if (!object.isObject()) {
            throw new MalformedJson(values + " is no object of times and values, so the series needs the key times");
        }
        return object.properties().stream()
                .map(entry -> new JsonValue(TextNode.valueOf(entry.getKey()), "a key of " + values))
                .toList();
    }

    /** A clock time that comes twice is the later one if the row before has reached it already. */
    private long[] seconds(List<JsonValue> stamps) {
        long[] seconds = new long[stamps.size()];
        for (int i = 0; i < seconds.length; i++) {
            JsonValue stamp = stamps.get(i);
            boolean digits = stamp.node().isTextual() && stamp.text().matches("\\d{9,13}");
            seconds[i] = (digits ? new JsonValue(LongNode.valueOf(Long.parseLong(stamp.text())), stamp.name()) : stamp)
                            .epochMilli(zone)
                    / 1000;
            if (i > 0
                    && seconds[i] <= seconds[i - 1]
                    && !digits
                    && stamp.node().isTextual()
                    && Stamps.parse(stamp.text())
                            .filter(read -> read.offset() == null)
                            .isPresent()) {
                seconds[i] = Instant.ofEpochSecond(seconds[i])
                        .atZone(zone)
                        .withLaterOffsetAtOverlap()
                        .toEpochSecond();
            }
        }
        return seconds;
    }

    private static double number(JsonValue value) {
        return value.node().isTextual() && value.text().matches("-?\\d{1,15}(\\.\\d{1,20})?")
                ? Double.parseDouble(value.text())
                : value.numberOr(Double.NaN);
    }

    /** The values at a path. A list or an object at its end stands for its entries. */
    static List<JsonValue> at(JsonValue reply, String path) {
        List<JsonNode> found = List.of(reply.node());
        boolean listed = false;
        for (String key : (path.contains("*") ? path : path + ".*").split("\\.", -1)) {
            if (key.equals("*")) {
                if (!listed && !found.get(0).isContainerNode()) {
                    throw new MalformedJson("it has no list at " + path);
                }
                found = found.stream().flatMap(JsonNode::valueStream).toList();
                listed = true;
            } else {
                found = found.stream()
                        .map(node -> node.isArray() && key.matches("\\d{1,6}")
                                ? node.path(Integer.parseInt(key))
                                : node.path(key))
                        .toList();
            }
        }
        if (!found.isEmpty() && found.stream().allMatch(JsonNode::isMissingNode)) {
            throw new MalformedJson("it has nothing at " + path);
        }
        return found.stream().map(node -> new JsonValue(node, path)).toList();
    }

    /** Tells it from any other layout. It goes into the names of kept files, and so must stay as it is. */
    String key() {
        return String.join("|", times, ends, values, stampedAtEnd ? "end" : "start", zone.getId());
    }
}
