package io.parktwin.internal.connectors.webhook;

import io.parktwin.internal.connectors.events.AlarmJson;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.live.Alarm;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Posts each change of an alarm, and tries again if it is not taken. */
final class Webhook implements Gateway {
    private static final int TRIES = 3;

    private final HttpClient client =
            HttpClient.newBuilder().connectTimeout(Duration.ofSeconds(5)).build();
    private final URI address;
    private final TwinAccess twin;

    Webhook(URI address, TwinAccess twin) {
        this.address = address;
        this.twin = twin;
    }

    @Override
    public void announce(Alarm alarm) {
        post(
                HttpRequest.newBuilder(address)
                        .timeout(Duration.ofSeconds(10))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(
                                AlarmJson.announcement(alarm, twin.study().park())))
                        .build(),
                1);
    }

    private void post(HttpRequest request, int attempt) {
        var unused = client.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .whenCompleteAsync(
                        (response, failure) -> {
                            if ((failure != null || response.statusCode() >= 300) && attempt < TRIES) {
                                post(request, attempt + 1);
                            } else if (failure != null || response.statusCode() >= 300) {
                                twin.warn("The webhook at "
                                        + request.uri().getHost() + " did not take an alarm: "
                                        + (failure != null ? "no answer." : "status " + response.statusCode() + "."));
                            }
                        },
                        CompletableFuture.delayedExecutor(attempt, TimeUnit.SECONDS));
    }
}
