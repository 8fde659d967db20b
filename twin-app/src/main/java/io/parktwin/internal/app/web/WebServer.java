package io.parktwin.internal.app.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.app.run.Metrics;
import io.parktwin.internal.connectors.events.JsonInputs;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.live.CycleThread;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.live.ReadingNotes;
import io.vertx.core.Future;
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
    private @Nullable Jobs jobs;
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
        Jobs studies = new Jobs(site);
        jobs = studies;

        JsonInputs inputs = new JsonInputs(run.inputs());
        Router routes = Router.router(vertx);
        Predicate<String> isPage = path -> path.equals("/")
                || path.equals(LIBRARY)
                || PAGE_FILE.matcher(path).matches();
        routes.route().handler(new AccessFilter(access, isPage));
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
        routes.get("/api/v1/history").handler(context -> json(context, 200, history.get()));
        routes.get("/api/v1/events").handler(push::listen);
        routes.get("/api/v1/evaluation")
                .handler(context -> later(studies.evaluation()).onSuccess(result -> json(context, 200, result)));
        routes.post("/api/v1/readings").handler(context -> {
            List<Reading> readings = inputs.read(body(context));
            take(context, run.inputs().accept(readings), ReadingNotes.on(readings, run.live(), run.status()));
        });
        routes.post("/api/v1/forecasts").handler(context -> take(context, inputs.forecast(body(context)), List.of()));
        routes.post("/api/v1/strikes")
                .handler(context -> later(run.strikes().add(inputs.strike(body(context))))
                        .onSuccess(outcome -> json(
                                context,
                                200,
                                StateView.put(
                                        Json.object().put("status", "struck").put("steps", outcome.steps()),
                                        "cost_change",
                                        outcome.costChange()))));
        routes.post("/api/v1/alarms/:id/ack")
                .handler(context -> found(
                        context,
                        Optional.of(id(context))
                                .filter(run.alarms()::acknowledge)
                                .map(id -> Json.object().put("id", id))));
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
        routes.route().failureHandler(WebServer::failed);
        IntStream.of(400, 404, 405)
                .forEach(status -> routes.errorHandler(
                        status,
                        context -> AccessFilter.refuse(
                                context, status, "There is no such route. See /api/v1/openapi.json.")));
        router = routes;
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

    private static void failed(RoutingContext context) {
        if (context.failure() instanceof MalformedJson malformed) {
            AccessFilter.refuse(context, 400, "Nothing was taken: " + malformed.sentence());
        } else {
            AccessFilter.refuse(
                    context,
                    context.statusCode() < 400 ? 500 : context.statusCode(),
                    context.statusCode() == 413
                            ? "The body is larger than 1 MB. Send it in parts."
                            : context.statusCode() < 500
                                    ? "The request is malformed."
                                    : "This is a fault in Parktwin: " + context.failure());
        }
    }

    private static JsonValue body(RoutingContext context) {
        return JsonValue.of(
                context.body().isEmpty() ? null : context.body().buffer().getBytes());
    }

    private static int id(RoutingContext context) {
        return Optional.ofNullable(context.pathParam("id"))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .orElse(0);
    }

    private <T> Future<T> later(CompletableFuture<T> work) {
        return Future.fromCompletionStage(work, vertx.getOrCreateContext());
    }

    private void take(RoutingContext context, CompletableFuture<Boolean> input, List<String> notes) {
        later(input).onSuccess(stored -> {
            if (stored) {
                ObjectNode reply = Json.object().put("status", "stored");
                notes.forEach(note -> reply.withArrayProperty("notes").add(note));
                json(context, 200, reply);
            } else {
                AccessFilter.refuse(context, 503, "The journal cannot take this now. Send it again.");
            }
        });
    }

    private static void found(RoutingContext context, Optional<?> json) {
        json.ifPresentOrElse(
                value -> json(context, 200, value),
                () -> AccessFilter.refuse(context, 404, "There is none with this number."));
    }

    private static void json(RoutingContext context, int status, Object json) {
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/json")
                .end(json.toString());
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
        Optional.ofNullable(jobs).ifPresent(Jobs::close);
        vertx.close().await();
    }
}
