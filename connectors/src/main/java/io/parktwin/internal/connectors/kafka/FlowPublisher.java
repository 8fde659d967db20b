package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.EventWriter;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Study;
import java.util.concurrent.atomic.AtomicInteger;

/** Publishes each settled step for programs that watch the run. A resumed run goes on after the last one that got there. */
public final class FlowPublisher implements StepListener {
    private final RunTopics topics;
    private final EventWriter writer;
    private final String runId;
    private final int lastStep;
    private final int next;

    public FlowPublisher(RunTopics topics, Study study, String runId) {
        this.topics = topics;
        this.writer = new EventWriter(study);
        this.runId = runId;
        this.lastStep = study.park().timeline().steps() - 1;
        this.next = firstUnpublished(topics, study, runId);
    }

    static int firstUnpublished(RunTopics topics, Study study, String runId) {
        AtomicInteger next = new AtomicInteger();
        topics.readLast(Topic.FLOWS, 1, (json, offset) -> {
            if (json.get("run_id").text().equals(runId)) {
                next.set(json.get("step").index(study.park().timeline().steps()) + 1);
            }
        });
        return next.get();
    }

    @Override
    public void settled(SettledStep step) {
        if (step.step() >= next && step.step() < lastStep) {
            topics.send(Topic.FLOWS, 0, null, writer.write(step, runId));
        } else if (step.step() >= next) {
            // Waiting for the last one makes sure of all before it.
            topics.append(Topic.FLOWS, writer.write(step, runId));
        }
    }
}
