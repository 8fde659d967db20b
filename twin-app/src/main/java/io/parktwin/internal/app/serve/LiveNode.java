package io.parktwin.internal.app.serve;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.connectors.events.FieldEvents;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.connectors.kafka.KafkaTwinLink;
import io.parktwin.internal.connectors.kafka.RunLog;
import io.parktwin.internal.connectors.kafka.RunTopics;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.step.SolverEndpoint;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.live.FieldNode;
import io.parktwin.internal.live.LivePark;
import io.parktwin.internal.live.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** A node's part in a live run, for as long as one process of the twin runs it. */
public final class LiveNode implements AutoCloseable {
    private final Resources opened = new Resources();
    private final ServedPark served;

    /** Loads the node's own park file. */
    public LiveNode(Path park, Announcement run, Map<String, String> environment) {
        this.served = LiveAnnouncement.load(park, run, environment);
    }

    public LoadedPark loaded() {
        return served.loaded();
    }

    public boolean isParkOf(Announcement run) {
        return LiveAnnouncement.fingerprint(served).equals(run.fingerprint());
    }

    /** Deploys the actors. {@code wired} names the wired devices that this node can reach; with none, it offers all. */
    public void join(
            RunTopics topics, RunLog log, RunLog.Claim claim, Hosting hosting, List<String> wired, Metrics metrics) {
        LivePark live = served.live();
        live.field().protocols().forEach(opened::keep);
        KafkaTransport transport = opened.keep(
                new KafkaTransport(live.study(), claim.announcement().runId(), topics, log));
        KafkaTwinLink twin =
                opened.keep(new KafkaTwinLink(topics, new FieldEvents(live.park(), live.field()), claim.epoch()));
        Actors actors = opened.keep(new Actors(live.study(), metrics));
        if (hosting.devices()) {
            FieldNode field = opened.keep(new FieldNode(live, topics.run(), offered(live, wired), twin, metrics));
            actors.hostDevices(transport, field.host());
            field.start();
        }
        if (hosting.dispatcher()) {
            actors.hostDispatcher(
                    transport,
                    new SolverEndpoint(
                            live.park(),
                            Controllers.solver(
                                    live.park(), live.field().timing().solveSeconds(), metrics)));
        }
    }

    private static IntPredicate offered(LivePark live, List<String> wired) {
        List<String> names = live.field().wiredDevices().stream()
                .map(device -> live.park().devices().get(device).name())
                .toList();
        wired.stream().filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInput("--device is \"" + name + "\", which has no meter or output of its own. "
                    + (names.isEmpty() ? "The park has no such device." : Suggestions.fix(name, names)));
        });
        return device -> wired.isEmpty()
                || wired.contains(live.park().devices().get(device).name());
    }

    /** Leaves the devices at their safe values. */
    @Override
    public void close() {
        opened.close();
    }
}
