package io.parktwin.internal.app.run;

import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.vertx.core.Vertx;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves {@code /metrics} while a process runs. */
public final class MetricsServer implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(?:(.+):)?(\\d{1,5})");

    private final Vertx vertx;

    /** Takes {@code PORT}, for loopback, or {@code HOST:PORT}. */
    public MetricsServer(String address, Metrics metrics) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new BadInput("--metrics is \"" + address
                    + "\". Write a port such as 9464, or 0.0.0.0:9464 to serve other machines too.");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        vertx = Actors.newVertx();
        try {
            int port = vertx.createHttpServer()
                    .requestHandler(request -> {
                        boolean found = "/metrics".equals(request.path());
                        request.response()
                                .setStatusCode(found ? 200 : 404)
                                .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                                .end(found ? metrics.scrape() : "See /metrics\n");
                    })
                    .listen(Integer.parseInt(parts.group(2)), host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
            metrics.note("Metrics at http://" + host + ":" + port + "/metrics");
        } catch (CompletionException e) {
            close();
            throw new RunFailure(
                    "Cannot serve metrics on " + address + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage() + ". Choose another port.",
                    e);
        }
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
