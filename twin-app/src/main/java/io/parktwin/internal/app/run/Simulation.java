package io.parktwin.internal.app.run;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.actors.Deployment;
import io.parktwin.internal.app.output.CycleFile;
import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.connectors.fmi.Fmus;
import io.parktwin.internal.connectors.influx.Exporter;
import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.kafka.KafkaTransport;
import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Revision;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.step.DeviceModel;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.step.RemoteController;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.live.cycle.CyclePlayer;
import io.parktwin.internal.planning.Comparison;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs {@code simulate}: the closed loop, in one process or over Kafka, from the start or from a stored step. */
public final class Simulation {
    /** Leaves each coordinator of a run room for a million takeovers of its dispatcher. */
    private static final int SESSION_BITS = 20;

    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(2);

    private final RunMetadata metadata;
    private final Study study;
    private final Hosting hosting;
    private final @Nullable Influx influx;
    private final Duration timeout;
    private final Metrics metrics;
    private final Optional<SeriesTable> fine;

    /** The patience is for a step's replies, and for InfluxDB once the run is over. */
    public Simulation(
            RunMetadata metadata, Hosting hosting, @Nullable Influx influx, Duration timeout, Metrics metrics) {
        this.metadata = metadata;
        this.study = metadata.study();
        this.hosting = hosting;
        this.influx = influx;
        this.timeout = timeout;
        this.metrics = metrics;
        this.fine = FineSeries.of(metadata, hosting);
    }

    /** Runs a park within this process, and with no server. */
    public static Outcome local(LoadedPark loaded, ParkFlags flags, Observer observer, RunFolder folder) {
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        new Simulation(
                        RunMetadata.begin("simulate", loaded, flags, null),
                        new Hosting(null, null, true, true),
                        null,
                        DEFAULT_TIMEOUT,
                        new Metrics(observer))
                .run(folder, outcome::complete);
        return outcome.join();
    }

    /** Runs to the end, and hands over the outcome as soon as the folder is complete. */
    public void run(RunFolder folder, Consumer<Outcome> done) {
        Park park = study.park();
        if (hosting.kafka() == null && !park.external().isEmpty()) {
            throw new BadInput(
                    metadata.loaded().path() + ": "
                            + park.devices()
                                    .get(park.external().iterator().next())
                                    .name()
                            + " is of type external, and its program can be reached only over Kafka. Add --kafka embedded or --kafka HOST:PORT.");
        }
        // The server comes first, so that a wrong address or password leaves the folder as it is.
        if (influx != null) {
            influx.prepare();
        }
        if (hosting.kafka() == null) {
            record(folder.claim(metadata.loaded(), metadata.command()), null, done);
        } else {
            hosting.withLink(folder, metadata, metrics, (path, link) -> record(path, link, done));
        }
    }

    private void record(Path folder, @Nullable KafkaLink link, Consumer<Outcome> done) {
        try (Recording recording = new Recording(metadata, folder, Physics.initialStates(study.park()));
                Yardsticks yardsticks = yardsticks()) {
            try (Exporter exporter = influx == null
                    ? null
                    : new Exporter(influx, recording.storePath(), Exporter.Start.WHERE_IT_ENDS, metrics)) {
                StepListener progress = step -> {
                    yardsticks.reached(step.step());
                    metrics.observer().stepDone(step.step());
                };
                fine.ifPresentOrElse(
                        series -> loopInCycles(recording, folder, series, progress),
                        () -> loop(recording, link, progress));
                Outcome outcome = recording.finish(yardsticks);
                if (link != null) {
                    link.finish();
                }
                done.accept(outcome);
                if (exporter != null) {
                    exporter.await(study.park().timeline().steps(), timeout);
                }
            }
            recording.write(RunFolder.METRICS, metrics.scrape());
            recording.seal();
        }
    }

    /** The rules themselves are compared with nothing. Hindsight knows only the steps' means, so it is no measure for a run in cycles. */
    private Yardsticks yardsticks() {
        DispatchSettings.Strategy own = study.park().dispatch().strategy();
        List<DispatchSettings.Strategy> others = Comparison.strategies(study.park()).stream()
                .filter(strategy -> strategy != own && own != DispatchSettings.Strategy.RULES)
                .toList();
        return new Yardsticks(
                study,
                others,
                (loop, steps) -> fine.ifPresentOrElse(
                        series -> playInCycles(loop, series, cycle -> {}, steps), () -> loop.runDirectly(steps)),
                !others.isEmpty() && fine.isEmpty());
    }

    private void loopInCycles(Recording recording, Path folder, SeriesTable series, StepListener progress) {
        Park park = study.park();
        try (Controller controller = Controllers.of(park, metrics);
                CycleFile file = new CycleFile(folder, park)) {
            ClosedLoop loop = new ClosedLoop(study, Physics.initialStates(park), controller);
            recording.record(
                    loop,
                    progress,
                    writers ->
                            playInCycles(loop, series, file, StepListener.all(List.of(writers, metrics.stepTimer()))));
        }
    }

    private void playInCycles(ClosedLoop loop, SeriesTable series, StepListener cycles, StepListener steps) {
        try (CyclePlayer player = new CyclePlayer(study.park(), series, cycles)) {
            loop.run(player, steps);
        }
    }

    private void loop(Recording recording, @Nullable KafkaLink link, StepListener watcher) {
        Park park = study.park();
        long epoch = link == null ? 0 : link.claim();
        try (Actors actors = link == null && !metadata.loaded().hasFmus()
                        ? Actors.onThisThread(study, metrics)
                        : new Actors(study, metrics);
                KafkaTransport kafka = link == null ? null : link.transport();
                Fmus fmus = new Fmus(park, metadata.loaded().fmus(), timeout)) {
            Exchange exchange = actors.deploy(new Deployment(
                    DeviceModel.of(study, fmus.coSimulations()),
                    kafka,
                    hosting.devices(),
                    null,
                    timeout,
                    Deployment.Silence.WAIT));
            IntFunction<List<Revision>> inbox = link == null ? step -> List.of() : link.inbox()::take;
            StepListener progress = StepListener.all(List.of(fmus.catchingUp(Physics.initialStates(park)), watcher));
            try (ForecastsAhead ahead = new ForecastsAhead(study);
                    Controller controller = link == null
                            ? Controllers.of(park, ahead, metrics)
                            : hosting.dispatcher()
                                    ? Controllers.of(park, metrics)
                                    : new RemoteController(park, exchange, epoch << SESSION_BITS)) {
                ClosedLoop loop = new ClosedLoop(study, Physics.initialStates(park), controller);
                recording.record(
                        loop,
                        link == null ? progress : StepListener.all(List.of(link.publisher(), progress)),
                        writers -> loop.run(exchange, inbox, StepListener.all(List.of(writers, metrics.stepTimer()))));
            }
        }
    }
}
