package io.parktwin.internal.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.actors.Actors;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules for a server that listens beyond loopback, tried on one that does not. */
class AccessFilterTest {
    @Test
    void everyReadButThePageItselfNeedsAToken() {
        Vertx vertx = Actors.newVertx();
        try {
            Router router = Router.router(vertx);
            router.route()
                    .handler(new AccessFilter(
                            new Access("0.0.0.0", 0, Set.of(), null, null, "reader", "writer"), "/"::equals))
                    .handler(context -> context.end("in"));
            int port = vertx.createHttpServer()
                    .requestHandler(router)
                    .listen(0, "127.0.0.1")
                    .await()
                    .actualPort();
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            BiFunction<String, String, Integer> status = (path, token) -> client.sendAsync(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                    .header("Authorization", "Bearer " + token)
                                    .build(),
                            HttpResponse.BodyHandlers.discarding())
                    .join()
                    .statusCode();
            assertThat(Stream.of("/api/v1/state", "/metrics", "/healthz").map(path -> status.apply(path, "guess")))
                    .containsOnly(401);
            assertThat(List.of(
                            status.apply("/", "guess"),
                            status.apply("/metrics", "reader"),
                            status.apply("/metrics", "writer")))
                    .containsOnly(200);
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void aClientIsHeldToItsRate() {
        AccessFilter gate =
                new AccessFilter(new Access("127.0.0.1", 0, Set.of(), null, null, "reader", "writer"), path -> false);
        assertThat(IntStream.range(0, 5000)
                        .filter(request -> gate.withinRate("one", 0))
                        .count())
                .isEqualTo(2 * AccessFilter.REQUESTS_A_SECOND);
        assertThat(gate.withinRate("other", 0)).isTrue();
        assertThat(gate.withinRate("one", TimeUnit.SECONDS.toNanos(1))).isTrue();
    }
}
