package io.parktwin.internal.connectors.kafka;

import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Who coordinates a run, as its {@code run} topic tells. A coordinator claims the run by appending an announcement, whose
 * offset is its epoch; the latest claim holds, and every earlier coordinator is fenced out.
 */
public final class RunLog {
    /** How long a living coordinator gets to object to a new one. */
    private static final Duration OBJECTION_TIME = Duration.ofSeconds(2);

    /** The latest claim to a run. */
    public record Claim(Announcement announcement, long epoch, boolean over) {}

    private final RunTopics topics;
    private volatile @Nullable Claim latest;
    private volatile long ownEpoch = -1;
    private volatile long lastObjection = -1;

    /** Reads the log so far, and then follows it. */
    public RunLog(RunTopics topics) {
        this.topics = topics;
        topics.follow(Topic.RUN, Long.MAX_VALUE, this::accept);
    }

    private void accept(JsonValue event, long offset) {
        Claim claim = latest;
        switch (Envelope.type(event)) {
            case Announcement.STARTED -> latest = new Claim(Announcement.read(event), offset, false);
            case "finished" -> {
                if (claim != null && claim.epoch() == Envelope.epoch(event)) {
                    latest = new Claim(claim.announcement(), claim.epoch(), true);
                }
            }
            case "ping" -> {
                if (claim != null && claim.epoch() == ownEpoch) {
                    topics.send(
                            Topic.RUN,
                            0,
                            null,
                            Envelope.of("alive").put("epoch", ownEpoch).toString());
                }
            }
            case "alive" -> lastObjection = offset;
            default -> throw event.get("type").isNot("a type of event of this topic");
        }
    }

    public Optional<Claim> latest() {
        return Optional.ofNullable(latest);
    }

    /**
     * Makes sure that the run's name is free, or is that of a run with some id and without a living coordinator.
     *
     * @throws BadInput if not
     */
    public void refuseIfTaken(String runId, boolean overwrite) {
        refuseIfCoordinated();
        if (!overwrite
                && latest().filter(claim -> !claim.announcement().runId().equals(runId))
                        .isPresent()) {
            throw new BadInput(
                    "Kafka at " + topics.address() + " has another run named " + topics.run()
                            + ". Choose another --run, go on with that one by --resume in its folder, or take its name with --overwrite.");
        }
    }

    private void refuseIfCoordinated() {
        if (latest().filter(claim -> !claim.over()).isEmpty()) {
            return;
        }
        long asked = topics.append(Topic.RUN, Envelope.of("ping").toString());
        long deadline = System.nanoTime() + OBJECTION_TIME.toNanos();
        while (System.nanoTime() - deadline < 0 && lastObjection < asked) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        if (lastObjection > asked) {
            throw new BadInput("The run " + topics.run()
                    + " has a coordinator already, and it is running. Stop that one first, or choose another --run.");
        }
    }

    /** Claims the run, and returns this coordinator's epoch. */
    public long claim(Announcement announcement) {
        ownEpoch = topics.append(Topic.RUN, announcement.write());
        return ownEpoch;
    }

    /** The epoch of the latest claim that this process knows of. */
    long epoch() {
        return Math.max(ownEpoch, latest().map(Claim::epoch).orElse(0L));
    }

    /**
     * Checks that this process may go on.
     *
     * @throws RunFailure if it was the coordinator, and another has taken over
     */
    void check() {
        if (ownEpoch >= 0 && epoch() > ownEpoch) {
            throw new RunFailure("Another coordinator has taken over the run " + topics.run() + ", so this one stops.");
        }
    }

    /** The epoch that this process's requests carry: its own, even once it has been fenced out. */
    long ownEpoch() {
        return ownEpoch;
    }

    /** Tells the nodes that the run is complete. It returns once the cluster has all that was sent to this topic. */
    public void finish() {
        topics.append(Topic.RUN, Envelope.of("finished").put("epoch", ownEpoch).toString());
    }
}
