package io.parktwin.internal.core.testing;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** A web service on loopback that answers as a test tells it to. */
public final class FeedServer implements AutoCloseable {
    /** A reply, with an optional Retry-After. */
    public record Reply(int status, String body, String retryAfter) {
        public static Reply of(String body) {
            return new Reply(200, body, "");
        }
    }

    /** The path and query of each request, with its Authorization after a space if it had one. */
    public final List<String> requests = new CopyOnWriteArrayList<>();
    /** For null, it keeps the client waiting. */
    public volatile Function<String, Reply> behaviour = request -> new Reply(404, "", "");

    private final HttpServer server;

    public FeedServer() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            String request = exchange.getRequestURI()
                    + Optional.ofNullable(exchange.getRequestHeaders().getFirst("Authorization"))
                            .map(login -> " " + login)
                            .orElse("");
            requests.add(request);
            Reply reply = behaviour.apply(request);
            if (reply != null) {
                byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
                if (!reply.retryAfter().isEmpty()) {
                    exchange.getResponseHeaders().add("Retry-After", reply.retryAfter());
                }
                exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
                exchange.close();
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public static long parameter(String request, String name) {
        return Long.parseLong(request.replaceFirst(".*[?&]" + name + "=(\\d+).*", "$1"));
    }

    /** As Energy-Charts answers: a price per MWh for each hour that is asked for, up to some second. */
    public static Reply hourlyPrices(String request, long untilSecond, LongToDoubleFunction price) {
        List<Long> hours = LongStream.iterate(
                        parameter(request, "start") / 3600 * 3600,
                        hour -> hour < Math.min(untilSecond, parameter(request, "end")),
                        hour -> hour + 3600)
                .boxed()
                .toList();
        return Reply.of("{\"unix_seconds\": " + hours + ", \"price\": "
                + hours.stream().map(price::applyAsDouble).toList() + "}");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
