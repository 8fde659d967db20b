package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.EventWriter;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.park.Study;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Publishes a live run's steps as they are committed, on a thread of its own. It reads them from the store, so an outage of
 * Kafka holds nothing up and loses nothing.
 */
public final class FlowExporter implements AutoCloseable {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long FAREWELL_MILLIS = 3000;

    private final RunTopics topics;
    private final EventWriter writer;
    private final String runId;
    private final Thread thread;
    private volatile boolean closed;
    private int next;

    public FlowExporter(RunTopics topics, Study study, String runId, Path store) {
        this.topics = topics;
        this.writer = new EventWriter(study);
        this.runId = runId;
        this.next = FlowPublisher.firstUnpublished(topics, study, runId);
        this.thread = new Thread(() -> export(store), "kafka-flows");
        thread.setDaemon(true);
        thread.start();
    }

    private void export(Path store) {
        try (RunReader steps = RunReader.open(store).orElseThrow()) {
            while (true) {
                boolean last = closed;
                int step = steps.stepFrom(next);
                if (step >= 0
                        && topics.deliver(Topic.FLOWS, writer.write(steps.bareStep(step), runId))
                                .join()) {
                    next = step + 1;
                } else if (last) {
                    return;
                } else {
                    LockSupport.parkNanos(PAUSE_NANOS);
                }
            }
        } catch (RuntimeException e) {
            if (!closed) {
                topics.monitor().warning("The flows are no longer published: " + e.getMessage());
            }
        }
    }

    /** What has not gone out within a few seconds is published after the next start. */
    @Override
    public void close() {
        closed = true;
        try {
            thread.join(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
