package io.parktwin.internal.app.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.findings.EvaluationFindings;
import io.parktwin.internal.app.findings.Findings;
import io.parktwin.internal.app.findings.PlanFindings;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.live.ManualOverride;
import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.HoldCost;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.live.LivePark;
import io.parktwin.internal.live.LiveRun;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.search.Scoring;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Studies of a live run. They are done one at a time, beside it, from its store. */
final class Jobs implements AutoCloseable {
    static final int MOST_WAITING = 4;

    private static final int KEPT = 20;
    private static final int EVALUATED_DAYS = 7;
    private static final int REPLAYED_DAYS = 28;
    private static final Duration EVALUATION_LASTS = Duration.ofSeconds(10);

    private final LiveRun run;
    private final LiveSite site;
    private final ExecutorService thread = worker("jobs");
    private final ExecutorService previews = worker("previews");
    private final NavigableMap<Integer, CompletableFuture<ObjectNode>> jobs = new TreeMap<>();
    private @Nullable CompletableFuture<ObjectNode> evaluation;
    private volatile long evaluated;

    Jobs(LiveSite site) {
        this.site = site;
        this.run = site.run();
    }

    static ExecutorService worker(String name) {
        return Executors.newSingleThreadExecutor(daemons(name));
    }

    static ThreadFactory daemons(String name) {
        return task -> {
            Thread daemon = new Thread(task, name);
            daemon.setDaemon(true);
            return daemon;
        };
    }

    static String inWords(Throwable failure) {
        return failure instanceof BadInput || failure instanceof RunFailure
                ? String.valueOf(failure.getMessage())
                : "This is a fault in Parktwin: " + failure;
    }

    /** The last week's. All who ask within a few seconds share one. */
    synchronized CompletableFuture<ObjectNode> evaluation() {
        if (evaluation == null || (evaluation.isDone() && System.nanoTime() - evaluated > EVALUATION_LASTS.toNanos())) {
            evaluation = start(() -> EvaluationFindings.of(Map.of(
                            "live",
                            StoredOperation.evaluate(site.folder(), lastDays(EVALUATED_DAYS), site.environment()))))
                    .whenComplete((result, failure) -> evaluated = System.nanoTime());
        }
        return evaluation;
    }

    /** What one more override would cost. It does not wait for the studies. */
    CompletableFuture<Optional<HoldCost>> costOf(ManualOverride override) {
        return CompletableFuture.supplyAsync(() -> run.costOf(override), previews);
    }

    private ParkFlags lastDays(int days) {
        Timeline timeline = run.live().park().timeline();
        return new ParkFlags(Map.of(
                "from",
                timeline.stamp(
                        Math.max(0, run.status().now().step() - timeline.stepsIn((long) days * Durations.DAY)))));
    }

    /**
     * Begins a planning job, and returns its number; nothing if too many are waiting.
     *
     * @throws Malformed if it asks for nothing that can be done
     */
    synchronized OptionalInt submit(JsonValue request) {
        boolean whatIf = request.get("method").isAbsent();
        Method method = whatIf
                ? Method.REPLAY
                : Method.named(request.get("method").text())
                        .orElseThrow(() -> request.get("method")
                                .isNot("one of "
                                        + Suggestions.list(Stream.of(Method.values())
                                                .map(Method::word)
                                                .toList())));
        List<double[]> candidates = whatIf ? List.of(design(request)) : List.of();
        if (jobs.values().stream().filter(job -> !job.isDone()).count() >= MOST_WAITING) {
            return OptionalInt.empty();
        }
        int id = jobs.isEmpty() ? 1 : jobs.lastKey() + 1;
        jobs.put(id, start(() -> plan(method, candidates)));
        jobs.headMap(id - KEPT, true).clear();
        return OptionalInt.of(id);
    }

    private double[] design(JsonValue request) {
        Planning planning = site.loaded().planning();
        List<String> names = planning.investments().stream()
                .map(one ->
                        one.name(run.live().park().devices().get(one.device()).name()))
                .toList();
        int i = names.indexOf(request.get("device").text());
        if (i < 0) {
            throw request.get("device").isNot("one of " + Suggestions.list(names));
        }
        Investment one = planning.investments().get(i);
        double choice = request.get("size").number() / one.sizeOfOne();
        if (!(choice >= 0 && choice <= (one.kind() == Investment.Kind.UNITS ? 1000 : Range.LARGEST))) {
            throw request.get("size").isNot("a size in kW or kWh that " + names.get(i) + " can have");
        }
        double[] design = planning.design(Investment::standing);
        design[i] = one.kind() == Investment.Kind.UNITS ? Math.rint(choice) : choice;
        return design;
    }

    /** On the last four weeks of the run. One that is playing a period and has not had a day yet takes that period's first week. */
    private Findings plan(Method method, List<double[]> candidates) {
        LivePark live = run.live();
        Timeline timeline = live.park().timeline();
        boolean young = run.status().now().step() <= timeline.stepsIn(Durations.DAY);
        if (young && live.open()) {
            throw new BadInput(
                    "A plan replays the run's own history, and there is less than a day of it. Try again tomorrow.");
        }
        SeriesTable history = young
                ? live.study().series().part(0, Math.min(timeline.steps(), timeline.stepsIn(7L * Durations.DAY)))
                : StoredOperation.history(site.folder(), lastDays(REPLAYED_DAYS).overrides(Purpose.PLAN));
        Function<Park, Park> over = park -> park.over(history.timeline());
        Planning given = site.loaded().planning();
        Planning planning = new Planning(
                given.discountRate(),
                given.future(),
                given.investments(),
                Planning.Days.WHOLE_PERIOD,
                given.targets(),
                given.convertibility(),
                given.settings(),
                candidates);
        Planner planner = new Planner(
                new DesignSpace(
                        new Study(over.apply(live.park()), history),
                        planning,
                        site.loaded().builder().andThen(over)),
                method,
                false,
                0);
        return PlanFindings.of(
                planner.run(Scoring.local(planner::score, 1, () -> {}), () -> {}), over.apply(live.park()), "");
    }

    private CompletableFuture<ObjectNode> start(Supplier<Findings> work) {
        return CompletableFuture.supplyAsync(work, thread).handle((findings, failure) -> {
            ObjectNode result = Json.object().put("status", failure == null ? "done" : "failed");
            if (failure != null) {
                return result.put("error", inWords(Objects.requireNonNullElse(failure.getCause(), failure)));
            }
            result.set("summary", findings.summary());
            return result.set("document", findings.document().json());
        });
    }

    synchronized Optional<ObjectNode> get(int id) {
        return Optional.ofNullable(jobs.get(id))
                .map(job -> job.getNow(Json.object().put("status", "running")).put("id", id));
    }

    @Override
    public void close() {
        thread.shutdownNow();
        previews.shutdown();
    }
}
