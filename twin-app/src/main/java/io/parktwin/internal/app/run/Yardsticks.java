package io.parktwin.internal.app.run;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.formulation.MissingCharge;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.planning.Comparison;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What a run is compared with: its period under each simple strategy, and in hindsight. They are worked out beside the run, on another core. */
final class Yardsticks implements AutoCloseable {
    private static final double SHARE_BEFORE_BEGINNING = 0.3;

    private record Results(Map<DispatchSettings.Strategy, Totals> baselines, double withoutStores, double optimum) {}

    private final Study study;
    private final CompletableFuture<Results> results;
    private final Thread thread;
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean closed;

    /**
     * Prepares the work.
     *
     * @param play takes a loop through the period
     * @param withShare whether to work out what the stores could have saved
     */
    Yardsticks(
            Study study,
            List<DispatchSettings.Strategy> strategies,
            BiConsumer<ClosedLoop, StepListener> play,
            boolean withShare) {
        this.study = study;
        this.results = new CompletableFuture<>();
        this.thread = new Thread(
                () -> {
                    try {
                        results.complete(work(strategies, play, withShare));
                    } catch (RuntimeException | Error failure) {
                        results.completeExceptionally(failure);
                    }
                },
                "baselines");
        thread.setDaemon(true);
    }

    /** Hears how far the run has come. Early on, Java's compiler needs the other core, so the work begins only after a part of the steps. */
    void reached(int step) {
        if (step >= SHARE_BEFORE_BEGINNING * study.park().timeline().steps()) {
            begin();
        }
    }

    private void begin() {
        if (!begun.getAndSet(true)) {
            thread.start();
        }
    }

    private Results work(
            List<DispatchSettings.Strategy> strategies, BiConsumer<ClosedLoop, StepListener> play, boolean withShare) {
        Park park = study.park();
        Map<DispatchSettings.Strategy, Totals> baselines = new EnumMap<>(DispatchSettings.Strategy.class);
        for (DispatchSettings.Strategy strategy : strategies) {
            try (Controller controller =
                    Controllers.silent(park.with(park.dispatch().following(strategy)))) {
                baselines.put(strategy, totals(new ClosedLoop(study, Physics.initialStates(park), controller), play));
            }
        }
        double withoutStores = withShare && park.canStore() ? inHindsight(park.withIdleStores()) : Double.NaN;
        return new Results(baselines, withoutStores, Double.isNaN(withoutStores) ? Double.NaN : inHindsight(park));
    }

    /** The devices are taken as they really behave. */
    private double inHindsight(Park park) {
        return Comparison.inHindsight(
                study.of(park.plant()),
                Physics.initialStates(park),
                park.timeline().steps(),
                loop -> score(totals(loop, ClosedLoop::runDirectly), 0));
    }

    private Totals totals(ClosedLoop loop, BiConsumer<ClosedLoop, StepListener> play) {
        Totals totals = new Totals(study.park());
        play.accept(loop, step -> {
            if (closed) {
                throw new CancellationException();
            }
            totals.settled(step);
        });
        return totals;
    }

    private static Comparison.Score score(Totals totals, double missingCharge) {
        return new Comparison.Score(
                totals.costs().total() + missingCharge, totals.costs().unserved());
    }

    private Results results() {
        begin();
        try {
            return results.join();
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }

    /** Waits for the period under each baseline. */
    Map<DispatchSettings.Strategy, Totals> baselines() {
        return results().baselines();
    }

    /** Waits for the comparison of a run that began in some states; null if there is no baseline. */
    @Nullable
    Comparison compare(Totals run, List<State> start) {
        Results all = results();
        Map<DispatchSettings.Strategy, Comparison.Score> scores = new EnumMap<>(DispatchSettings.Strategy.class);
        all.baselines()
                .forEach((strategy, totals) -> scores.put(strategy, score(totals, levelCredit(totals, run, start))));
        return scores.isEmpty() ? null : new Comparison(score(run, 0), scores, all.withoutStores(), all.optimum());
    }

    /** What it would cost to bring a baseline's stores to the levels that the run ended at. Below zero, they ended fuller. */
    private double levelCredit(Totals baseline, Totals run, List<State> start) {
        List<State> baselineStart = Physics.initialStates(study.park());
        return MissingCharge.cost(
                study.park().plant(),
                study.series()::moment,
                d -> gainKwh(run, start, d) - gainKwh(baseline, baselineStart, d));
    }

    private static double gainKwh(Totals totals, List<State> start, int store) {
        return ((State.Level) totals.finalState(store)).kwh() - ((State.Level) start.get(store)).kwh();
    }

    /** The cost of recharging the stores to their final levels after a baseline, less the same cost after the run. */
    double chargeCredit(Totals baseline, Totals run, List<State> start) {
        return missingCharge(baseline, Physics.initialStates(study.park())) - missingCharge(run, start);
    }

    private double missingCharge(Totals run, List<State> start) {
        Park park = study.park().plant();
        return MissingCharge.cost(
                park,
                study.series()::moment,
                d -> park.devices()
                        .get(d)
                        .asStore()
                        .filter(Store::hasFinalLevel)
                        .map(store -> Math.max(
                                0,
                                store.targetKwh(((State.Level) start.get(d)).kwh())
                                        - ((State.Level) run.finalState(d)).kwh()))
                        .orElse(0.0));
    }

    /** Stops the work, if it is still going on. */
    @Override
    public void close() {
        closed = true;
    }
}
