package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.core.step.Event;
import io.parktwin.internal.core.text.Words;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;

/** The topics of a run. Each has the run's name in its own, which keeps runs on one cluster apart. */
enum Topic {
    RUN(true),
    REQUESTS(false),
    DISPATCH(false),
    EXTERNAL(false),
    REPLIES(false),
    FORECASTS(true),
    ORDERS(false),
    READINGS(false),
    FLOWS(true),
    REJECTED(true),
    CANDIDATES(false),
    SCORES(false);

    static final String PREFIX = "parktwin.v" + Event.VERSION + ".";

    private final boolean kept;

    Topic(boolean kept) {
        this.kept = kept;
    }

    String of(String run) {
        return PREFIX + run + "." + Words.of(this);
    }

    /** A request that is an hour old has long been answered or sent again. */
    NewTopic described(String run, int partitions) {
        return new NewTopic(of(run), Optional.of(partitions), Optional.empty())
                .configs(Map.of(
                        "retention.ms",
                        kept ? "-1" : "3600000",
                        "segment.bytes",
                        String.valueOf(64 << 20),
                        "max.message.bytes",
                        String.valueOf(Cluster.MOST_EVENT_BYTES)));
    }
}
