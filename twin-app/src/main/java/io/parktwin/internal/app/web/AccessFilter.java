package io.parktwin.internal.app.web;

import io.parktwin.internal.connectors.json.Json;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets a request through only if its Host, its Origin, its rate and its token are in order. It runs on one event loop. */
final class AccessFilter implements Handler<RoutingContext> {
    /** For each client address. Twice as many may come at once. */
    static final int REQUESTS_A_SECOND = 500;

    private static final int MOST_CLIENTS = 10_000;
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[\\w.-]+)(:\\d{1,5})?");

    private final Access access;
    private final Predicate<String> isOpen;

    /** By client, the time up to which its requests have used their allowance. */
    private final Map<String, Long> usedUntil = new HashMap<>();

    /** Takes which paths need no token, as they hold no data: the health check, and the page's own files, which have to load for it to ask for one. */
    AccessFilter(Access access, Predicate<String> isOpen) {
        this.access = access;
        this.isOpen = isOpen;
    }

    static void refuse(RoutingContext context, int status, String reason) {
        if (!context.response().headWritten()) {
            context.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json")
                    .end(Json.object().put("error", reason).toString());
        }
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cache-Control", "no-store")
                .putHeader("Referrer-Policy", "no-referrer")
                .putHeader(
                        "Content-Security-Policy",
                        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'");
        String host = Objects.requireNonNullElse(request.getHeader("Host"), "").toLowerCase(Locale.ROOT);
        String origin = request.getHeader("Origin");
        boolean writes =
                !request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD);
        boolean control = carries(request, access.controlToken());
        boolean read = control || carries(request, access.readToken());
        if (!withinRate(request.remoteAddress().hostAddress(), System.nanoTime())) {
            context.response().putHeader("Retry-After", "1");
            refuse(context, 429, "More than " + REQUESTS_A_SECOND + " requests a second. Send readings in lists.");
        } else if (!isOurs(host)) {
            refuse(context, 403, "This server does not answer to that Host. Start it with --allow-host for the name.");
        } else if (origin != null
                && !Set.of("http://" + host, "https://" + host).contains(origin.toLowerCase(Locale.ROOT))) {
            refuse(context, 403, "Requests from pages of another Origin are refused.");
        } else if (writes && read && !control) {
            refuse(context, 403, "This needs the control token, and that is the read token.");
        } else if (!read && (writes || (!access.isLoopback() && !isOpen.test(context.normalizedPath())))) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
            refuse(
                    context,
                    401,
                    "This needs the header Authorization: Bearer, with the " + (writes ? "control" : "read")
                            + " token.");
        } else {
            context.next();
        }
    }

    /** A plain address cannot be turned toward this server by another site, as a name can. */
    private boolean isOurs(String host) {
        Matcher parts = HOST.matcher(host);
        return parts.matches()
                && (access.hosts().contains(parts.group(1))
                        || parts.group(1).equals(access.address())
                        || parts.group(1)
                                .matches(
                                        access.isLoopback()
                                                ? "localhost|\\[::1]|127(\\.\\d+){3}"
                                                : "localhost|\\[.*]|\\d+(\\.\\d+){3}"));
    }

    private static boolean carries(HttpServerRequest request, String token) {
        String header = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
        return header.regionMatches(true, 0, "Bearer ", 0, 7)
                && MessageDigest.isEqual(
                        token.getBytes(StandardCharsets.UTF_8),
                        header.substring(7).strip().getBytes(StandardCharsets.UTF_8));
    }

    boolean withinRate(String client, long now) {
        if (usedUntil.size() > MOST_CLIENTS) {
            usedUntil.values().removeIf(until -> until - now < 0);
        }
        long ahead = Math.max(0, usedUntil.getOrDefault(client, now) - now);
        boolean allowed = ahead < TimeUnit.SECONDS.toNanos(2);
        usedUntil.put(client, now + ahead + (allowed ? TimeUnit.SECONDS.toNanos(1) / REQUESTS_A_SECOND : 0));
        return allowed;
    }
}
