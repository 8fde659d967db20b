package io.parktwin.internal.benchmarks;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.EmbeddedBroker;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.step.Transport;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.files.parkfile.Purpose;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Steps of a thousand devices. The decisions are made beforehand, so that the exchange, physics and ledger are what is timed. */
final class Exchanges {
    private static final int DEVICES = 1000;
    private static final Monitor QUIET = new Monitor() {};
    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);

    /** About the mean size of a step's events. */
    private static final int RECORD_BYTES = 200;

    private Exchanges() {}

    static void inProcess(Bench bench) throws IOException {
        Study study = study(bench, 1500);
        Vertx vertx = Actors.newVertx();
        try (Actors actors = new Actors(study, QUIET)) {
            Transport transport = actors.localTransport();
            actors.hostDevices(transport);
            compare(
                    "a step of 1,000 actors in process",
                    study,
                    actors.coordinate(transport, DEFAULT_TIMEOUT),
                    emptyVerticles(vertx),
                    4);
        } finally {
            vertx.close().await();
        }
    }

    static void overKafka(Bench bench) throws IOException {
        Study study = study(bench, 600);
        try (EmbeddedBroker broker = new EmbeddedBroker(bench.path("kafka"), 0, Map.of())) {
            Cluster cluster = new Cluster(broker.address(), null);
            RunTopics.create(cluster, "ours", DEVICES);
            RunTopics.create(cluster, "bare", 1);
            try (RunTopics topics = new RunTopics(cluster, "ours", QUIET);
                    Actors actors = new Actors(study, QUIET)) {
                RunLog log = new RunLog(topics);
                log.claim(new Announcement("ours", "", Map.of()));
                try (KafkaTransport transport = new KafkaTransport(study, "ours", topics, log)) {
                    actors.hostDevices(transport);
                    compare(
                            "a step of 1,000 actors over Kafka",
                            study,
                            actors.coordinate(transport, DEFAULT_TIMEOUT),
                            bareRecords(broker.address()),
                            3);
                }
            }
        }
    }

    private static Study study(Bench bench, int steps) throws IOException {
        return Bench.load(bench.generated(DEVICES, steps), Purpose.RUN, Map.of("strategy", "rules"))
                .study();
    }

    /** A step is two rounds, offers and then flows, so its baseline is two rounds too. */
    private static void compare(String work, Study study, Exchange exchange, Runnable round, double target) {
        Park park = study.park();
        List<Decision> decisions = new ArrayList<>();
        new ClosedLoop(study, Physics.initialStates(park), new RuleBasedController(park))
                .runDirectly(0, 48, step -> decisions.add(step.decision()));
        Times ours = new Times();
        Times bare = new Times();
        AtomicLong start = new AtomicLong(System.nanoTime());
        new ClosedLoop(study, Physics.initialStates(park), (known, offers) -> decisions.get(24 + known.step() % 24))
                .run(exchange, step -> List.of(), step -> {
                    ours.add((System.nanoTime() - start.get()) / 1e6);
                    bare.time(() -> {
                        round.run();
                        round.run();
                    });
                    start.set(System.nanoTime());
                });
        Rows.within(work, ours.warm().median(), bare.warm().median(), target);
    }

    /** A message to each verticle and one back, all on one event loop. */
    private static Runnable emptyVerticles(Vertx vertx) {
        Semaphore done = new Semaphore(0);
        int[] replies = {0};
        List<String> addresses =
                IntStream.range(0, DEVICES).mapToObj(d -> "empty." + d).toList();
        Future.all(addresses.stream()
                        .map(address -> vertx.deployVerticle(context -> vertx.eventBus()
                                .localConsumer(
                                        address, message -> vertx.eventBus().send("back", ""))
                                .completion()))
                        .toList())
                .await();
        vertx.eventBus().localConsumer("back", message -> {
            if (++replies[0] % DEVICES == 0) {
                done.release();
            }
        });
        return () -> {
            vertx.runOnContext(
                    nothing -> addresses.forEach(address -> vertx.eventBus().send(address, "")));
            done.acquireUninterruptibly();
        };
    }

    /** A record for each device, which another thread sends back unread. */
    private static Runnable bareRecords(String address) {
        String there = "parktwin.v1.bare.requests";
        String back = "parktwin.v1.bare.replies";
        KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "linger.ms", 0),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        KafkaConsumer<byte[], byte[]> echo = consumer(address, there);
        KafkaConsumer<byte[], byte[]> replies = consumer(address, back);
        Thread thread = new Thread(() -> {
            while (true) {
                for (var record : echo.poll(DEFAULT_TIMEOUT)) {
                    var unused = producer.send(new ProducerRecord<>(back, 0, null, record.value()));
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
        return () -> {
            for (int d = 0; d < DEVICES; d++) {
                var unused = producer.send(new ProducerRecord<>(there, 0, null, new byte[RECORD_BYTES]));
            }
            for (int count = 0; count < DEVICES; ) {
                count += replies.poll(DEFAULT_TIMEOUT).count();
            }
        };
    }

    private static KafkaConsumer<byte[], byte[]> consumer(String address, String topic) {
        KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "max.poll.records", 5000, "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(List.of(new TopicPartition(topic, 0)));
        return consumer;
    }
}
