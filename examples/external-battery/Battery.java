package example;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Plays the device "battery" with a plain Kafka client, until it is stopped. Arguments: HOST:PORT and the run's name. */
public final class Battery {
    private static final double MOST_KW = 80;
    private static final double CHARGE_EFFICIENCY = 0.9;
    private static final ObjectMapper JSON = new ObjectMapper();

    private Battery() {}

    public static void main(String[] args) throws IOException {
        String topics = "parktwin.v1." + args[1] + ".";
        try (var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", args[0], "allow.auto.create.topics", false),
                        new StringDeserializer(),
                        new StringDeserializer());
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", args[0], "linger.ms", 0),
                        new StringSerializer(),
                        new StringSerializer())) {
            // Starting at the topic's end is enough: a set-point is repeated until it is answered.
            consumer.assign(List.of(new TopicPartition(topics + "external", 0)));
            while (true) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
                    if ("battery".equals(record.key())) {
                        var unused = producer.send(new ProducerRecord<>(
                                topics + "replies", "battery", answer(JSON.readTree(record.value()))));
                    }
                }
            }
        }
    }

    /** It goes on from the level in the request, so a repeated request gets the same answer. */
    private static String answer(JsonNode setPoint) {
        double kw = Math.max(
                -MOST_KW,
                Math.min(MOST_KW, setPoint.get("kw").get("electricity").asDouble()));
        double hours = setPoint.get("seconds").asDouble() / 3600;
        double level = setPoint.get("level_kwh").asDouble() - kw * hours * (kw < 0 ? CHARGE_EFFICIENCY : 1);
        ObjectNode reply =
                JSON.createObjectNode().put("v", 1).put("type", "metered").put("device", "battery");
        reply.put("epoch", setPoint.get("epoch").asLong())
                .put("step", setPoint.get("step").asInt());
        reply.put("level_kwh", Math.max(0, level)).putObject("kw").put("electricity", kw);
        return reply.toString();
    }
}
