package io.parktwin.internal.connectors.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;

/** A thread that hands a consumer's records to a handler. */
final class Poller implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CATCH_UP = Duration.ofSeconds(30);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Thread thread;

    /** Takes a consumer that is subscribed or assigned, and where to report its lag and the failure that ends it. */
    Poller(
            KafkaConsumer<byte[], byte[]> consumer,
            Consumer<ConsumerRecord<byte[], byte[]>> handler,
            LongConsumer lag,
            Consumer<RuntimeException> failed) {
        this.consumer = consumer;
        this.thread = new Thread(
                () -> {
                    try {
                        while (true) {
                            var records = consumer.poll(POLL);
                            records.forEach(handler);
                            lag.accept(records.partitions().stream()
                                    .mapToLong(partition ->
                                            consumer.currentLag(partition).orElse(0))
                                    .sum());
                        }
                    } catch (WakeupException closed) {
                        // That is how close() ends the loop.
                    } catch (RuntimeException e) {
                        failed.accept(e);
                    } finally {
                        leave();
                    }
                },
                "kafka-poller");
        thread.setDaemon(true);
        thread.start();
    }

    /** Hands over every record from an assigned consumer's position to the present end of its partitions. */
    static void catchUp(KafkaConsumer<byte[], byte[]> consumer, Consumer<ConsumerRecord<byte[], byte[]>> handler) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), CATCH_UP);
        long lastProgress = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey(), CATCH_UP) < end.getValue())) {
            var records = consumer.poll(POLL);
            records.forEach(handler);
            lastProgress = records.isEmpty() ? lastProgress : System.nanoTime();
            if (System.nanoTime() - lastProgress > CATCH_UP.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException();
            }
        }
    }

    /** Leaving the group at once spares the others the wait for a session to time out. */
    private void leave() {
        try {
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        } catch (KafkaException unreachable) {
            // Then the session times out after all.
        }
    }

    /** Tells the thread to end, without waiting for it. */
    void stop() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        stop();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
