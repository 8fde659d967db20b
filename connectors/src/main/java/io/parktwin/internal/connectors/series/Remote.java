package io.parktwin.internal.connectors.series;

import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.influx.InfluxSeries;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.TopicSeries;
import io.parktwin.internal.connectors.yaml.Item;
import io.parktwin.internal.connectors.yaml.Section;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Where on a server a series is.
 *
 * @param item where to report what is wrong with it
 * @param origin the series in a few words, with no secret
 */
record Remote(Item item, String origin, Fetch fetch) {
    /** Reads readings by epoch second. It may leave out those outside a span. */
    interface Fetch {
        SortedMap<Long, Double> read(Path folder, ZoneId zone, long fromSecond, long toSecond);
    }

    static Remote influx(Section section) {
        Item url = section.get("influx").orElseThrow();
        Map<String, String> tags = new TreeMap<>();
        section.sectionOrEmpty("tags").entries().forEach((tag, value) -> tags.put(tag, value.text()));
        InfluxSeries series = new InfluxSeries(
                section.require("measurement", "power").map(Item::text).orElse(""),
                section.text("field", "value"),
                tags);
        Map<String, String> login = new HashMap<>(url.environment());
        section.get("token").ifPresent(token -> login.put("INFLUX_TOKEN", token.text()));
        String address = url.text();
        return new Remote(
                url,
                "field " + series.field() + " of " + series.measurement() + " in InfluxDB",
                (folder, zone, from, to) -> {
                    try (Influx influx = new Influx(address, login)) {
                        return series.read(influx, from, to);
                    }
                });
    }

    static Remote kafka(Section section) {
        Item server = section.get("kafka").orElseThrow();
        String address = server.text();
        String topic = section.require("topic", "meters").map(Item::text).orElse("");
        String field = section.text("field", "");
        String timeField = section.text("time_field", "");
        String key = section.text("key", "");
        String config = section.text("config", "");
        Optional<ZoneId> own = section.get("timezone").flatMap(Item::zone);
        return new Remote(
                server,
                (field.isEmpty() ? "" : "field " + field + " of ") + "the topic " + topic,
                (folder, zone, from, to) -> new TopicSeries(topic, field, timeField, key, own.orElse(zone))
                        .read(new Cluster(address, config.isEmpty() ? null : folder.resolve(config))));
    }
}
