package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.events.ForecastReader;
import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.ArrayList;
import java.util.List;

/** The forecasts that other programs have published for a run, held until the step at which each may be known. */
public final class ForecastInbox {
    private final List<Revision> waiting = new ArrayList<>();

    public ForecastInbox(RunTopics topics, SeriesTable series) {
        ForecastReader reader = new ForecastReader(series);
        topics.follow(
                Topic.FORECASTS,
                Long.MAX_VALUE,
                (json, offset) -> reader.read(json).ifPresent(this::add));
    }

    private synchronized void add(Revision revision) {
        waiting.add(revision);
    }

    /** Hands over those that are due, in the order in which they were published. */
    public synchronized List<Revision> take(int step) {
        List<Revision> due = waiting.stream()
                .filter(revision -> revision.knownStep() <= step)
                .toList();
        waiting.removeIf(revision -> revision.knownStep() <= step);
        return due;
    }

    /** For a live run, which takes each forecast of the run's topic as it arrives. */
    public static Gateway into(RunTopics topics, TwinAccess twin) {
        String topic = Topic.FORECASTS.of(topics.run());
        JsonInputs inputs = new JsonInputs(twin);
        return new InputTopic(
                "the run's Kafka",
                topics.cluster(),
                topic,
                topic,
                record ->
                        JsonInputs.fromBroker(twin, "forecasts", topic, () -> inputs.forecast(Envelope.open(record))));
    }
}
