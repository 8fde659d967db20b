package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Suggestions;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * A series in a topic of JSON records.
 *
 * @param field a dotted path or a JSON pointer; empty if each record is a bare number
 * @param timeField the same for the time; empty for {@code time} where a record has it, and else the record's timestamp
 * @param key only records with this key count; empty for all
 * @param zone of times without an offset
 */
public record TopicSeries(String topic, String field, String timeField, String key, ZoneId zone) {
    /**
     * All its readings by epoch second. Of two for the same time, the later counts; a record without the field is skipped.
     *
     * @throws RunFailure if it cannot be read
     */
    public SortedMap<Long, Double> read(Cluster cluster) {
        Set<String> topics = cluster.topics();
        if (!topics.contains(topic)) {
            throw new RunFailure("Kafka at " + cluster.address() + " has no topic " + topic + ". "
                    + (topics.isEmpty() ? "It has none." : Suggestions.fix(topic, new TreeSet<>(topics))));
        }
        SortedMap<Long, Double> readings = new TreeMap<>();
        Set<String> keys = new TreeSet<>();
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(null)) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            Poller.catchUp(consumer, record -> add(record, readings, keys));
        } catch (KafkaException e) {
            throw cluster.failure(e);
        }
        if (keys.size() > 1) {
            throw new RunFailure("the topic " + topic + " has this field under several keys. Add key, with one of: "
                    + Suggestions.list(keys) + ".");
        }
        return readings;
    }

    private void add(ConsumerRecord<byte[], byte[]> record, SortedMap<Long, Double> readings, Set<String> keys) {
        String recordKey = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        if (!key.isEmpty() && !key.equals(recordKey)) {
            return;
        }
        try {
            JsonValue json = JsonValue.of(record.value());
            JsonValue value = json.at(field);
            if (!value.isAbsent()) {
                JsonValue time = json.at(timeField.isEmpty() ? "time" : timeField);
                readings.put(
                        time.isAbsent() && timeField.isEmpty()
                                ? record.timestamp() / 1000
                                : time.epochMilli(zone) / 1000,
                        value.number());
                keys.add(recordKey);
            }
        } catch (MalformedJson e) {
            throw new RunFailure(
                    "the record " + topic + "-" + record.partition() + "@" + record.offset() + " is no reading: "
                            + e.reason() + ". Check field and time_field, or pick the series' records with key.",
                    e);
        }
    }
}
