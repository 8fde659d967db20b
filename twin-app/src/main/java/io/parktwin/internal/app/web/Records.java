package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.findings.BillFindings;
import io.parktwin.internal.app.output.ComparisonOutput;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.run.LiveSavings;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.time.Stamps;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.planning.Comparison;
import io.parktwin.internal.planning.evaluation.MonthBill;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;

/** Answers questions about the past from a live run's store, on a thread of its own. */
final class Records implements AutoCloseable {
    private static final int MOST_WAITING = 16;
    private static final int MOST_CSV_STEPS = 3_000_000;

    private final LiveSite site;
    private final Park park;
    private final Timeline timeline;
    private final ExecutorService thread = Jobs.worker("records");
    private final Semaphore room = new Semaphore(MOST_WAITING);
    private final LiveSavings savings;

    Records(LiveSite site) {
        this.site = site;
        this.park = site.run().live().park();
        this.timeline = park.timeline();
        this.savings = new LiveSavings(park);
    }

    static boolean hasRange(RoutingContext context) {
        return context.queryParams().contains("from") || context.queryParams().contains("to");
    }

    void history(RoutingContext context) {
        StoredRange range = range(context);
        answer(
                context,
                reader -> new TimeSeriesView(site.run().live()).history(range.stretches(reader)),
                text -> Replies.json(context, 200, text));
    }

    /** It goes through a temporary file, so that a slow client holds neither memory nor the store. */
    void csv(RoutingContext context) {
        StoredRange range = range(context);
        answer(
                context,
                reader -> {
                    if (Math.min(range.to(), reader.committedSteps()) - Math.max(range.from(), reader.stepFrom(0))
                            > MOST_CSV_STEPS) {
                        throw new BadInput(
                                "That is more than three million steps. Ask for it in parts, with from and to.");
                    }
                    return range.writeCsv(reader);
                },
                file -> context.response()
                        .putHeader("Content-Type", "text/csv; charset=utf-8")
                        .putHeader("Content-Disposition", "attachment; filename=history.csv")
                        .sendFile(file.toString())
                        .onComplete(sent -> file.toFile().delete()));
    }

    void bill(RoutingContext context) {
        int now = site.run().status().now().step();
        int asked = step(context, "date", now);
        int step = Math.max(0, Math.min(timeline.steps() - 1, asked));
        boolean outside = timeline.epochSecond(asked) < timeline.monthStart(0)
                || timeline.epochSecond(asked) >= timeline.monthEnd(timeline.steps() - 1);
        answer(
                context,
                reader -> {
                    ObjectNode json =
                            Json.object().put("format", SummaryJson.FORMAT).put("currency", park.currency());
                    ArrayNode grids = json.putArray("grids");
                    if (outside) {
                        return json;
                    }
                    park.devicesWith(Device::asTrader)
                            .keySet()
                            .forEach(d -> MonthBill.around(step, d, park.plant(), reader)
                                    .ifPresent(bill -> add(grids.addObject(), bill)));
                    add(json, "saving", savings.inMonthOf(step, reader));
                    add(json, "saving_to_date", savings.toDate(reader));
                    return json;
                },
                json -> Replies.json(context, 200, json));
    }

    private void add(ObjectNode node, MonthBill bill) {
        BillFindings.add(node.put("grid", park.devices().get(bill.grid()).name()), bill.soFar());
        bill.expected().ifPresent(month -> BillFindings.add(node.putObject("expected"), month));
        StateView.put(node, "peak_kw", bill.peakKw())
                .put("estimated_steps", bill.estimatedSteps())
                .put("missing_steps", bill.missingSteps());
    }

    private static void add(ObjectNode json, String name, Optional<Comparison> saving) {
        saving.ifPresent(found -> StateView.put(json.putObject(name), "amount", found.saving())
                .put("against", ComparisonOutput.name(found.best())));
    }

    /** Forgets what it has worked out, because stored steps have changed. */
    void forget() {
        thread.execute(savings::forget);
    }

    private StoredRange range(RoutingContext context) {
        int from = Math.max(0, step(context, "from", 0));
        int to = step(context, "to", Integer.MAX_VALUE);
        if (to < from && to > 0) {
            throw new BadInput("to is before from. Swap them.");
        }
        return new StoredRange(park, from, to);
    }

    private int step(RoutingContext context, String name, int otherwise) {
        return Optional.ofNullable(context.queryParams().get(name))
                .map(text -> timeline.stepFrom(
                        Stamps.parse(text.replaceFirst(" (\\d\\d:?\\d\\d)$", text.contains("T") ? "+$1" : " $1"))
                                .orElseThrow(() -> new BadInput(name
                                        + " is no date or time. Write one such as 2025-01-31 or 2025-01-31T06:00."))
                                .epochSecond(timeline.zone())))
                .orElse(otherwise);
    }

    private <T> void answer(RoutingContext context, Function<RunReader, T> work, Consumer<T> reply) {
        if (!room.tryAcquire()) {
            AccessFilter.refuse(
                    context, 429, MOST_WAITING + " questions about the past are waiting already. Try again later.");
            return;
        }
        Replies.later(
                context,
                CompletableFuture.supplyAsync(
                        () -> {
                            try (RunReader reader = StoredOperation.open(site.folder())) {
                                return work.apply(reader);
                            } finally {
                                room.release();
                            }
                        },
                        thread),
                reply);
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
