package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes one request to a service, and says in words what went wrong. */
final class WebClient {
    private static final int MOST_BYTES = 16 << 20;
    private static final int MOST_QUOTED_CHARS = 200;
    private static final int TOO_MANY_REQUESTS = 429;
    /** ENTSO-E bans a client for this long, and does not say so in its reply. */
    private static final long USUAL_BAN_SECONDS = 600;

    private static final Pattern REASON =
            Pattern.compile("<text>([^<]+)</text>|\"(?:reason|text|detail|message|error)\"\\s*:\\s*\"([^\"]+)\"");

    private final Provider provider;
    private final Login login;
    private final Duration timeout;
    private @Nullable HttpClient client;

    WebClient(Provider provider, Login login, Duration timeout) {
        this.provider = provider;
        this.login = login;
        this.timeout = timeout;
    }

    /** The rows of each column; none if the service has nothing for that time. */
    Map<String, List<Interval>> fetch(long fromSecond, long toSecond, long nowSecond) throws FeedFailure {
        if (!login.unset().isEmpty()) {
            throw new FeedFailure(login.unset() + " uses an environment variable that is not set. Set it.");
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        HttpResponse<Void> response = send(request(provider.request(fromSecond, toSecond, nowSecond)), body);
        int status = response.statusCode();
        String text = body.toString(StandardCharsets.UTF_8);
        if (provider.meansNoData(status, text) || (status / 100 == 2 && text.isBlank())) {
            return Map.of();
        } else if (status != 200) {
            throw refusal(response, text);
        }
        try {
            return plausible(provider.read(body.toByteArray()));
        } catch (MalformedJson e) {
            throw new FeedFailure("its reply cannot be read: " + login.masked(e.sentence()) + said(text));
        }
    }

    /** A value that cannot be true counts as missing. A column with no other is a failure. */
    private Map<String, List<Interval>> plausible(Map<String, List<Interval>> reply) throws FeedFailure {
        Map<String, List<Interval>> kept = new TreeMap<>();
        for (Map.Entry<String, List<Interval>> column : reply.entrySet()) {
            List<Interval> given = column.getValue().stream()
                    .filter(row -> Double.isFinite(row.value()))
                    .toList();
            List<Interval> rows = given.stream()
                    .filter(row -> provider.isPlausible(column.getKey(), row.value()))
                    .toList();
            if (rows.isEmpty() && !given.isEmpty()) {
                throw new FeedFailure("its reply has only values that cannot be true, such as "
                        + Decimals.brief(given.get(0).value())
                        + (provider.isDayAhead() ? " for a kWh." : " for " + column.getKey() + "."));
            }
            kept.put(column.getKey(), rows);
        }
        return kept;
    }

    private HttpRequest request(Provider.Request asked) throws FeedFailure {
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(
                            URI.create(login.address(asked).replace(Login.TOKEN, Login.encoded(login.token()))))
                    .header("User-Agent", "Parktwin");
            login.headers()
                    .forEach((name, value) -> request.setHeader(name, value.replace(Login.TOKEN, login.token())));
            return request.build();
        } catch (IllegalArgumentException quotesTheSecret) {
            throw new FeedFailure("its url or headers hold something that a request cannot. Correct them.");
        }
    }

    /** It follows no redirect, which could take the token elsewhere. The timeout covers the whole reply. */
    private HttpResponse<Void> send(HttpRequest request, ByteArrayOutputStream body) throws FeedFailure {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(timeout)
                    .build();
        }
        CompletableFuture<Void> tooLarge = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> reply = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> {
                    if (body.size() + bytes.length > MOST_BYTES) {
                        tooLarge.complete(null);
                    } else {
                        body.writeBytes(bytes);
                    }
                })));
        String server = request.uri().getHost()
                + (request.uri().getPort() < 0 ? "" : ":" + request.uri().getPort());
        try {
            CompletableFuture.anyOf(tooLarge, reply).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            if (tooLarge.isDone()) {
                throw new FeedFailure("its reply is larger than 16 MB. Check url.");
            }
            return reply.get();
        } catch (TimeoutException e) {
            throw new FeedFailure(
                    server + " has not answered within " + Decimals.brief((double) timeout.toMillis() / 1000)
                            + " s. Check the network, or raise timeout.",
                    FeedFailure.Blame.SILENT,
                    0);
        } catch (ExecutionException e) {
            throw new FeedFailure(
                    server
                            + (e.getCause() instanceof SSLException
                                    ? " has a certificate that is not trusted here"
                                    : " cannot be reached")
                            + ". Check the network, and url.",
                    FeedFailure.Blame.SILENT,
                    0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FeedFailure("the request was cut off.");
        } finally {
            reply.cancel(true);
        }
    }

    private FeedFailure refusal(HttpResponse<Void> response, String text) {
        int status = response.statusCode();
        long wait = response.headers()
                .firstValue("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,6}"))
                .map(Long::valueOf)
                .orElse(status == TOO_MANY_REQUESTS ? USUAL_BAN_SECONDS : 0L);
        String what = status == TOO_MANY_REQUESTS
                ? "it has had too many requests. Try again in " + Durations.format(Math.max(1, wait)) + "."
                : status == 401 || status == 403
                        ? login.token().isEmpty() && login.headers().isEmpty()
                                ? "it wants a login, and none is given. Add token or headers, or check url."
                                : "it refuses the login. Check token."
                        : status / 100 == 3
                                ? "it has moved. Give url its new address."
                                : "it answers with status " + status + ".";
        return new FeedFailure(
                what + said(text),
                status == TOO_MANY_REQUESTS || status >= 500 ? FeedFailure.Blame.BUSY : FeedFailure.Blame.REQUEST,
                wait);
    }

    private String said(String reply) {
        Matcher reason = REASON.matcher(reply);
        if (!reason.find()) {
            return "";
        }
        String text = login.masked(Objects.requireNonNullElse(reason.group(1), reason.group(2)))
                .replaceAll("[\\s\\p{Cntrl}]+", " ")
                .strip();
        return " It says: " + text.substring(0, Math.min(text.length(), MOST_QUOTED_CHARS));
    }
}
