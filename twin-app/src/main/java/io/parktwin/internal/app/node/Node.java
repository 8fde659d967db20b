package io.parktwin.internal.app.node;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.PlanRequest;
import io.parktwin.internal.app.serve.LiveAnnouncement;
import io.parktwin.internal.app.serve.LiveNode;
import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.kafka.CandidateLink;
import io.parktwin.internal.connectors.kafka.Cluster;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.step.DispatcherEndpoint;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs {@code node}: hosts a share of a run's devices, its dispatcher, or the scoring of a plan, until the run is complete. */
public final class Node {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(100);
    private static final Duration LOOK_FOR_RUN = Duration.ofMillis(500);

    private final Path park;
    private final Map<String, String> environment;
    private final Hosting hosting;
    private final List<String> wired;
    private final Metrics metrics;

    /** The park is loaded once the coordinator has said with which flags. */
    public Node(Path park, Map<String, String> environment, Hosting hosting, List<String> wired, Metrics metrics) {
        this.wired = wired;
        this.park = park;
        this.environment = environment;
        this.hosting = hosting;
        this.metrics = metrics;
    }

    /** Serves the run of a name, or else the only one on the cluster. It waits for a run that has not begun. */
    public void serve(@Nullable String wanted) {
        Cluster cluster = hosting.cluster(requireNonNull(hosting.kafka()));
        String name = awaitRun(cluster, wanted);
        try (RunTopics topics = new RunTopics(cluster, name, metrics)) {
            RunLog log = new RunLog(topics);
            while (log.latest().filter(RunLog.Claim::over).isEmpty()) {
                log.latest().ifPresent(claim -> serve(claim, topics, log, name));
                pause(topics);
            }
        }
        metrics.note("The run " + name + " is complete.");
    }

    private String awaitRun(Cluster cluster, @Nullable String wanted) {
        for (boolean first = true; ; first = false) {
            List<String> runs = RunTopics.runs(cluster);
            if (wanted == null ? runs.size() == 1 : runs.contains(wanted)) {
                return wanted == null ? runs.get(0) : wanted;
            } else if (wanted == null && !runs.isEmpty()) {
                throw new BadInput("Kafka at " + cluster.address() + " has several runs. Add --run with one of: "
                        + Suggestions.list(runs) + ".");
            } else if (first) {
                metrics.note("Waiting for " + (wanted == null ? "a run" : "the run " + wanted) + " to begin"
                        + (runs.isEmpty() ? "." : "; the cluster has " + Suggestions.list(runs) + "."));
            }
            metrics.check();
            LockSupport.parkNanos(LOOK_FOR_RUN.toNanos());
        }
    }

    /** Returns when the run is complete, or another has taken its name. */
    private void serve(RunLog.Claim claim, RunTopics topics, RunLog log, String name) {
        Announcement run = claim.announcement();
        if (LiveAnnouncement.isLive(run)) {
            serveLive(claim, topics, log, name);
            return;
        }
        ParkFlags flags = new ParkFlags(run.flags());
        if (flags.given().containsKey(PlanRequest.METHOD)) {
            PlanRequest request = PlanRequest.load(park, flags, environment);
            refuseOther(request.loaded(), request.hasFingerprint(run.fingerprint()), name);
            try (CandidateLink link = new CandidateLink(topics, run.runId())) {
                request.work(link, Runtime.getRuntime().availableProcessors());
                stay(run, topics, log, name);
            }
            return;
        }
        LoadedPark loaded = flags.load(park, Purpose.RUN, environment);
        Study study = loaded.study();
        refuseOther(loaded, loaded.hasFingerprint(run.fingerprint()), name);
        try (Actors actors = new Actors(study, metrics);
                KafkaTransport transport = new KafkaTransport(study, run.runId(), topics, log)) {
            if (hosting.devices()) {
                actors.hostDevices(transport);
            }
            if (hosting.dispatcher()) {
                actors.hostDispatcher(transport, new DispatcherEndpoint(study, Controllers.of(study.park(), metrics)));
            }
            stay(run, topics, log, name);
        }
    }

    /** A twin that starts again may have other prices or sizes, so the node then loads its park again too. */
    private void serveLive(RunLog.Claim claim, RunTopics topics, RunLog log, String name) {
        try (LiveNode node = new LiveNode(park, claim.announcement(), environment)) {
            refuseOther(node.loaded(), node.isParkOf(claim.announcement()), name);
            node.join(topics, log, claim, hosting, wired, metrics);
            metrics.note("Joined the run " + name + ".");
            while (log.latest().filter(claim::equals).isPresent()) {
                pause(topics);
            }
        }
    }

    private void refuseOther(LoadedPark loaded, boolean isTheRuns, String name) {
        loaded.warnings().forEach(warning -> metrics.warning(warning.toString()));
        if (!isTheRuns) {
            throw new BadInput(
                    loaded.path() + " is not the park of the run " + name
                            + ". Give the node the same park file, series files and environment variables as the coordinator has.");
        }
    }

    private void stay(Announcement run, RunTopics topics, RunLog log, String name) {
        metrics.note("Joined the run " + name + ".");
        while (log.latest()
                .filter(claim -> !claim.over() && claim.announcement().runId().equals(run.runId()))
                .isPresent()) {
            pause(topics);
        }
    }

    private void pause(RunTopics topics) {
        metrics.check();
        topics.check();
        LockSupport.parkNanos(LOOK_AGAIN.toNanos());
    }
}
