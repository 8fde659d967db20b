package io.parktwin.internal.app.web;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The event stream: it sends each view to its listeners whenever that has changed. It runs on one event loop. */
final class EventStream implements AutoCloseable {
    static final int MOST_LISTENERS = 32;

    private static final long EVERY_MILLIS = 150;
    /** The state is sent at least this often, so that a page can tell a quiet park from a lost server. */
    private static final long AT_LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A view, and something that is another object whenever the view has changed. */
    record Feed(String event, Supplier<Object> version, Supplier<String> json) {}

    private final List<Feed> feeds;

    /** By listener and event, the version that it has. */
    private final Map<HttpServerResponse, Map<String, Object>> listeners = new LinkedHashMap<>();

    private long lastBeat;
    private volatile boolean closed;

    EventStream(Vertx vertx, List<Feed> feeds) {
        this.feeds = feeds;
        vertx.setPeriodic(EVERY_MILLIS, timer -> {
            if (closed) {
                vertx.cancelTimer(timer);
                List.copyOf(listeners.keySet()).forEach(HttpServerResponse::end);
            } else {
                send();
            }
        });
    }

    void listen(RoutingContext context) {
        if (listeners.size() >= MOST_LISTENERS) {
            AccessFilter.refuse(context, 503, "There are " + MOST_LISTENERS + " event streams open already.");
            return;
        }
        HttpServerResponse response =
                context.response().setChunked(true).putHeader("Content-Type", "text/event-stream");
        listeners.put(response, new HashMap<>());
        context.addEndHandler(ended -> listeners.remove(response));
        send();
    }

    /** A listener that cannot keep up gets nothing until it can, and then the latest. */
    @SuppressWarnings("ReferenceEquality")
    private void send() {
        boolean beat = System.nanoTime() - lastBeat > AT_LEAST_NANOS;
        lastBeat = beat ? System.nanoTime() : lastBeat;
        for (Feed feed : listeners.isEmpty() ? List.<Feed>of() : feeds) {
            Object version = feed.version().get();
            List<HttpServerResponse> due = listeners.entrySet().stream()
                    .filter(one -> !one.getKey().closed()
                            && !one.getKey().writeQueueFull()
                            && (one.getValue().put(feed.event(), version) != version || (beat && feed == feeds.get(0))))
                    .map(Map.Entry::getKey)
                    .toList();
            String event = due.isEmpty()
                    ? ""
                    : "event: " + feed.event() + "\ndata: " + feed.json().get() + "\n\n";
            due.forEach(listener -> listener.write(event));
        }
    }

    /** Ends each stream soon. Any thread may call it. */
    @Override
    public void close() {
        closed = true;
    }
}
