package io.parktwin.internal.app.serve;

import io.parktwin.internal.app.run.Hosting;
import io.parktwin.internal.app.run.KafkaLink;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.events.FieldEvents;
import io.parktwin.internal.connectors.fmi.Fmus;
import io.parktwin.internal.connectors.kafka.FlowExporter;
import io.parktwin.internal.connectors.kafka.ForecastInbox;
import io.parktwin.internal.connectors.kafka.KafkaNodeLink;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.live.LiveSetup;
import io.parktwin.internal.live.Resources;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code parktwin serve}: it connects a live twin to its folder, its FMUs and, if asked, to Kafka.
 *
 * @param timeout how long a step waits for an FMU, and a solve for a node
 */
public record Serving(ServedPark served, Hosting hosting, Duration timeout, Metrics metrics) {
    /**
     * Prepares a new run in a folder, or the rest of the one that is there.
     *
     * @param name the run's name, if the user chose one
     * @param work is given a way to start the run, and its folder. It has to close the run
     */
    public void run(RunFolder folder, @Nullable String name, BiConsumer<Supplier<LiveRun>, Path> work) {
        RunMetadata metadata = metadata(folder.toResume(), name);
        if (hosting.kafka() == null) {
            run(folder.claim(served.loaded(), "serve"), metadata, null, work);
        } else {
            hosting.withLink(folder, metadata, metrics, (path, link) -> run(path, metadata, link, work));
        }
    }

    /** Goes on in this process with another version of the park, in a folder that it holds already. */
    public void goOn(Path folder, StoredRun stored, BiConsumer<Supplier<LiveRun>, Path> work) {
        run(folder, metadata(Optional.of(stored), null), null, work);
    }

    private RunMetadata metadata(Optional<StoredRun> stored, @Nullable String name) {
        RunMetadata fresh = served.metadata(name);
        if (name != null && stored.filter(run -> !run.get("name").equals(name)).isPresent()) {
            throw new BadInput("This run is named " + stored.get().get("name")
                    + ". Leave --run out, or begin a new run in another --out.");
        }
        return stored.map(run -> new RunMetadata(
                        fresh.command(),
                        fresh.loaded(),
                        fresh.flags(),
                        run.get("name"),
                        run.get("id"),
                        fresh.fingerprint()))
                .orElse(fresh);
    }

    private void run(
            Path folder, RunMetadata metadata, @Nullable KafkaLink link, BiConsumer<Supplier<LiveRun>, Path> work) {
        try (Resources opened = new Resources()) {
            Fmus fmus = opened.keep(new Fmus(served.park(), served.loaded().fmus(), timeout));
            Optional<LiveSetup.Network> network = Optional.ofNullable(link).map(kafka -> join(kafka, metadata, opened));
            work.accept(
                    () -> {
                        EarlierParks.extend(folder, served);
                        FolderStorage storage = opened.keep(new FolderStorage(folder, served, metadata));
                        LiveRun run = new LiveRun(
                                served.live(),
                                new LiveSetup(
                                        metadata.name(),
                                        storage,
                                        fmus.coSimulations(),
                                        network,
                                        () -> Controllers.solver(
                                                served.park(),
                                                served.live().field().timing().solveSeconds(),
                                                metrics),
                                        timeout,
                                        metrics));
                        if (link != null) {
                            publish(run, link, metadata, folder, opened);
                        }
                        return run;
                    },
                    folder);
        }
    }

    /** The nodes stay when the twin is only stopped, and end once it has played its whole period. */
    private void publish(LiveRun run, KafkaLink link, RunMetadata metadata, Path folder, Resources opened) {
        opened.<AutoCloseable>keep(() -> {
            if (run.isComplete()) {
                link.finish();
            }
        });
        opened.keep(
                new FlowExporter(link.topics(), served.live().study(), metadata.id(), folder.resolve(RunFolder.STORE)));
    }

    private LiveSetup.Network join(KafkaLink link, RunMetadata metadata, Resources opened) {
        link.createFieldTopics();
        link.claim(LiveAnnouncement.of(served, metadata.id()));
        // A clock that plays a period is set back at each start, so what was read before would seem to lie in the
        // future.
        long recoverFromMillis = served.live().open()
                ? System.currentTimeMillis() - 1000L * served.park().timeline().stepSeconds()
                : Long.MAX_VALUE;
        return new LiveSetup.Network(
                opened.keep(link.transport()),
                opened.keep(new KafkaNodeLink(
                        link.topics(),
                        link.log(),
                        new FieldEvents(served.park(), served.live().field()),
                        recoverFromMillis)),
                twin -> ForecastInbox.into(link.topics(), twin),
                hosting.devices(),
                hosting.dispatcher());
    }
}
