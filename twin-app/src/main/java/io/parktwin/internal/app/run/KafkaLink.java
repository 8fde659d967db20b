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
final class KafkaLink implements AutoCloseable {
    private final RunSheet sheet;
    private final RunTopics topics;
    private final RunLog log;
    private final String address;

    /** Connects, and makes the run's topics. It does not claim the run yet. */
    KafkaLink(Cluster cluster, RunSheet sheet, Monitor monitor) {
        this.sheet = sheet;
        this.address = cluster.address();
        RunTopics.create(cluster, sheet.name(), sheet.study().park().devices().size());
        this.topics = new RunTopics(cluster, sheet.name(), monitor);
        try {
            this.log = new RunLog(topics);
        } catch (RuntimeException e) {
            topics.close();
            throw e;
        }
    }

    /** See {@link RunLog#refuseIfTaken}. */
    void refuseIfTaken(boolean overwrite) {
        log.refuseIfTaken(sheet.id(), overwrite);
    }

    /** Claims the run, and returns this coordinator's epoch. */
    long claim(Observer observer) {
        long epoch = log.claim(
                new Announcement(sheet.id(), sheet.fingerprint(), sheet.flags().given()));
        observer.note("Nodes can join with: parktwin node " + sheet.loaded().path() + " --kafka " + address + " --run "
                + sheet.name());
        return epoch;
    }

    KafkaTransport transport() {
        return new KafkaTransport(sheet.study(), sheet.id(), topics, log);
    }

    ForecastInbox inbox() {
        return new ForecastInbox(topics, sheet.study().series());
    }

    FlowPublisher publisher() {
        return new FlowPublisher(topics, sheet.study(), sheet.id());
    }

    void finish() {
        log.finish();
    }

    @Override
    public void close() {
        topics.close();
    }
}
