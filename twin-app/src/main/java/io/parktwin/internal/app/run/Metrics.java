package io.parktwin.internal.app.run;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.step.Monitor;
import io.parktwin.internal.core.text.Words;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Measures a process's part in a run, and passes on to its observer what a person should know. */
public final class Metrics implements Monitor {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, AtomicReference<Double>> gauges = new ConcurrentHashMap<>();
    private final Observer observer;
    private final Timer steps = timer("parktwin.step", "Time from one settled step to the next");
    private final Timer solves = timer("parktwin.solve", "Time to solve a rolling window");

    public Metrics(Observer observer) {
        this.observer = observer;
        // A counter that exists from the start can be alerted on from its first rise.
        count("parktwin.events.ignored", 0);
        count("parktwin.requests.resent", 0);
        Stream.of("replies", "forecasts", "influx")
                .forEach(source -> count("parktwin.events.rejected", 0, "source", source));
        Stream.of(Decision.Basis.LAST_SCHEDULE, Decision.Basis.FALLBACK_RULES)
                .forEach(basis -> count("parktwin.fallbacks", 0, "basis", Words.of(basis)));
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(LongStream.of(1, 3, 10, 30, 100, 300, 1000, 3000, 10_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    public Observer observer() {
        return observer;
    }

    /** Measures the steps that this process settles, from now on. */
    StepListener stepTimer() {
        AtomicLong last = new AtomicLong(System.nanoTime());
        return step -> {
            long now = System.nanoTime();
            steps.record(now - last.getAndSet(now), TimeUnit.NANOSECONDS);
            settled(step);
        };
    }

    /** Counts what a step was decided on. */
    @Override
    public void settled(SettledStep step) {
        Decision decision = step.decision();
        if (decision.issued() != null) {
            set("parktwin.gap", decision.issued().gap());
        }
        if (decision.basis() == Decision.Basis.LAST_SCHEDULE || decision.basis() == Decision.Basis.FALLBACK_RULES) {
            count("parktwin.fallbacks", 1, "basis", Words.of(decision.basis()));
        }
    }

    @Override
    public void paced(long lateNanos, boolean overrun) {
        registry.timer("parktwin.step.jitter").record(lateNanos, TimeUnit.NANOSECONDS);
        count("parktwin.step.overruns", overrun ? 1 : 0);
    }

    @Override
    public void readings(int stored) {
        count("parktwin.readings", stored);
    }

    @Override
    public void solved(long nanos) {
        solves.record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void cycled(long nanos) {
        registry.timer("parktwin.cycle").record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void note(String message) {
        observer.note(message);
    }

    @Override
    public boolean wantsStop() {
        return observer.wantsStop();
    }

    /** In Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void warning(String message) {
        observer.warning(message);
    }

    @Override
    public void ignored() {
        count("parktwin.events.ignored", 1);
    }

    @Override
    public void resent(int requests) {
        count("parktwin.requests.resent", requests);
    }

    @Override
    public void stoodIn(int requests) {
        count("parktwin.requests.stood.in", requests);
    }

    @Override
    public void rejected(String source, String reason) {
        count("parktwin.events.rejected", 1, "source", source);
        warning(reason);
    }

    @Override
    public void lag(String source, long events) {
        set("parktwin.kafka.lag.events", (double) events, "topic", source);
    }

    @Override
    public void expired(int points) {
        count("parktwin.influx.expired.points", points);
    }

    @Override
    public void backlog(int waiting) {
        set("parktwin.influx.backlog.steps", waiting);
    }

    @Override
    public void check() {
        if (observer.wantsStop()) {
            throw new RunFailure("Stopped.");
        }
    }

    private void count(String name, int more, String... tags) {
        registry.counter(name, tags).increment(more);
    }

    private void set(String name, double value, String... tags) {
        gauges.computeIfAbsent(tags.length == 0 ? name : name + String.join(" ", tags), key -> {
                    AtomicReference<Double> holder = new AtomicReference<>(value);
                    Gauge.builder(name, holder::get).tags(tags).register(registry);
                    return holder;
                })
                .set(value);
    }
}
