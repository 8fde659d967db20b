package io.parktwin.internal.connectors.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.connectors.events.Envelope;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.problem.RunFailure;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Carries a plan's designs to the workers, who form a consumer group, and their scores back. As with a step's requests,
 * no offsets are committed: whatever has no score yet is sent again, so the designs of a worker that dies go to another.
 */
public final class CandidateLink implements AutoCloseable {
    private static final long RESEND_MILLIS = 1000;

    private final RunTopics topics;
    private final String runId;
    private final Map<String, double[]> open = new LinkedHashMap<>();
    private BiConsumer<double[], double[]> done = (design, score) -> {};
    private boolean listening;
    private @Nullable Poller group;
    private @Nullable ExecutorService workers;

    public CandidateLink(RunTopics topics, String runId) {
        this.topics = topics;
        this.runId = runId;
    }

    /** Has designs scored, each by some number of figures. The check is called while it waits, and stops that by throwing. */
    public void score(List<double[]> designs, int figures, BiConsumer<double[], double[]> listener, Runnable check) {
        if (!listening) {
            topics.follow(Topic.SCORES, 0, (json, offset) -> accept(json, figures));
            listening = true;
        }
        int partitions = topics.partitions(Topic.CANDIDATES);
        synchronized (this) {
            done = listener;
            designs.forEach(design -> open.put(Arrays.toString(design), design));
        }
        for (List<double[]> waiting = await(0); !waiting.isEmpty(); waiting = await(RESEND_MILLIS)) {
            check.run();
            topics.check();
            // Always to the same partition, so that a design which only takes long is not begun a second time.
            waiting.forEach(design -> topics.send(
                    Topic.CANDIDATES,
                    Math.floorMod(Arrays.hashCode(design), partitions),
                    null,
                    event("candidate", design).toString()));
        }
    }

    private ObjectNode event(String type, double[] design) {
        return Envelope.of(type).put("run_id", runId).putPOJO("design", Json.exact(design));
    }

    private synchronized List<double[]> await(long millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        try {
            while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailure("The plan was interrupted.", e);
        }
        return List.copyOf(open.values());
    }

    private synchronized void accept(JsonValue json, int figures) {
        if (!json.get("run_id").text().equals(runId)) {
            return;
        } else if (!json.get("error").isAbsent()) {
            topics.fail(new RunFailure(
                    "A worker could not score a design: " + json.get("error").text()));
            return;
        }
        double[] score = json.get("score").list(figures).stream()
                .mapToDouble(figure -> figure.numberOr(Double.NaN))
                .toArray();
        double[] design = open.remove(Arrays.toString(json.get("design").numbers()));
        if (design != null) {
            done.accept(design, score);
            notifyAll();
        }
    }

    /** Joins the workers until closed, and scores designs of some length on some threads. */
    public void work(int length, UnaryOperator<double[]> scorer, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Map<String, CompletableFuture<String>> replies = new ConcurrentHashMap<>();
        workers = pool;
        group = topics.share(Topic.CANDIDATES, (json, offset) -> {
            if (json.get("run_id").text().equals(runId)) {
                double[] design = json.get("design").numbers(length);
                String key = Arrays.toString(design);
                CompletableFuture<String> known = replies.get(key);
                if (known == null) {
                    replies.put(
                            key,
                            CompletableFuture.supplyAsync(
                                            () -> event("scored", design)
                                                    .putPOJO("score", Json.exact(scorer.apply(design))),
                                            pool)
                                    .exceptionally(failure -> event("scored", design)
                                            .put(
                                                    "error",
                                                    String.valueOf(
                                                            Objects.requireNonNullElse(failure.getCause(), failure)
                                                                    .getMessage())))
                                    .thenApply(reply -> send(reply.toString())));
                } else if (known.isDone()) {
                    send(known.join());
                }
            }
        });
    }

    private String send(String reply) {
        topics.send(Topic.SCORES, 0, null, reply);
        return reply;
    }

    @Override
    public void close() {
        Optional.ofNullable(group).ifPresent(Poller::close);
        Optional.ofNullable(workers).ifPresent(ExecutorService::shutdownNow);
    }
}
