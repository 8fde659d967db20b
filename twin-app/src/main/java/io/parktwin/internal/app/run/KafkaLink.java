package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.FlowPublisher;
import io.parktwin.internal.connectors.kafka.ForecastInbox;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.step.Monitor;

/** A coordinator's connection to its run on Kafka. */
public final class KafkaLink implements AutoCloseable {
    private final RunMetadata metadata;
    private final RunTopics topics;
    private final RunLog log;
    private final Cluster cluster;
    private final Monitor monitor;

    /** Connects, and makes the run's topics. It does not claim the run yet. */
    KafkaLink(Cluster cluster, RunMetadata metadata, Monitor monitor) {
        this.metadata = metadata;
        this.cluster = cluster;
        this.monitor = monitor;
        RunTopics.create(
                cluster, metadata.name(), metadata.study().park().devices().size());
        this.topics = new RunTopics(cluster, metadata.name(), monitor);
        try {
            this.log = new RunLog(topics);
        } catch (RuntimeException e) {
            topics.close();
            throw e;
        }
    }

    /** See {@link RunLog#refuseIfTaken}. */
    void refuseIfTaken(boolean overwrite) {
        log.refuseIfTaken(metadata.id(), overwrite);
    }

    /** Claims the run, and returns this coordinator's epoch. */
    long claim() {
        return claim(new Announcement(
                metadata.id(), metadata.fingerprint(), metadata.flags().given()));
    }

    public long claim(Announcement announcement) {
        long epoch = log.claim(announcement);
        monitor.note("Nodes can join with: parktwin node " + metadata.loaded().path() + " --kafka " + cluster.address()
                + " --run " + metadata.name());
        return epoch;
    }

    public void createFieldTopics() {
        RunTopics.createForField(cluster, metadata.name());
    }

    public RunTopics topics() {
        return topics;
    }

    public RunLog log() {
        return log;
    }

    public KafkaTransport transport() {
        return new KafkaTransport(metadata.study(), metadata.id(), topics, log);
    }

    ForecastInbox inbox() {
        return new ForecastInbox(topics, metadata.study().series());
    }

    FlowPublisher publisher() {
        return new FlowPublisher(topics, metadata.study(), metadata.id());
    }

    public void finish() {
        log.finish();
    }

    @Override
    public void close() {
        topics.close();
    }
}
