package io.parktwin.internal.app.run;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.optimal.WindowForecaster;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a simulation's forecasts on another core, some steps before they are needed. Each is made from what will be known in its own step,
 * and is handed out only then, so the results are the same as without it.
 */
final class ForecastsAhead implements WindowForecaster.StandIn, AutoCloseable {
    private static final int BATCHES = 16;
    private static final int MOST_STEPS_A_BATCH = 24;

    /** Limits the memory of a batch in a park with many series. */
    private static final int MOST_SERIES_STEPS = 240;

    private final Study study;
    private final WindowForecaster forecaster;
    private final int batchSteps;
    private final Deque<CompletableFuture<List<WindowForecaster.Expected>>> batches = new ArrayDeque<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> {
        Thread own = new Thread(task, "forecasts");
        own.setDaemon(true);
        return own;
    });

    /** The first step of the first batch. */
    private int first;

    ForecastsAhead(Study study) {
        this.study = study;
        this.forecaster = new WindowForecaster(study.park(), Edition.CURRENT);
        this.batchSteps = Math.max(
                1,
                Math.min(
                        MOST_STEPS_A_BATCH,
                        MOST_SERIES_STEPS / Math.max(1, study.series().series().size())));
    }

    /** Between two solves the dispatcher makes forecasts anyway, to see if the news has changed. So it has use for these only if it solves in every step. */
    @Override
    public WindowForecaster.@Nullable Expected at(Knowledge known) {
        return study.park().everySteps() == 1 && known.revisions().isEmpty() ? at(known.step()) : null;
    }

    private WindowForecaster.Expected at(int step) {
        while (!batches.isEmpty() && (step < first || step >= first + batchSteps)) {
            batches.remove().cancel(false);
            first += batchSteps;
        }
        first = batches.isEmpty() ? step : first;
        while (batches.size() < BATCHES) {
            int from = first + batches.size() * batchSteps;
            batches.add(CompletableFuture.supplyAsync(() -> batch(from), thread));
        }
        try {
            return batches.element().join().get(step - first);
        } catch (CompletionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }

    private List<WindowForecaster.Expected> batch(int from) {
        return IntStream.range(
                        from,
                        Math.min(from + batchSteps, study.park().timeline().steps()))
                .mapToObj(step -> forecaster.at(study.series().knownAt(step)))
                .toList();
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
