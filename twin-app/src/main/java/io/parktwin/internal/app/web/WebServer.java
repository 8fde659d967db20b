package io.parktwin.internal.app.web;

import static io.parktwin.internal.app.web.Replies.body;
import static io.parktwin.internal.app.web.Replies.found;
import static io.parktwin.internal.app.web.Replies.id;
import static io.parktwin.internal.app.web.Replies.json;
import static io.parktwin.internal.app.web.Replies.later;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.live.CycleThread;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.live.ReadingNotes;
import io.parktwin.internal.live.Resources;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Serves a live run's API and its page. */
public final class WebServer implements AutoCloseable {
    private static final int MOST_BODY_BYTES = 1 << 20;
    private static final int MOST_CONNECTIONS = 256;
    private static final int IDLE_SECONDS = 120;
    private static final Pattern PAGE_FILE = Pattern.compile("/(web|report)/[a-z]+\\.(js|css)");
    private static final String LIBRARY = "/echarts.js";
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "html", "text/html", "json", "application/json");

    private final Vertx vertx = Actors.newVertx();
    private final Access access;
    private final HttpServer server;
    private volatile @Nullable Router router;
    private Resources served = new Resources();
    private int connections;

    /**
     * Takes its port at once, so that a run does not begin only to find it taken. It answers 503 until there is one.
     *
     * @throws RunFailure if it cannot listen
     */
    public WebServer(Access access) {
        this.access = access;
        HttpServerOptions options =
                new HttpServerOptions().setHttp2ClearTextEnabled(false).setIdleTimeout(IDLE_SECONDS);
        if (access.certificate() != null) {
            options.setSsl(true)
                    .setKeyCertOptions(new PemKeyCertOptions()
                            .setCertPath(access.certificate().toAbsolutePath().toString())
                            .setKeyPath(requireNonNull(access.key())
                                    .toAbsolutePath()
                                    .toString()));
        }
        try {
            server = vertx.createHttpServer(options)
                    .connectionHandler(connection -> {
                        connection.closeHandler(closed -> connections--);
                        if (++connections > MOST_CONNECTIONS) {
                            connection.close();
                        }
                    })
                    .requestHandler(request -> Optional.ofNullable(router)
                            .ifPresentOrElse(
                                    ready -> ready.handle(request),
                                    () -> request.response()
                                            .setStatusCode(503)
                                            .putHeader("Retry-After", "1")
                                            .end("Starting.\n")))
                    .listen(access.port(), access.address())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            close();
            throw new RunFailure(
                    "Cannot serve on " + access.address() + ":" + access.port() + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + (access.certificate() == null
                                    ? ". Choose another --port."
                                    : ". Check --port, and that --tls-cert and --tls-key are PEM files of one pair."),
                    e);
        }
    }

    /** The address of the page. */
    public String url() {
        String host = access.address().matches("0\\.0\\.0\\.0|::")
                ? "localhost"
                : access.address().contains(":") ? "[" + access.address() + "]" : access.address();
        return access.scheme() + "://" + host + ":" + server.actualPort() + "/";
    }

    /** Serves a run, in place of the one before. The pages that followed that one connect again. */
    public void serve(LiveSite site, Metrics metrics) {
        LiveRun run = site.run();
        StateView state = new StateView(site);
        TimeSeriesView course = new TimeSeriesView(run.live());
        Supplier<String> schedule = () -> course.schedule(run.status().planned());
        Supplier<String> history = () -> course.history(run.history().lastDay());
        EventStream push = new EventStream(
                vertx,
                List.of(
                        new EventStream.Feed("state", run::status, state::json),
                        new EventStream.Feed(
                                "schedule",
                                () -> Objects.requireNonNullElse(run.status().planned(), this),
                                schedule),
                        new EventStream.Feed("history", run.history()::version, history)));
        Resources opened = new Resources();
        opened.keep(push);
        Jobs studies = opened.keep(new Jobs(site));
        Records records = opened.keep(new Records(site));

        JsonInputs inputs = new JsonInputs(run.inputs());
        Router routes = Router.router(vertx);
        Predicate<String> isOpen = path -> path.equals("/healthz")
                || path.equals("/")
                || path.equals(LIBRARY)
                || PAGE_FILE.matcher(path).matches();
        routes.route().handler(new AccessFilter(access, isOpen));
        routes.route().handler(context -> {
            context.request().headers().remove("Content-Type");
            context.next();
        });
        routes.route().handler(BodyHandler.create(false).setBodyLimit(MOST_BODY_BYTES));
        routes.get("/healthz").handler(context -> health(context, run.cycle()));
        routes.get("/metrics")
                .handler(context -> context.response()
                        .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                        .end(metrics.scrape()));
        routes.get("/api/v1/openapi.json").handler(context -> file(context, "openapi.json"));
        routes.get("/api/v1/state").handler(context -> json(context, 200, state.json()));
        routes.get("/api/v1/schedule").handler(context -> json(context, 200, schedule.get()));
        routes.get("/api/v1/history").handler(context -> {
            if (Records.hasRange(context)) {
                records.history(context);
            } else {
                json(context, 200, history.get());
            }
        });
        routes.get("/api/v1/history.csv").handler(records::csv);
        routes.get("/api/v1/bill").handler(records::bill);
        new OperatorRoutes(run, studies, records).addTo(routes);
        opened.keep(new Recalibration(site)).addTo(routes);
        routes.get("/api/v1/events").handler(push::listen);
        routes.get("/api/v1/evaluation")
                .handler(context -> later(context, studies.evaluation(), result -> json(context, 200, result)));
        routes.post("/api/v1/readings").handler(context -> {
            List<Reading> readings = inputs.read(body(context));
            take(context, run.inputs().accept(readings), ReadingNotes.on(readings, run.live(), run.status()));
        });
        routes.post("/api/v1/forecasts").handler(context -> take(context, inputs.forecast(body(context)), List.of()));
        routes.post("/api/v1/jobs")
                .handler(context -> studies.submit(body(context))
                        .ifPresentOrElse(
                                id -> json(context, 202, Json.object().put("id", id)),
                                () -> AccessFilter.refuse(
                                        context,
                                        429,
                                        Jobs.MOST_WAITING + " jobs are waiting already. Try again later.")));
        routes.get("/api/v1/jobs/:id").handler(context -> found(context, studies.get(id(context))));
        routes.get("/").handler(context -> file(context, "index.html"));
        routes.get(LIBRARY).handler(context -> file(context, HtmlReport.ECHARTS));
        routes.getWithRegex(PAGE_FILE.pattern())
                .handler(context -> file(context, "/io/parktwin/internal/app" + context.normalizedPath()));
        routes.route().failureHandler(Replies::failed);
        IntStream.of(400, 404, 405)
                .forEach(status -> routes.errorHandler(
                        status,
                        context -> AccessFilter.refuse(
                                context, status, "There is no such route. See /api/v1/openapi.json.")));
        router = routes;
        served.close();
        served = opened;
    }

    private static void health(RoutingContext context, CycleThread cycle) {
        boolean healthy = cycle.isHealthy();
        json(
                context,
                healthy ? 200 : 503,
                Json.object()
                        .put("status", healthy ? "ok" : "stale")
                        .put("cycle_age_s", (double) cycle.age().toMillis() / 1000));
    }

    private static void take(RoutingContext context, CompletableFuture<Boolean> input, List<String> notes) {
        later(context, input, stored -> {
            if (stored) {
                ObjectNode reply = Json.object().put("status", "stored");
                notes.forEach(note -> reply.withArrayProperty("notes").add(note));
                json(context, 200, reply);
            } else {
                Replies.notStored(context);
            }
        });
    }

    private static void file(RoutingContext context, String name) {
        try (InputStream in = WebServer.class.getResourceAsStream(name)) {
            if (in == null) {
                AccessFilter.refuse(context, 404, "There is no such file.");
                return;
            }
            context.response()
                    .putHeader("Content-Type", TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8")
                    .end(Buffer.buffer(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        served.close();
        vertx.close().await();
    }
}
