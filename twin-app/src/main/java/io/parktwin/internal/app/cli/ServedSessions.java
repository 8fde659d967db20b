package io.parktwin.internal.app.cli;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.app.serve.ParkWatcher;
import io.parktwin.internal.app.serve.ServedPark;
import io.parktwin.internal.app.serve.Serving;
import io.parktwin.internal.app.web.Access;
import io.parktwin.internal.app.web.LiveSite;
import io.parktwin.internal.app.web.WebServer;
import io.parktwin.internal.connectors.influx.Exporter;
import io.parktwin.internal.connectors.influx.Influx;
import io.parktwin.internal.connectors.systemd.SystemdNotifier;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.live.LiveRun;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one live twin after another behind one web server: the first, and one more for each edit of the park that is taken up. */
final class ServedSessions implements AutoCloseable {
    /** What all sessions share.
     *
     * @param access makes the server's settings for the run's folder
     * @param loader loads a text as the park file, for the run that is stored
     * @param announce is called once, when the first twin is up
     */
    record Setup(
            Function<Path, Access> access,
            Function<String, ServedPark> loader,
            @Nullable Influx influx,
            boolean hasNodes,
            Consumer<WebServer> announce) {
        /** Throws what loading the text as the park file would throw. */
        void check(String parkText) {
            ServedPark unused = loader.apply(parkText);
        }
    }

    private final Console console;
    private final Setup setup;
    private final Metrics metrics;
    private final SystemdNotifier systemd;
    private @Nullable WebServer server;
    private @Nullable ServedPark next;
    private @Nullable Path folder;
    private boolean hasStarted;
    private String refusal = "";

    ServedSessions(Console console, Setup setup, Metrics metrics) {
        this.console = console;
        this.setup = setup;
        this.metrics = metrics;
        this.systemd = new SystemdNotifier(console.environment());
    }

    /** Returns when the process is told to stop. */
    void run(Serving first, RunFolder runFolder, @Nullable String name) {
        first.run(runFolder, name, (start, path) -> serve(first.served(), start, path));
        for (ServedPark last = first.served(); next != null; ) {
            ServedPark edited = next;
            next = null;
            hasStarted = false;
            console.warn(edited.loaded());
            try {
                goOn(first, edited);
                last = edited;
            } catch (BadInput | RunFailure failure) {
                if (hasStarted) {
                    throw failure;
                }
                refusal = String.valueOf(failure.getMessage());
                last = setup.loader().apply(last.live().options().parkText());
                goOn(first, last);
            }
        }
    }

    private void goOn(Serving first, ServedPark served) {
        new Serving(served, first.hosting(), first.timeout(), metrics)
                .goOn(
                        requireNonNull(folder),
                        StoredOperation.about(requireNonNull(folder)),
                        (start, path) -> serve(served, start, path));
    }

    private void serve(ServedPark served, Supplier<LiveRun> start, Path path) {
        boolean isFirst = server == null;
        folder = path;
        WebServer web = server == null ? new WebServer(setup.access().apply(path)) : server;
        server = web;
        Influx influx = setup.influx();
        try (LiveRun run = start.get();
                Exporter ignored = influx == null
                        ? null
                        : new Exporter(
                                influx,
                                path.resolve(RunFolder.STORE),
                                served.live().open() ? Exporter.Start.WHEN_IT_ANSWERS : Exporter.Start.WHERE_IT_ENDS,
                                metrics);
                ParkWatcher watcher = new ParkWatcher(served, run, setup.loader(), !setup.hasNodes(), refusal)) {
            hasStarted = true;
            web.serve(new LiveSite(run, served.loaded(), path, console.environment(), setup::check), metrics);
            if (isFirst) {
                setup.announce().accept(web);
                systemd.ready();
            } else if (refusal.isEmpty()) {
                metrics.note("The changes to " + served.loaded().path() + " have been taken up.");
            }
            refusal = "";
            run.run(systemd::alive);
            next = watcher.next().orElse(null);
        }
    }

    @Override
    public void close() {
        try (systemd) {
            Optional.ofNullable(server).ifPresent(WebServer::close);
        }
    }
}
