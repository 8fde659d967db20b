package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import org.influxdb.dto.Query;

/** Reads a series from a Kafka topic. */
public final class KafkaFeed implements Feed {
    @Override
    public String key() {
        return "kafka";
    }

    @Override
    public Query read(Section section) {
        Item server = section.get("kafka").orElseThrow();
        String address = server.text();
        String topic = section.require("topic", "meters").map(Item::text).orElse("");
        String field = section.text("field", "");
        String timeField = section.text("time_field", "");
        String key = section.text("key", "");
        String config = section.text("config", "");
        Optional<ZoneId> own = section.get("timezone").flatMap(Item::zone);
        return new Query(
                server,
                (field.isEmpty() ? "" : "field " + field + " of ") + "the topic " + topic,
                (folder, zone, from, to) -> new TopicSeries(topic, field, timeField, key, own.orElse(zone))
                        .read(new Cluster(
                                address,
                                config.isEmpty() ? null : Path.of(folder).resolve(config))));
    }
}
