package io.parktwin.internal.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.connectors.testing.Await;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("process")
class ClusterTest {
    @Test
    void theRecordsOfAnAbortedTransactionAreNoReadings(@TempDir Path folder) {
        Map<String, String> oneBroker = Map.of(
                "transaction.state.log.replication.factor",
                "1",
                "transaction.state.log.min.isr",
                "1",
                "transaction.state.log.num.partitions",
                "1");
        try (EmbeddedBroker broker = new EmbeddedBroker(folder, 0, oneBroker);
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.address(), "transactional.id", "meter"),
                        new StringSerializer(),
                        new StringSerializer())) {
            Cluster cluster = new Cluster(broker.address(), null);
            cluster.ask(admin -> admin.createTopics(List.of(new NewTopic("power", 1, (short) 1)))
                    .all());
            producer.initTransactions();
            producer.beginTransaction();
            var aborted = producer.send(new ProducerRecord<>("power", "{\"time\": 1750000000, \"kw\": 999}"));
            producer.flush();
            producer.abortTransaction();
            producer.beginTransaction();
            var committed = producer.send(new ProducerRecord<>("power", "{\"time\": 1750000060, \"kw\": 40}"));
            producer.commitTransaction();
            assertThat(List.of(aborted, committed)).allMatch(sent -> sent.isDone());

            TopicSeries series = new TopicSeries("power", "kw", "", "", ZoneOffset.UTC);
            Await.until("the commit", () -> series.read(cluster).containsValue(40.0));
            assertThat(series.read(cluster).values()).containsExactly(40.0);
        }
    }
}
